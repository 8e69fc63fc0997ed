// What `diff` asks of one op: generated inputs, changed copies of them and of a corpus, and now and
// then a full phone.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "judge/shrinking.h"

namespace uidspec {

// The same seed and arguments give the same inputs. Memory does not grow as they are drawn.
class DiffInputs {
 public:
  // `wish` says what the port takes; its level is not used. `port` must outlive this object.
  DiffInputs(const Op& op, Levels levels, Wish wish, const PortAccess& port, std::uint64_t seed);

  const Op& op() const { return op_; }

  // False once it is clear that the port takes nothing of the op on any of the levels.
  bool has_more() const { return !levels_.empty(); }

  // Takes a sound built-in case of a file op. If it is large, it is asked once as it is. None is
  // mutated, since a changed text is seldom one that a device prints.
  void add_if_large(Case item);

  // The case for a file of a corpus, on a level that requires it if one does. Null if the port is
  // not asked it. A file that the model reads becomes a seed, and sets `is_read`.
  CasePtr from_corpus(const std::string& path, std::string_view bytes, bool& is_read);

  // Null if the port is not asked what was drawn. Requires has_more().
  CasePtr next();

 private:
  struct Draw {
    Input input;
    int level;
  };
  struct CorpusSeed {
    std::string path;
    int level;
  };

  void drop_levels_without_the_file();
  std::vector<int> levels_within(Levels range) const;
  bool is_wished(const FullPhone& phone) const;
  std::optional<Draw> large_input();
  std::optional<Draw> mutated_input();
  CasePtr generated_case();
  CasePtr admit(Draw draw);

  const Op& op_;
  Wish wish_;
  const PortAccess& port_;
  gen::Random random_;
  std::vector<int> levels_;
  std::map<int, int> refusals_;  // By level: generated inputs in a row that were not asked.
  std::vector<CorpusSeed> corpus_;
  std::deque<CasePtr> recent_;                // Small inputs that have an Origin.
  std::deque<std::function<Draw()>> larges_;  // Each is to be asked once.
  std::uint64_t turn_ = 0;
  std::uint64_t small_cost_ = 0;
  std::uint64_t large_cost_ = 0;
};

}  // namespace uidspec
