// The options that choose ops, levels and cases, and what the adapter's greeting adds to them.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "judge/judge.h"
#include "protocol/protocol.h"

namespace uidspec {

// Shell-style matching, in which `*` also matches `/`.
bool glob_matches(const std::string& glob, std::string_view text);

// The ops that match one of `globs`, in the registry's order; all of them for no globs. Throws
// Fatal for a glob that matches none.
std::vector<const Op*> ops_matching(const std::vector<std::string>& globs);

struct Selection {
  // Whether the op and the id of `item` are wanted.
  bool names(const Case& item) const;

  // The tag for which `item` is left out, if there is one. `strict` is none for a case that `judge`
  // requires because the port has asked for it by name.
  std::optional<std::string> skipped_tag(const Case& item, const Judge& judge = Judge()) const;

  // Whether `item` is named, has no skipped tag, and needs only what the port takes.
  bool wants(const Case& item, const Judge& judge = Judge()) const {
    return names(item) && !skipped_tag(item, judge) && judge.is_taken(item);
  }

  // This selection, less the tags that the adapter skips.
  Selection for_adapter(const Greeting& greeting) const;

  // Keeps to the greeting's `fields` and `takes`. Throws Fatal for one that the op cannot have.
  Judge judge(const Greeting& greeting) const;

  std::vector<const Op*> ops = ops_matching({});
  std::vector<std::string> ids;  // Globs; none means all.
  Levels levels;
  std::vector<std::string> skip_tags;
  bool strict = false;
  bool unspecified = false;  // Whether the cases with that tag are asked.
};

// Warns on standard error of each of `skip_tags` that is not among the cases' `tags`.
void warn_of_unused_tags(const std::vector<std::string>& skip_tags,
                         const std::set<std::string>& tags);

}  // namespace uidspec
