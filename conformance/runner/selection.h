// The options that choose ops, levels and cases.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runner/case.h"

namespace uidspec {

// Shell-style matching, in which `*` also matches `/`.
bool glob_matches(const std::string& glob, std::string_view text);

// The ops that match one of `globs`, in the registry's order; all of them for no globs. Throws
// Fatal for a glob that matches none.
std::vector<const Op*> ops_matching(const std::vector<std::string>& globs);

struct Selection {
  // Whether the op and the tags of `item` are wanted.
  bool wants(const Case& item) const;

  // Whether the answer to `item` counts. If not, only a crash, hang or ill-formed reply fails it.
  bool compares(const Case& item) const { return strict || item.tier() != Tier::kStrict; }

  std::vector<const Op*> ops = ops_matching({});
  Levels levels;
  std::vector<std::string> skip_tags;
  bool strict = false;
};

}  // namespace uidspec
