// Decides which checks of each case a run asks, and counts the others under their reason.
#pragma once

#include <map>
#include <set>
#include <string>

#include "process/adapter.h"
#include "runner/check.h"

namespace uidspec {

// How far the cases of one op got, in all shards. It explains why none was compared.
struct OpPlan {
  LevelSet chosen_levels;  // Of the cases that the options choose, whatever the greeting says.
  std::set<std::string> declined_tags;  // Those for which the greeting left some out.
  bool has_untaken = false;
  bool has_strict = false;  // Whether some are asked, but not compared.
  // Whether one of the compared ones has a result, and one that the greeting's `fields` reach.
  bool has_result = false;
  bool has_fields = false;
  bool has_comparable = false;  // Whether some are asked and compared.
};

class Planner {
 public:
  // All arguments must outlive it. The counts of what is not asked go to `results`.
  Planner(const Adapter& adapter, const CheckOptions& options, const Judge& judge,
          Results& results);

  // The levels on which to ask `item`, which the known failures name on `listed`. Says in `result`
  // what the others were left out for.
  LevelSet levels_to_ask(const Case& item, const LevelSet& listed, CaseResult& result);

  const std::map<const Op*, OpPlan>& ops() const { return ops_; }

  // Warns of each --id that has matched no case.
  void warn_of_unused_ids() const;

 private:
  bool is_in_shard(std::size_t number) const;
  LevelSet sample(const Case& item, const LevelSet& levels, const LevelSet& listed) const;
  void count_declined(const Case& item, const LevelSet& levels);

  const Adapter& adapter_;
  const CheckOptions& options_;
  const Judge& judge_;
  Results& results_;
  const Selection with_greeting_;
  const LevelSet claimed_;
  std::map<const Op*, OpPlan> ops_;
  std::set<std::string> unused_ids_;
  std::size_t sendable_ = 0;  // Cases so far, of all shards.
  std::size_t declined_ = 0;
};

}  // namespace uidspec
