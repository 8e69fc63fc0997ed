#include "runner/diff_inputs.h"

#include <algorithm>

#include "ops/registry.h"
#include "runner/case_stream.h"
#include "system/files.h"

namespace uidspec {
namespace {

// Of the inputs of an op that has seeds, one in this many is mutated from one.
constexpr int kInputsPerMutation = 4;

// A seed of this size is taken half as often as a tiny one, so that large ones are tried now and
// then without taking most of the time.
constexpr std::uint64_t kCostlySeedBytes = 1024;

// Inputs of a size class above 0 cost too much to draw often, and a run must not miss them by
// chance. So an op's large seeds are its inputs from this turn on, by when the commonest bugs have
// been found in small ones.
constexpr std::uint64_t kTurnOfLargeSeeds = 100;

}  // namespace

DiffInputs::DiffInputs(std::vector<const Op*> ops, const Selection& selection, std::uint64_t seed,
                       std::optional<std::uint64_t> count, std::vector<std::string> corpus_files)
    : ops_(std::move(ops)),
      levels_(selection.levels),
      count_(count),
      corpus_files_(std::move(corpus_files)),
      seeds_(ops_.size()),
      random_(seed) {
  load_built_in_seeds(selection);
}

void DiffInputs::load_built_in_seeds(const Selection& selection) {
  std::vector<const Op*> mutable_ops;
  std::ranges::copy_if(ops_, std::back_inserter(mutable_ops),
                       [](const Op* op) { return op->file.has_value(); });
  if (mutable_ops.empty()) return;
  CaseStream cases({});
  cases.keep_to(mutable_ops);
  while (auto item = cases.next()) {
    const bool is_sound = item->expect.kind == Answer::Kind::kOk && item->tier() <= Tier::kQuirk;
    if (!is_sound || !selection.wants(*item)) continue;
    Seeds& seeds = seeds_[std::ranges::find(ops_, item->op) - ops_.begin()];
    if (item->size_class() > 0) seeds.large.push_back(seeds.built_in.size());
    seeds.built_in.push_back({std::move(item->args), item->args_text.size()});
  }
}

std::optional<DiffInput> DiffInputs::next() {
  const std::uint64_t number = drawn_++;
  const std::size_t op_index = number % ops_.size();
  const Op* op = ops_[op_index];
  gen::Random random(random_.below(UINT64_MAX));
  const Levels levels = op->levels & levels_;
  const ApiLevel api{random.between(levels.first, levels.last)};
  const std::uint64_t turn = number / ops_.size();
  std::optional<Json> args =
      turn < corpus_files_.size()
          ? from_corpus(op_index, turn, api)
          : std::optional<Json>(fresh(op_index, turn - corpus_files_.size(), random, api));
  if (!args) return std::nullopt;
  return DiffInput{op, std::move(*args), api.value};
}

void DiffInputs::note_answer(const Answer& answer) {
  const std::uint64_t latest = drawn_ - 1;
  if (latest >= corpus_inputs() || answer.kind != Answer::Kind::kOk) return;
  const std::size_t op_index = latest % ops_.size();
  const Op& op = *ops_[op_index];
  if (op.file) seeds_[op_index].corpus.push_back(latest / ops_.size());
}

std::optional<Json> DiffInputs::from_corpus(std::size_t op_index, std::size_t file_index,
                                            ApiLevel api) {
  const Op& op = *ops_[op_index];
  if (op_index == 0) corpus_bytes_ = read_file(corpus_files_[file_index]);
  if (!op.from_corpus) {
    gen::Random steered(corpus_bytes_);
    return op.generate(steered, {api}).args;
  }
  return op.from_corpus(corpus_bytes_);
}

Json DiffInputs::fresh(std::size_t op_index, std::uint64_t turn, gen::Random& random,
                       ApiLevel api) const {
  const Op& op = *ops_[op_index];
  const Seeds& seeds = seeds_[op_index];
  if (turn >= kTurnOfLargeSeeds && turn - kTurnOfLargeSeeds < seeds.large.size())
    return seeds.built_in[seeds.large[turn - kTurnOfLargeSeeds]].args;
  // The user's own files are what their port will meet, so they are taken whatever their size.
  if (!seeds.corpus.empty() && random.one_in(kInputsPerMutation)) {
    const std::optional<Json> args =
        op.from_corpus(read_file(corpus_files_[random.pick(seeds.corpus)]));
    if (args) return op.file->mutate(*args, random, api);
  }
  if (!seeds.built_in.empty() && random.one_in(kInputsPerMutation)) {
    const Seed& seed = seeds.built_in[random.below(seeds.built_in.size())];
    if (random.below(kCostlySeedBytes + seed.bytes) < kCostlySeedBytes)
      return op.file->mutate(seed.args, random, api);
  }
  return op.generate(random, {api}).args;
}

}  // namespace uidspec
