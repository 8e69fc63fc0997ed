// The ops that read the output of shell commands, and the files that go with it.
#include <string>
#include <vector>

#include "ops/files/file_op.h"
#include "ops/registry.h"
#include "ops/shell/generator.h"
#include "ops/shell/results.h"
#include "ops/shell/tier.h"

namespace uidspec {
namespace {

template <gen::Sample (*kSample)(gen::Random&, ApiLevel)>
std::string handled_sample(gen::Random& random, ApiLevel api) {
  return gen::sometimes_handled(random, kSample(random, api).bytes);
}

std::string handled_package_dump(gen::Random& random, ApiLevel /*api*/) {
  return gen::sometimes_handled(random, gen::package_dump_text(random));
}

FileArgument uid_argument() {
  return {.name = "uid",
          .all_names = "data, uid",
          .check = [](const Arg& value) { value.int32(); },
          .generate =
              [](gen::Random& random, const FileInput& file) {
                return Json(gen::uid_to_look_up(random, file.bytes()));
              }};
}

}  // namespace

std::span<const FileOp> shell_file_entries() {
  static const std::vector<FileOp> entries = {
      {.name = "read_package_dump",
       .doc = "docs/shell.md#package-dumps",
       .read = package_dump_result,
       .generate = handled_package_dump,
       .tier = package_dump_tier,
       .result_paths = {"packages.*.app_id", "packages.*.shared_user",
                        "packages.*.users.*.installed", "packages.*.users.*.permissions.[]",
                        "shared_users.*.app_id", "shared_users.*.members.[]",
                        "shared_users.*.permissions.*.[]"}},
      {.name = "read_package_uids",
       .doc = "docs/shell.md#package-listings",
       .read = package_uids_result,
       .generate = handled_sample<gen::package_uids_sample>,
       .tier = package_uids_tier,
       .result_paths = {"*.[]"}},
      {.name = "read_package_restrictions",
       .doc = "docs/shell.md#package-restrictions",
       .read = package_restrictions_result,
       .generate = handled_sample<gen::package_restrictions_sample>,
       .tier = package_restrictions_tier,
       .result_paths = {"not_installed.[]", "hidden.[]", "stopped.[]", "disabled.[]"}},
      {.name = "packages_for_uid",
       .doc = "docs/shell.md#packages-of-a-uid",
       .read = packages_for_uid_result,
       .generate = handled_sample<gen::app_ids_sample>,
       .tier = packages_for_uid_tier,
       .result_paths = {"[]"},
       .argument = uid_argument()},
      {.name = "read_user_dump",
       .doc = "docs/shell.md#user-lists",
       .read = user_dump_result,
       .generate = handled_sample<gen::user_dump_sample>,
       .tier = user_dump_tier,
       .result_paths = {"[].id", "[].name", "[].flags"}},
      {.name = "read_packages_list",
       .doc = "docs/shell.md#packageslist",
       .read = packages_list_result,
       .generate = handled_sample<gen::packages_list_sample>,
       .tier = packages_list_tier,
       .result_paths = {"*"}},
      {.name = "read_ps",
       .doc = "docs/shell.md#processes",
       .read = ps_result,
       .generate = handled_sample<gen::ps_sample>,
       .tier = ps_tier,
       .result_paths = {"[].pid", "[].user", "[].uid"}},
  };
  return entries;
}

std::vector<Op> shell_ops() { return to_ops(shell_file_entries()); }

}  // namespace uidspec
