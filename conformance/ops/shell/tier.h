// What may be required of a port for each text: see docs/shell.md#tiers.
#pragma once

#include "ops/files/file_op.h"

namespace uidspec {

Tier packages_list_tier(const FileInput& input, const Result<Json>& result);
Tier user_dump_tier(const FileInput& input, const Result<Json>& result);
Tier ps_tier(const FileInput& input, const Result<Json>& result);
Tier package_dump_tier(const FileInput& input, const Result<Json>& result);
Tier package_uids_tier(const FileInput& input, const Result<Json>& result);
Tier packages_for_uid_tier(const FileInput& input, const Result<Json>& result);

}  // namespace uidspec
