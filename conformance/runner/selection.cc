#include "runner/selection.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <fnmatch.h>

#include <algorithm>

#include "ops/registry.h"
#include "system/console.h"
#include "system/fatal.h"

namespace uidspec {

bool glob_matches(const std::string& glob, std::string_view text) {
  return fnmatch(glob.c_str(), std::string(text).c_str(), 0) == 0;
}

std::vector<const Op*> ops_matching(const std::vector<std::string>& globs) {
  for (const std::string& glob : globs) {
    if (std::ranges::none_of(all_ops(),
                             [&](const Op& op) { return glob_matches(glob, op.name); })) {
      throw Fatal("no op matches '" + glob + "'; `uidspec ops` lists them");
    }
  }
  std::vector<const Op*> ops;
  for (const Op& op : all_ops()) {
    const auto matches = [&](const std::string& glob) { return glob_matches(glob, op.name); };
    if (globs.empty() || std::ranges::any_of(globs, matches)) ops.push_back(&op);
  }
  return ops;
}

bool Selection::names(const Case& item) const {
  const auto matches = [&](const std::string& glob) { return glob_matches(glob, item.id); };
  return std::ranges::find(ops, item.op) != ops.end() &&
         (ids.empty() || std::ranges::any_of(ids, matches));
}

std::optional<std::string> Selection::skipped_tag(const Case& item, const Judge& judge) const {
  if (!unspecified && item.tier() == Tier::kUnspecified) return std::string(tag_of(item.tier()));
  for (const std::string& tag : item.tags) {
    if (std::ranges::find(skip_tags, tag) == skip_tags.end()) continue;
    if (tag != tag_of(Tier::kStrict) || judge.tier(item) == item.tier()) return tag;
  }
  return std::nullopt;
}

Selection Selection::for_adapter(const Greeting& greeting) const {
  Selection narrower = *this;
  narrower.skip_tags.insert(narrower.skip_tags.end(), greeting.skip_tags.begin(),
                            greeting.skip_tags.end());
  return narrower;
}

Judge Selection::judge(const Greeting& greeting) const {
  Judge result(strict);
  const auto apply = [&](const auto& lists, auto limit) {
    for (const auto& [name, list] : lists) {
      const Op* op = find_op(name);
      if (!op) continue;  // It may be a later release's.
      if (const auto limited = (result.*limit)(*op, list); !limited) {
        throw Fatal("the adapter sent a bad greeting: " + limited.error());
      }
    }
  };
  apply(greeting.fields, &Judge::limit_to_fields);
  apply(greeting.takes, &Judge::limit_to_takes);
  return result;
}

void warn_of_unused_tags(const std::vector<std::string>& skip_tags,
                         const std::set<std::string>& tags) {
  for (const std::string& tag : std::set(skip_tags.begin(), skip_tags.end())) {
    if (tags.contains(tag)) continue;
    note(fmt::format("warning: no case has the tag '{}', so skipping it changes nothing{}{}", tag,
                     tags.empty() ? "" : "; the tags are ", fmt::join(tags, ", ")));
  }
}

}  // namespace uidspec
