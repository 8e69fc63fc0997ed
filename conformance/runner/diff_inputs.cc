#include "runner/diff_inputs.h"

#include <algorithm>
#include <utility>

#include "system/fatal.h"
#include "system/files.h"

namespace uidspec {
namespace {

// Each source of changed copies gives one input in this many.
constexpr int kInputsPerMutation = 5;
constexpr std::size_t kRecentInputs = 32;

// What an input costs besides its bytes, in bytes.
constexpr std::uint64_t kCostOfAnInput = 1024;

// The commonest bugs are first found in small generated inputs, which shrink best. From this turn
// on, the op's full phones and large built-in cases are asked one by one.
constexpr std::uint64_t kTurnOfLargeInputs = 100;
// After those, new full phones cost this part of what the small inputs do.
constexpr std::uint64_t kPartForFullPhones = 5;

constexpr int kSamplesOfALevel = 8;
// A level is given up after this many inputs in a row that the port is not asked.
constexpr int kRefusalsOfALevel = 30;

bool has_a_taken_choice(const Op& op, const Takes& takes, int level) {
  return op.takes.choices.empty() ||
         std::ranges::any_of(op.takes.choices, [&](const TakeChoices::Choice& choice) {
           return choice.levels.contains(level) && takes.allows(choice.name);
         });
}

}  // namespace

DiffInputs::DiffInputs(const Op& op, Levels levels, Wish wish, const PortAccess& port,
                       std::uint64_t seed)
    : op_(op), wish_(std::move(wish)), port_(port), random_(seed) {
  for (int level = levels.first; level <= levels.last; ++level) {
    if (op.levels.contains(level) && has_a_taken_choice(op, wish_.takes, level))
      levels_.push_back(level);
  }
  if (!op.file) return;
  drop_levels_without_the_file();
  for (const FullPhone& phone : op.file->full_phones) {
    const std::vector<int> own = levels_within(phone.levels);
    if (own.empty() || !is_wished(phone)) continue;
    const int level = random_.pick(own);
    larges_.emplace_back([&phone, level] { return Draw{phone.make(ApiLevel{level}), level}; });
  }
}

// API 30 writes no ABX, so all that it could be asked of `decode_abx` is `strict`.
void DiffInputs::drop_levels_without_the_file() {
  gen::Random random(1);
  std::vector<int> kept = levels_;
  std::erase_if(kept, [&](int level) {
    wish_.api = ApiLevel{level};
    for (int i = 0; i < kSamplesOfALevel; ++i) {
      const CasePtr item = port_.admit(op_, op_.generate(random, wish_), level);
      if (item && (item->tier() <= Tier::kQuirk || item->has_tag(kIfTakenTag))) return false;
    }
    return true;
  });
  if (!kept.empty()) levels_ = std::move(kept);
}

std::vector<int> DiffInputs::levels_within(Levels range) const {
  std::vector<int> within = levels_;
  std::erase_if(within, [&](int level) { return !range.contains(level); });
  return within;
}

bool DiffInputs::is_wished(const FullPhone& phone) const {
  return wish_.takes.allows(phone.needs) &&
         std::ranges::find_first_of(phone.tags, wish_.skip_tags) == phone.tags.end();
}

void DiffInputs::add_if_large(Case item) {
  const std::vector<int> levels = levels_within(item.levels);
  if (levels.empty() || item.size_class() == 0) return;
  larges_.emplace_back([args = std::move(item.args), level = random_.pick(levels)] {
    return Draw{{args}, level};
  });
}

CasePtr DiffInputs::from_corpus(const std::string& path, std::string_view bytes, bool& is_read) {
  if (levels_.empty()) return nullptr;
  const std::size_t start = random_.below(levels_.size());
  if (!op_.from_corpus) {
    gen::Random steered(bytes);
    wish_.api = ApiLevel{levels_[start]};
    return port_.admit(op_, op_.generate(steered, wish_), levels_[start]);
  }
  const std::optional<Json> args = op_.from_corpus(bytes);
  if (!args) return nullptr;
  CasePtr best;
  for (std::size_t i = 0; i < (op_.file ? levels_.size() : 1); ++i) {
    CasePtr item = port_.admit(op_, {*args}, levels_[(start + i) % levels_.size()]);
    if (item && (!best || item->tier() < best->tier())) best = std::move(item);
    // Only the layout of a file that is read can be another level's.
    if (!best || best->tier() <= Tier::kQuirk || best->expect.kind != Answer::Kind::kOk) break;
  }
  if (best && is_sound_file(*best)) {
    corpus_.push_back({path, best->levels.first});
    is_read = true;
  }
  return best;
}

CasePtr DiffInputs::next() {
  ++turn_;
  if (std::optional<Draw> large = large_input()) {
    CasePtr item = port_.admit(op_, std::move(large->input), large->level);
    large_cost_ += item ? item->args_text.size() : small_cost_ / kPartForFullPhones;
    return item;
  }
  if (std::optional<Draw> mutated = mutated_input()) {
    if (CasePtr item = admit(std::move(*mutated))) return item;
  }
  return generated_case();
}

std::optional<DiffInputs::Draw> DiffInputs::large_input() {
  if (!op_.file || turn_ <= kTurnOfLargeInputs) return std::nullopt;
  if (!larges_.empty()) {
    Draw draw = larges_.front()();
    larges_.pop_front();
    return draw;
  }
  if (large_cost_ >= small_cost_ / kPartForFullPhones) return std::nullopt;
  Wish wish = wish_;
  wish.api = ApiLevel{random_.pick(levels_)};
  wish.full_phone = true;
  return Draw{op_.generate(random_, wish), wish.api.value};
}

std::optional<DiffInputs::Draw> DiffInputs::mutated_input() {
  // The user's own files are what their port will meet, so they are taken whatever their size.
  if (!corpus_.empty() && random_.one_in(kInputsPerMutation)) {
    const CorpusSeed seed = random_.pick(corpus_);
    try {
      if (const std::optional<Json> args = op_.from_corpus(read_file(seed.path)))
        return Draw{{op_.file->mutate(*args, random_, ApiLevel{seed.level})}, seed.level};
    } catch (const Fatal&) {
      // A fuzzer that shares the folder removes a file once it has a smaller one.
      std::erase_if(corpus_, [&](const CorpusSeed& other) { return other.path == seed.path; });
    }
  }
  if (!recent_.empty() && random_.one_in(kInputsPerMutation)) {
    const CasePtr parent = random_.pick(recent_);
    return Draw{parent->origin->mutate(random_), parent->levels.first};
  }
  return std::nullopt;
}

CasePtr DiffInputs::generated_case() {
  gen::Random random(random_.below(UINT64_MAX));
  const int level = random.pick(levels_);
  wish_.api = ApiLevel{level};
  CasePtr item = admit({op_.generate(random, wish_), level});
  int& refusals = refusals_[level];
  // A level that has given an input is never given up.
  if (item || refusals < 0) {
    refusals = -1;
  } else if (++refusals == kRefusalsOfALevel) {
    std::erase(levels_, level);
  }
  return item;
}

CasePtr DiffInputs::admit(Draw draw) {
  CasePtr item = port_.admit(op_, std::move(draw.input), draw.level);
  if (!item) return nullptr;
  small_cost_ += kCostOfAnInput + item->args_text.size();
  if (item->origin && item->size_class() == 0) {
    if (recent_.size() == kRecentInputs) recent_.pop_front();
    recent_.push_back(item);
  }
  return item;
}

}  // namespace uidspec
