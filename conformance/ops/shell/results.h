// What the ops of shell text answer: the readers' results as the protocol's JSON.
#pragma once

#include <map>
#include <set>
#include <string>

#include "ops/files/file_op.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/formats/package_dump.h"

namespace uidspec {

Result<Json> packages_list_result(const FileInput& input);
Result<Json> user_dump_result(const FileInput& input);
Result<Json> ps_result(const FileInput& input);
Result<Json> processes_result(const FileInput& input);
Result<Json> package_dump_result(const FileInput& input);
Result<Json> package_uids_result(const FileInput& input);
Result<Json> packages_for_uid_result(const FileInput& input);

// The parts of those results.
Json listed_app_ids_json(const std::map<std::string, AppId>& packages);
Json package_uids_json(const std::map<std::string, std::set<Uid>>& packages);
Json dumped_user_json(const DumpedUser& user);
Json process_row_json(const ProcessRow& row);
Json named_process_json(const NamedProcess& process);
Json dumped_package_json(const PackageDump& dump, const PackageDump::Package& package);
Json dumped_shared_users_json(const PackageDump& dump);

}  // namespace uidspec
