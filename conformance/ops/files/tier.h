// What may be required of a port for each file: see docs/formats.md#tiers. In short, a file is
//   required     if a device writes it and Android's reader answers as the model does,
//   strict       if no device writes it, but it has one plain reading or is plainly damaged,
//   unspecified  if Android's reader and the plain reading differ.
#pragma once

#include <algorithm>
#include <string_view>

#include "ops/files/file_op.h"

namespace uidspec {

// The lowest tier that the findings about one file allow.
class TierFindings {
 public:
  void add(Tier tier) { tier_ = std::max(tier_, tier); }
  void quirk_if(bool is_found) { add_if(is_found, Tier::kQuirk); }
  void strict_if(bool is_found) { add_if(is_found, Tier::kStrict); }
  void unspecified_if(bool is_found) { add_if(is_found, Tier::kUnspecified); }

  Tier tier() const { return tier_; }

 private:
  void add_if(bool is_found, Tier tier) {
    if (is_found) add(tier);
  }

  Tier tier_ = Tier::kRequired;
};

// The tier of a file that Android's system server writes, as text or as ABX. This judges the bytes
// and any refusal. `content_tier` judges the tree of a file that was read. A cut file is required
// only if it starts with `root_tag`; empty stands for any.
Tier system_file_tier(const FileInput& input, const Result<Json>& result,
                      Tier (*content_tier)(const xml::Document&), std::string_view root_tag = {});

// Whether a device writes this tree, and Android reads it plainly. They ask no reader of the model.
Tier package_ids_content_tier(const xml::Document& document);
Tier install_permissions_content_tier(const xml::Document& document);
Tier runtime_permissions_content_tier(const xml::Document& document);
Tier user_list_content_tier(const xml::Document& document);
Tier user_content_tier(const xml::Document& document);

// Whether PackageParser.validateName accepts `name` for a package or a shared user.
bool is_valid_package_name(std::string_view name);

// The ops' tier functions.
Tier package_ids_tier(const FileInput& input, const Result<Json>& result);
Tier install_permissions_tier(const FileInput& input, const Result<Json>& result);
Tier runtime_permissions_tier(const FileInput& input, const Result<Json>& result);
Tier user_list_tier(const FileInput& input, const Result<Json>& result);
Tier user_tier(const FileInput& input, const Result<Json>& result);
Tier manifest_tier(const FileInput& input, const Result<Json>& result);
Tier abx_tree_tier(const FileInput& input, const Result<Json>& result);
Tier rewritten_abx_tier(const FileInput& input, const Result<Json>& result);

}  // namespace uidspec
