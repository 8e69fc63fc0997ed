#include "runner/plan.h"

#include <fmt/format.h>

#include "system/console.h"

namespace uidspec {
namespace {

LevelSet last_level_of(const LevelSet& levels) {
  return levels.any() ? LevelSet().set(to_ranges(levels).back().last) : levels;
}

}  // namespace

Planner::Planner(const Adapter& adapter, const CheckOptions& options, const Judge& judge,
                 Results& results)
    : adapter_(adapter),
      options_(options),
      judge_(judge),
      results_(results),
      with_greeting_(options.selection.for_adapter(adapter.greeting())),
      claimed_(to_set(options.identifies ? Levels{} : adapter.greeting().levels)),
      unused_ids_(options.selection.ids.begin(), options.selection.ids.end()) {}

LevelSet Planner::levels_to_ask(const Case& item, const LevelSet& listed, CaseResult& result) {
  const Selection& chosen_by_options = options_.selection;
  std::erase_if(unused_ids_, [&](const std::string& glob) { return glob_matches(glob, item.id); });
  const bool is_named = chosen_by_options.names(item);
  const LevelSet chosen = is_named ? to_set(item.levels & chosen_by_options.levels) : LevelSet();
  const bool is_declined = with_greeting_.skipped_tag(item, judge_) || !judge_.is_taken(item);
  const bool is_implemented = adapter_.implements(item.op->name);
  result.left_out_on = is_declined ? result.levels : result.levels & ~chosen;
  if (is_implemented && !is_declined) result.unchosen_on = result.left_out_on & claimed_;
  if (!is_named) return {};

  const bool is_wanted = !chosen_by_options.skipped_tag(item, judge_);
  OpPlan& op = ops_[item.op];
  if (is_wanted) op.chosen_levels |= chosen;
  if (!is_implemented || !adapter_.implements(item.subject().name)) {
    if (is_wanted) ++results_.unimplemented[(is_implemented ? item.subject() : *item.op).name];
    return {};
  }
  const LevelSet levels = sample(item, chosen & claimed_, listed);
  result.left_out_on |= chosen & claimed_ & ~levels;
  if (levels.none()) {
    results_.cases_on_other_levels += !is_declined;
    return {};
  }
  if (is_declined) {
    count_declined(item, levels);
    return {};
  }
  (judge_.compares(item) ? op.has_comparable : op.has_strict) = true;
  if (judge_.compares(item) && !op.has_fields) {
    const bool has_result = item.expect.kind == Answer::Kind::kOk && !item.expect.value.empty();
    op.has_result |= has_result;
    op.has_fields = has_result && judge_.has_fields_of(item);
  }
  if (is_in_shard(sendable_++)) return levels;
  result.may_fail_on = chosen & claimed_;
  return {};
}

void Planner::warn_of_unused_ids() const {
  for (const std::string& glob : unused_ids_)
    note(fmt::format("warning: no case of these ops has an id that matches '{}'", glob));
}

bool Planner::is_in_shard(std::size_t number) const {
  return number % options_.shards + 1 == static_cast<std::size_t>(options_.shard);
}

// A full phone takes long, so it is asked on its last level only, and on the last listed one, so
// that an entry for it can go stale. A list that is being written must hold for every --api.
LevelSet Planner::sample(const Case& item, const LevelSet& levels, const LevelSet& listed) const {
  if (!item.full_phone || options_.writes_list) return levels;
  return last_level_of(levels) | last_level_of(levels & listed);
}

// For a case that would have been asked on `levels` but for a tag, or for what it needs.
void Planner::count_declined(const Case& item, const LevelSet& levels) {
  const auto tag = with_greeting_.skipped_tag(item, judge_);
  OpPlan& op = ops_[item.op];
  if (tag && !options_.selection.skipped_tag(item, judge_)) op.declined_tags.insert(*tag);
  op.has_untaken |= !tag;
  if (!is_in_shard(declined_++)) return;
  ++(tag ? results_.cases_skipped_by_tag[*tag] : results_.cases_not_taken[item.op->name]);
  if (tag != tag_of(Tier::kUnspecified)) results_.checks_left_out += levels.count();
}

}  // namespace uidspec
