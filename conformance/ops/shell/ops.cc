// The ops that read the output of shell commands, and files of lines.
#include <string>
#include <vector>

#include "ops/files/file_op.h"
#include "ops/files/tables.h"
#include "ops/registry.h"
#include "ops/shell/generator.h"
#include "ops/shell/tier.h"
#include "uidspec/formats/line_files.h"

namespace uidspec {
namespace {

Result<Json> packages_list_result(const FileInput& input) {
  return read_packages_list(input.bytes()).map([](const auto& packages) {
    Json object = Json::object();
    for (const auto& [name, id] : packages) object[name] = id.value;
    return object;
  });
}

Result<Json> user_dump_result(const FileInput& input) {
  return read_user_dump(input.bytes()).map([](const std::vector<DumpedUser>& users) {
    Json array = Json::array();
    for (const DumpedUser& user : users)
      array.push_back({{"id", user.id.value}, {"name", user.name}, {"flags", user.flags}});
    return array;
  });
}

Result<Json> ps_result(const FileInput& input) {
  return read_ps(input.bytes(), input.api()).map([](const std::vector<ProcessRow>& rows) {
    Json array = Json::array();
    for (const ProcessRow& row : rows) {
      array.push_back(
          {{"pid", row.pid}, {"user", row.user}, {"uid", row.uid ? Json(row.uid->value) : Json()}});
    }
    return array;
  });
}

}  // namespace

std::span<const FileOp> shell_file_entries() {
  static const std::vector<FileOp> entries = {
      {.name = "read_user_dump",
       .read = user_dump_result,
       .generate = gen::user_dump_file,
       .tier = user_dump_tier,
       .result_paths = {"[].id", "[].name", "[].flags"},
       .inspected = {"user dump", nullptr, "User", user_dump_table}},
      {.name = "read_packages_list",
       .read = packages_list_result,
       .generate = gen::packages_list_file,
       .tier = packages_list_tier,
       .result_paths = {"*"},
       .inspected = {"packages.list", nullptr, " /data/", packages_list_table}},
      {.name = "read_ps",
       .read = ps_result,
       .generate = gen::ps_file,
       .tier = ps_tier,
       .result_paths = {"[].pid", "[].user", "[].uid"},
       .inspected = {"ps output", nullptr, " ", process_table}},
  };
  return entries;
}

std::vector<Op> shell_ops() { return to_ops(shell_file_entries()); }

}  // namespace uidspec
