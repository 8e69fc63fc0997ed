// What may be required of a port for each file: see docs/formats.md#tiers.
#pragma once

#include "ops/files/file_op.h"

namespace uidspec {

Tier package_ids_tier(const FileInput& input, const Result<Json>& result);
Tier install_permissions_tier(const FileInput& input, const Result<Json>& result);
Tier runtime_permissions_tier(const FileInput& input, const Result<Json>& result);
Tier user_list_tier(const FileInput& input, const Result<Json>& result);
Tier user_tier(const FileInput& input, const Result<Json>& result);
Tier manifest_tier(const FileInput& input, const Result<Json>& result);
Tier abx_tree_tier(const FileInput& input, const Result<Json>& result);
Tier rewritten_abx_tier(const FileInput& input, const Result<Json>& result);

}  // namespace uidspec
