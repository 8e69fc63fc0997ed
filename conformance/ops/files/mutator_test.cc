#include "ops/files/mutator.h"

#include <gtest/gtest.h>

#include <string>

#include "ops/input.h"
#include "ops/registry.h"

namespace uidspec {
namespace {

// A file of `op` that the model reads and that a port must read too.
std::string sound_file_of(const Op& op, gen::Random& random) {
  for (;;) {
    const Json args = op.generate(random, {kLastApi}).args;
    if (op.file->bytes(args).size() > 4096) continue;
    const Assessment verdict = assess(op, args, kLastApi);
    if (verdict.tier == Tier::kRequired && verdict.answer.kind == Answer::Kind::kOk) {
      return op.file->bytes(args);
    }
  }
}

TEST(Mutator, MostResultsAreNewFilesWhoseAnswerIsCompared) {
  constexpr int kTries = 60;
  for (const Op& op : all_ops()) {
    if (!op.file) continue;
    gen::Random random(1);
    int good = 0;
    std::string file;
    for (int i = 0; i < kTries; ++i) {
      if (i % 6 == 0) file = sound_file_of(op, random);
      const Json mutant = op.file->mutate(*op.from_corpus(file), random, kLastApi);
      good += op.file->bytes(mutant) != file && assess(op, mutant, kLastApi).tier <= Tier::kQuirk;
    }
    EXPECT_GT(good, kTries / 2) << op.name;
  }
}

TEST(Mutator, HintsReachTheIdsAndNamesOfTreesAndLines) {
  const gen::MutationHints hints{[](gen::Random&, std::int64_t) { return 13579; },
                                 [](gen::Random&, std::string& text) { text = "com.rare"; }};
  for (const char* name : {"read_package_ids", "read_packages_list"}) {
    const Op& op = *find_op(name);
    gen::Random random(1);
    bool has_id = false;
    bool has_name = false;
    for (int i = 0; i < 200 && !(has_id && has_name); ++i) {
      const std::string mutant = gen::mutate_file(random, sound_file_of(op, random), hints);
      const Assessment verdict = assess(op, *op.from_corpus(mutant), kLastApi);
      if (verdict.tier != Tier::kRequired) continue;
      const std::string answer = dump_json(verdict.answer.value);
      has_id |= answer.find("\":13579") != std::string::npos;
      has_name |= answer.find("\"com.rare\":") != std::string::npos;
    }
    EXPECT_TRUE(has_id && has_name) << name;
  }
}

}  // namespace
}  // namespace uidspec
