#include "judge/shrinking.h"

#include <algorithm>
#include <utility>

#include "ops/registry.h"

namespace uidspec {
namespace {

constexpr std::size_t kBytesPerUnitOfWork = 16384;
constexpr std::size_t kWorkOfCrash = 20;
constexpr std::size_t kWorkOfTimeout = 400;
constexpr std::size_t kWorkPerFailure = 6000;
constexpr std::size_t kWorkOnNames = 300;

// When this many variants of a large file have passed, its size is taken for the cause.
constexpr std::size_t kPassesThatShowSize = 16;
// Passing over a candidate still costs making it: this part of asking about it.
constexpr std::size_t kPartOfWorkToSkip = 4;

// A bug that strikes at every seventh uid, or at each that ends in 007, leaves a shrinker stuck at
// a different number each time. These lead all of them to the same one.
bool offer_small_numbers(const Json& args, const InputOffer& offer) {
  for (const auto& member : args.items()) {
    if (!member.value().is_number_integer()) continue;
    const auto number = member.value().get<std::int64_t>();
    const auto offer_number = [&](std::int64_t smaller) {
      if (smaller < 0 || (number >= 0 && smaller >= number)) return false;
      Json simpler = args;
      simpler[member.key()] = smaller;
      return offer({std::move(simpler)});
    };
    for (std::int64_t small = 1; small < 32; ++small) {
      if (offer_number(small)) return true;
    }
    for (const std::int64_t period : {100, 256, 1000, 10000, 65536, 100000}) {
      if (offer_number((number % period + period) % period)) return true;
    }
  }
  return false;
}

class FailureShrinker {
 public:
  FailureShrinker(const Judge& judge, const PortAccess& port, Suspect suspect)
      : judge_(judge), port_(port), is_late_(port.start_clock()), best_(std::move(suspect)) {}

  // Returns whether it came to the end before the work reached `limit`.
  bool shrink_all(bool keeps_traits, std::size_t limit) {
    // After a candidate is taken, those before it are likely to pass again. So the next round
    // starts where this one stopped, and only a round that skips none can be the last. An Origin
    // does that by itself.
    for (std::size_t skip = 0;;) {
      const CasePtr current = best_.item;  // Outlives its replacement.
      passing_.clear();
      std::size_t seen = 0;
      std::size_t skipped_bytes = 0;
      bool is_stopped = false;
      const InputOffer offer = [&](Input candidate) {
        is_stopped = work_ >= limit || is_late_();
        if (is_stopped) return true;
        if (seen++ >= skip) return try_input(std::move(candidate), keeps_traits);
        skipped_bytes += current->args_text.size();
        return false;
      };
      const Op& op = *current->op;
      const bool is_smaller =
          shrink(op, {current->args, current->origin}, offer) ||
          (!op.file && !op.summed_op && offer_small_numbers(current->args, offer));
      work_ += skipped_bytes / kBytesPerUnitOfWork / kPartOfWorkToSkip;
      if (is_stopped) return false;
      if (!is_smaller && skip == 0) return true;
      skip = is_smaller && op.file && !current->origin ? seen - 1 : 0;
    }
  }

  Shrunk finish(bool is_smallest) {
    Shrunk shrunk{best_};
    if (order_of_size(*best_.item) > 0 && (is_smallest || passes_ >= kPassesThatShowSize)) {
      shrunk.end = Shrunk::End::kNeedsSize;
    } else if (!is_smallest || !simplify_names()) {
      shrunk.end = Shrunk::End::kCutShort;
    } else {
      shrunk.trigger = {outline_of(judge_, *best_.item), passing_};
      if (fails_in_other_encoding()) shrunk.trigger = without_encoding(shrunk.trigger);
    }
    // A large file that used up its time has cost more than its candidates tell.
    shrunk.work =
        is_smallest || best_.item->size_class() == 0 ? work_ : std::max(work_, kWorkPerFailure);
    return shrunk;
  }

 private:
  // Only for the outline, since no device need have such names. False if the time ran out.
  bool simplify_names() {
    if (best_.outcome.kind == Outcome::Kind::kTimeout) return true;
    const std::size_t limit = work_ + kWorkOnNames;
    bool is_late = false;
    for (bool is_simpler = true; is_simpler && !is_late && work_ < limit;) {
      const CasePtr current = best_.item;
      is_simpler = offer_with_simpler_names(*current, [&](Input candidate) {
        is_late = is_late_();
        return is_late || work_ >= limit || try_input(std::move(candidate), false);
      });
    }
    return !is_late;
  }

  // The level need not write the other one, so the answer is compared whatever its tier.
  bool fails_in_other_encoding() const {
    const Case& item = *best_.item;
    std::optional<Input> input = in_other_encoding(item);
    const CasePtr other =
        input ? port_.admit(*item.op, std::move(*input), item.levels.first) : nullptr;
    if (!other) return false;
    auto required = std::make_shared<Case>(*other);
    required->tags.clear();
    const std::vector<Difference> all = all_differences(judge_, *required, port_.ask(required));
    return std::any_of(all.begin(), all.end(), [&](const Difference& each) {
      return each.symptom == best_.difference.symptom;
    });
  }

  // Whether an answer has been compared, and has no difference of the kind that is followed, nor
  // one in the whole that may hide it.
  bool is_right_in(const std::vector<Difference>& all, const Outcome& outcome) const {
    return outcome.answered() && !outcome.skipped() &&
           std::none_of(all.begin(), all.end(), [&](const Difference& other) {
             return other.kind == best_.difference.kind || other.path.empty();
           });
  }

  bool try_input(Input candidate, bool keeps_traits) {
    const Case& old = *best_.item;
    CasePtr item = port_.admit(*old.op, std::move(candidate), old.levels.first);
    if (!item || judge_.tier(*item) > judge_.tier(old)) {
      work_ += work_of(old, {});
      return false;
    }
    Outcome outcome = port_.ask(item);
    work_ += work_of(*item, outcome);
    std::vector<Difference> all = all_differences(judge_, *item, outcome);
    const Difference& followed = best_.difference;
    if (is_right_in(all, outcome) && item->op->file && item->size_class() == 0)
      passing_.insert(outline_of(judge_, *item));
    std::erase_if(all, [&](const Difference& other) { return other.symptom != followed.symptom; });
    passes_ += all.empty() && outcome.answered() ? 1 : 0;
    const auto same = std::find_if(all.begin(), all.end(), [&](const Difference& other) {
      return (!keeps_traits || other.traits == followed.traits) &&
             (!other.follows_wrong_step || followed.follows_wrong_step);
    });
    if (same == all.end()) return false;
    if (item->args_text.size() < size_when_halved_ / 2) {
      size_when_halved_ = item->args_text.size();
      passes_ = 0;
    }
    best_ = {std::move(item), std::move(outcome), std::move(*same)};
    return true;
  }

  const Judge& judge_;
  const PortAccess& port_;
  const std::function<bool()> is_late_;
  Suspect best_;
  std::size_t work_ = 0;
  std::set<Outline> passing_;  // Those of the latest round.
  // Candidates without the symptom, since the input was last halved.
  std::size_t passes_ = 0;
  std::size_t size_when_halved_ = best_.item->args_text.size();
};

}  // namespace

std::size_t work_of(const Case& item, const Outcome& outcome) {
  const std::size_t of_fault =
      outcome.kind == Outcome::Kind::kTimeout ? kWorkOfTimeout : kWorkOfCrash;
  return 1 + item.args_text.size() / kBytesPerUnitOfWork + (outcome.is_fault() ? of_fault : 0);
}

Shrunk shrink_failure(const Judge& judge, const PortAccess& port, Suspect suspect,
                      bool keeps_place) {
  keeps_place = keeps_place && !suspect.difference.path.empty();
  FailureShrinker shrinker(judge, port, std::move(suspect));
  if (keeps_place) shrinker.shrink_all(true, kWorkPerFailure / 2);
  return shrinker.finish(shrinker.shrink_all(false, kWorkPerFailure));
}

}  // namespace uidspec
