// The ops that read text XML, ABX and AXML.
#include "ops/files/file_op.h"
#include "ops/files/floats.h"
#include "ops/files/generator.h"
#include "ops/files/results.h"
#include "ops/files/tier.h"
#include "ops/registry.h"

namespace uidspec {
namespace {

const FileArgument kPortable{
    .name = "portable",
    .all_names = "data, portable",
    .is_optional = true,
    .check = [](const Arg& value) { value.boolean(); },
    .generate = [](gen::Random& random,
                   const FileInput&) { return random.one_in(4) ? Json(true) : Json(); },
};

}  // namespace

std::span<const FileOp> xml_file_entries() {
  static const std::vector<FileOp> entries = {
      {.name = "read_package_ids",
       .read = package_ids_result,
       .generate = gen::package_ids_file,
       .tier = package_ids_tier,
       .result_paths = {"packages.*", "shared_users.*.app_id", "shared_users.*.members.[]"}},
      {.name = "read_install_permissions",
       .read = install_permissions_result,
       .generate = gen::packages_file,
       .tier = install_permissions_tier,
       .result_paths = {"packages.*.[]", "shared_users.*.[]"}},
      {.name = "read_runtime_permissions",
       .read = runtime_permissions_result,
       .generate = gen::runtime_permissions_file,
       .tier = runtime_permissions_tier,
       .result_paths = {"packages.*.[]", "shared_users.*.[]"}},
      {.name = "read_user_list",
       .read = user_list_result,
       .generate = gen::user_list_file,
       .tier = user_list_tier,
       .result_paths = {"ids.[]", "next_serial", "version", "guest_restrictions.*"}},
      {.name = "read_user",
       .read = user_result,
       .generate = gen::user_file,
       .tier = user_tier,
       .result_paths = {"id", "serial", "flags", "name", "profile_group", "partial",
                        "restrictions.*"}},
      {.name = "read_manifest",
       .read = manifest_result,
       .generate = gen::manifest_file,
       .tier = manifest_tier,
       .result_paths = {"package", "shared_user", "permissions.[]"}},
      {.name = "decode_abx",
       .read = abx_tree_result,
       .generate = gen::abx_file,
       .tier = abx_tree_tier,
       .result_paths = {"[].tag", "[].attrs.*", "[].text", "[].children.^"},
       .respell = respell_floats},
      {.name = "rewrite_abx",
       .read = rewritten_abx_result,
       .generate = gen::abx_file,
       .tier = rewritten_abx_tier,
       .argument = kPortable},
  };
  return entries;
}

std::vector<Op> file_ops() { return to_ops(xml_file_entries()); }

}  // namespace uidspec
