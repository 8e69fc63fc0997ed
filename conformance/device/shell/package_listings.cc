// `pm list packages` and packages.list.
#include "device/shell/apk.h"
#include "device/shell/layout.h"
#include "device/shell/printers.h"
#include "uidspec/ids/ranges.h"

namespace uidspec::device {
namespace {

// Settings.writePackageListLPr.
constexpr LayoutRow kPackagesListLine[] = {
    {17, kNow, "$name $id $debuggable $data"},
    {18, kNow, " $seinfo"},
    {23, kNow, "$is_privileged:privapp"},
    {26, kNow, ":targetSdkVersion=$api"},
    {19, kNow, " $gids"},
    {29, kNow, " $debuggable $version"},
    {31, kNow, " 1 $installer"},
    {17, kNow, "\n"},
};

}  // namespace

std::vector<Uid> listed_uids(const Device& device, const Package& package) {
  if (device.api < ApiLevel{33}) return {Uid{package.app_id.value}};
  std::vector<Uid> uids;
  for (const PackageState& state : package.states) {
    if (state.is_installed)
      uids.emplace_back(state.user.value * kPerUserRange + package.app_id.value);
  }
  return uids;
}

// PackageManagerShellCommand.runListPackages, and to API 23 Pm.runListPackages.
std::string print_package_listing(const Device& device, ListingOptions options) {
  std::string out;
  for (const Package& package : device.packages) {
    const Apk apk = apk_of(package, device.api);
    out += "package:";
    if (options.paths) out.append(apk.file).append("=");
    out += package.name;
    if (options.versions) out.append(" versionCode:").append(apk.version_code);
    if (options.installers)
      out.append("  installer=").append(apk.installer.empty() ? "null" : apk.installer);
    if (options.uids) {
      const char* separator = " uid:";
      for (const Uid uid : listed_uids(device, package)) {
        out.append(separator).append(std::to_string(uid.value));
        separator = ",";
      }
    }
    out += '\n';
  }
  return out;
}

std::string print_packages_list(const Device& device) {
  std::string out;
  for (const Package& package : device.packages) {
    const Apk apk = apk_of(package, device.api);
    const std::string gids = granted_gids(device.permissions_of(package), ",");
    const bool is_debuggable = !package.is_system && choices(package.details).one_in(6);
    print_rows(out, kPackagesListLine, device.api,
               {{"name", package.name},
                {"id", std::to_string(package.app_id.value)},
                {"debuggable", is_debuggable ? "1" : "0"},
                {"data", data_folder(package, device.api)},
                {"seinfo", kApplicationIds.contains(package.app_id.value) ? "default" : "platform"},
                {"is_privileged", only_if(apk.code_path.starts_with("/system/priv-app/"))},
                {"api", std::to_string(device.api.value)},
                {"gids", unless_empty(gids).value_or("none")},
                {"version", apk.version_code},
                {"installer",
                 package.is_system ? "@system" : unless_empty(apk.installer).value_or("@null")}});
  }
  return out;
}

}  // namespace uidspec::device
