// The ops that read text XML, ABX and AXML.
#include "ops/files/file_op.h"
#include "ops/files/file_view.h"
#include "ops/files/mishandle.h"
#include "ops/files/respell.h"
#include "ops/files/results.h"
#include "ops/files/sources.h"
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
    .choose =
        [](const device::Device& device) {
          return asks_for_portable(device) ? Json(true) : Json();
        },
};

template <XmlFile kFile>
FileDemand xml_demand(const FileInput& input, const Result<Json>& result) {
  return {xml_tier(kFile, input, result ? nullptr : &result.error())};
}

}  // namespace

std::span<const FileOp> xml_file_entries() {
  static const std::vector<FileOp> entries = {
      {.name = "read_package_ids",
       .read = package_ids_result,
       .sources = package_ids_sources(),
       .mishandle = gen::mishandled_xml,
       .demand = xml_demand<XmlFile::kPackages>,
       .result_paths = {"packages.*", "shared_users.*.app_id", "shared_users.*.members.[]"}},
      {.name = "read_install_permissions",
       .read = install_permissions_result,
       .sources = install_permissions_sources(),
       .mishandle = gen::mishandled_xml,
       .demand = xml_demand<XmlFile::kPackages>,
       .result_paths = {"packages.*.[]", "shared_users.*.[]"},
       .respell = add_members_grants},
      {.name = "read_runtime_permissions",
       .read = runtime_permissions_result,
       .sources = runtime_permissions_sources(),
       .mishandle = gen::mishandled_xml,
       .demand = xml_demand<XmlFile::kRuntimePermissions>,
       .result_paths = {"packages.*.[]", "shared_users.*.[]"}},
      {.name = "read_package_restrictions",
       .read = package_restrictions_result,
       .sources = package_restrictions_sources(),
       .mishandle = gen::mishandled_xml,
       .demand = xml_demand<XmlFile::kPackageRestrictions>,
       .result_paths = {"not_installed.[]", "hidden.[]", "stopped.[]", "disabled.[]"}},
      {.name = "read_user_list",
       .read = user_list_result,
       .sources = user_list_sources(),
       .mishandle = gen::mishandled_xml,
       .demand = xml_demand<XmlFile::kUserList>,
       .result_paths = {"ids.[]", "next_serial", "version", "guest_restrictions.*"}},
      {.name = "read_user",
       .read = user_result,
       .sources = user_file_sources(),
       .mishandle = gen::mishandled_xml,
       .demand = xml_demand<XmlFile::kUser>,
       .result_paths = {"id", "serial", "flags", "name", "profile_group", "partial",
                        "restrictions.*"}},
      {.name = "read_manifest",
       .read = manifest_result,
       .sources = manifest_sources(),
       .mishandle = gen::mishandled_xml,
       .demand = xml_demand<XmlFile::kManifest>,
       .result_paths = {"package", "shared_user", "permissions.[]"}},
      {.name = "decode_abx",
       .read = abx_tree_result,
       .sources = abx_tree_sources(),
       .mishandle = gen::mishandled_xml,
       .demand = xml_demand<XmlFile::kAnyAbx>,
       .result_paths = {"[].tag", "[].attrs.*", "[].text", "[].children.^"},
       .respell = respell_floats},
      {.name = "rewrite_abx",
       .read = rewritten_abx_result,
       .sources = rewritten_abx_sources(),
       .mishandle = gen::mishandled_xml,
       .demand = xml_demand<XmlFile::kAnyAbx>,
       // Those of unpack_abx.
       .result_paths = {"tag", "attrs.*.type", "attrs.*.value", "text", "children.[].^", "emoji",
                        "fault"},
       .argument = kPortable},
  };
  return entries;
}

std::vector<Op> file_ops() {
  std::vector<Op> ops = to_ops(xml_file_entries());
  for (Op& op : ops) {
    if (op.name == "rewrite_abx") op.file->unpack = unpack_abx;
  }
  return ops;
}

}  // namespace uidspec
