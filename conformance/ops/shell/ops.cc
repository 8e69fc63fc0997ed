// The ops that read the output of shell commands, and the files that go with it.
#include <string>
#include <vector>

#include "ops/files/file_op.h"
#include "ops/ids/generator.h"
#include "ops/registry.h"
#include "ops/shell/mishandle.h"
#include "ops/shell/results.h"
#include "ops/shell/sources.h"
#include "ops/shell/tier.h"
#include "uidspec/formats/package_listings.h"
#include "uidspec/ids/ranges.h"

namespace uidspec {
namespace {

// A uid to ask about a file from elsewhere: most often one of its packages', in any user.
Json uid_for_file(gen::Random& random, const FileInput& file) {
  const auto packages = read_app_ids(file.bytes());
  if (!packages || packages->empty() || random.one_in(8)) return gen::any_uid(random).value;
  const std::int32_t app_id = random.pick(*packages).second.value % kPerUserRange;
  return gen::real_user(random).value % 1000 * kPerUserRange + app_id;
}

FileArgument uid_argument() {
  return {.name = "uid",
          .all_names = "data, uid",
          .check = [](const Arg& value) { value.int32(); },
          .generate = uid_for_file,
          .choose = uid_to_look_up};
}

}  // namespace

std::span<const FileOp> shell_file_entries() {
  static const std::vector<FileOp> entries = {
      {.name = "read_package_dump",
       .doc = "docs/shell.md#package-dumps",
       .read = package_dump_result,
       .sources = package_dump_sources(),
       .respell_take = command_name,
       .mishandle = gen::mishandled_text,
       .demand = package_dump_demand,
       .result_paths = {"packages.*.app_id", "packages.*.shared_user",
                        "packages.*.users.*.installed", "packages.*.users.*.permissions.[]",
                        "shared_users.*.app_id", "shared_users.*.members.[]",
                        "shared_users.*.permissions.*.[]"}},
      {.name = "read_package_uids",
       .doc = "docs/shell.md#package-listings",
       .read = package_uids_result,
       .sources = package_listing_sources(),
       .respell_take = command_name,
       .mishandle = gen::mishandled_text,
       .demand = package_uids_demand,
       .result_paths = {"*.[]"}},
      {.name = "packages_for_uid",
       .doc = "docs/shell.md#packages-of-a-uid",
       .read = packages_for_uid_result,
       .sources = packages_for_uid_sources(),
       .mishandle = gen::mishandled_text,
       .demand = packages_for_uid_demand,
       .result_paths = {"[]"},
       .argument = uid_argument()},
      {.name = "read_user_dump",
       .doc = "docs/shell.md#user-lists",
       .read = user_dump_result,
       .sources = user_sources(),
       .respell_take = command_name,
       .mishandle = gen::mishandled_text,
       .demand = user_dump_demand,
       .result_paths = {"[].id", "[].name", "[].flags"}},
      {.name = "read_packages_list",
       .doc = "docs/shell.md#packageslist",
       .read = packages_list_result,
       .sources = packages_list_sources(),
       .mishandle = gen::mishandled_text,
       .demand = packages_list_demand,
       .result_paths = {"*"}},
      {.name = "read_ps",
       .doc = "docs/shell.md#processes",
       .read = ps_result,
       .sources = process_sources(/*with_names=*/false),
       .respell_take = command_name,
       .mishandle = gen::mishandled_text,
       .demand = ps_demand,
       .result_paths = {"[].pid", "[].user", "[].uid"}},
      {.name = "read_processes",
       .doc = "docs/shell.md#processes",
       .read = processes_result,
       .sources = process_sources(/*with_names=*/true),
       .respell_take = command_name,
       .mishandle = gen::mishandled_text,
       .demand = processes_demand,
       .result_paths = {"[].pid", "[].user", "[].uid", "[].name"}},
  };
  return entries;
}

std::vector<Op> shell_ops() { return to_ops(shell_file_entries()); }

}  // namespace uidspec
