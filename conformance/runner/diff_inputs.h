// What `diff` asks: the files of a corpus, then inputs that are generated or mutated from seeds.
// Each large seed is also asked once as it is, early on.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ops/input.h"
#include "ops/op.h"
#include "protocol/levels.h"
#include "runner/selection.h"

namespace uidspec {

struct DiffInput {
  const Op* op;
  Json args;
  int level;
};

// The same seed and arguments give the same inputs. Memory does not grow as they are drawn.
class DiffInputs {
 public:
  // `ops` is not empty, and each has one of the selection's levels. Corpus files are not counted in
  // `count`; without one there is no end.
  DiffInputs(std::vector<const Op*> ops, const Selection& selection, std::uint64_t seed,
             std::optional<std::uint64_t> count, std::vector<std::string> corpus_files);

  bool used_up() const {
    return count_ && drawn_ >= corpus_inputs() && drawn_ - corpus_inputs() >= *count_;
  }

  // Every corpus file for every op, then an input for each op in turn. Nothing if a corpus file
  // stands for no input of the op. Throws Fatal if one cannot be read.
  std::optional<DiffInput> next();

  // Takes the model's answer to the input that next() has just given. A corpus file that the model
  // reads becomes a seed.
  void note_answer(const Answer& answer);

 private:
  struct Seed {
    Json args;
    std::size_t bytes;
  };

  // What is mutated for one op.
  struct Seeds {
    std::vector<Seed> built_in;
    std::vector<std::size_t> large;   // Indexes of the built-in ones that are seldom drawn.
    std::vector<std::size_t> corpus;  // Indexes of the corpus files that the op reads.
  };

  std::uint64_t corpus_inputs() const { return corpus_files_.size() * ops_.size(); }
  void load_built_in_seeds(const Selection& selection);
  std::optional<Json> from_corpus(std::size_t op_index, std::size_t file_index, ApiLevel api);
  // `turn` counts the op's inputs after those of the corpus.
  Json fresh(std::size_t op_index, std::uint64_t turn, gen::Random& random, ApiLevel api) const;

  const std::vector<const Op*> ops_;
  const Levels levels_;
  const std::optional<std::uint64_t> count_;
  const std::vector<std::string> corpus_files_;
  std::vector<Seeds> seeds_;  // For each of ops_.
  gen::Random random_;
  std::uint64_t drawn_ = 0;
  std::string corpus_bytes_;
};

}  // namespace uidspec
