#include "runner/selection.h"

#include <fnmatch.h>

#include <algorithm>

#include "ops/registry.h"
#include "process/fatal.h"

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

bool Selection::wants(const Case& item) const {
  return std::ranges::find(ops, item.op) != ops.end() &&
         std::ranges::none_of(skip_tags, [&](const std::string& tag) { return item.has_tag(tag); });
}

}  // namespace uidspec
