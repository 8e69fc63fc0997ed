// What may be asked of a port for a shell's text that was not printed from a made-up device: see
// docs/shell.md#tiers. Each is a FileOp::demand.
#pragma once

#include "ops/files/file_op.h"

namespace uidspec {

FileDemand packages_list_demand(const FileInput& input, const Result<Json>& result);
FileDemand user_dump_demand(const FileInput& input, const Result<Json>& result);
FileDemand ps_demand(const FileInput& input, const Result<Json>& result);
FileDemand processes_demand(const FileInput& input, const Result<Json>& result);
FileDemand package_dump_demand(const FileInput& input, const Result<Json>& result);
FileDemand package_uids_demand(const FileInput& input, const Result<Json>& result);
FileDemand packages_for_uid_demand(const FileInput& input, const Result<Json>& result);

}  // namespace uidspec
