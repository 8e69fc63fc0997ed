// What the ops of shell text answer: the readers' results as the protocol's JSON.
#pragma once

#include "ops/files/file_op.h"

namespace uidspec {

Result<Json> packages_list_result(const FileInput& input);
Result<Json> user_dump_result(const FileInput& input);
Result<Json> ps_result(const FileInput& input);
Result<Json> processes_result(const FileInput& input);
Result<Json> package_dump_result(const FileInput& input);
Result<Json> package_uids_result(const FileInput& input);
Result<Json> packages_for_uid_result(const FileInput& input);

}  // namespace uidspec
