// What may be required of a port for each text.
#pragma once

#include "ops/files/file_op.h"

namespace uidspec {

Tier packages_list_tier(const FileInput& input, const Result<Json>& result);
Tier user_dump_tier(const FileInput& input, const Result<Json>& result);
Tier ps_tier(const FileInput& input, const Result<Json>& result);

}  // namespace uidspec
