// The sections of `dumpsys package`: PackageManagerService.dump, and from API 33 DumpHelper.doDump.
// Those around the packages and shared users have at most one entry, about the chosen package.
#include <span>

#include "device/shell/apk.h"
#include "device/shell/layout.h"
#include "device/shell/package_records.h"
#include "device/shell/printers.h"

namespace uidspec::device {
namespace {

// $whole is there unless a package is named. $gap parts sections. $app is the package's name if it
// has components and a permission of its own.
// clang-format off
constexpr LayoutRow kLeadingSections[] = {
    {21, 22,   "$whole" "Database versions:\n  SDK Version: internal=$api external=$api\n"
               "  DB Version: internal=3 external=3\n\n"},
    {23, kNow, "$whole" "Database versions:\n  Internal:\n    sdkVersion=$api databaseVersion=3 \n"
               "    fingerprint=demo/demo/demo:1/AB1C/1:user/release-keys \n\n"},
    {31, kNow, "$whole" "Known Packages:\n  System:\n    android\n\n"},
    {17, kNow, "$whole" "Verifiers:\n  Required: null (uid=-1)\n$gap"},
    {23, 30,   "$whole" "Intent Filter Verifier:\n  Using: com.android.statementservice (uid=10039)\n\n"},
    {31, kNow, "$whole" "Domain Verifier:\n  Using: com.android.statementservice (uid=10039)\n\n"},
    {17, 17,   "$whole" "Libraries:\n  android.test.runner -> /system/framework/android.test.runner.jar\n$gap"},
    {18, kNow, "$whole" "Libraries:\n  android.test.runner -> (jar) /system/framework/android.test.runner.jar\n$gap"},
    {17, kNow, "$whole" "Features:\n  android.hardware.wifi\n$gap"},
    {17, kNow, "Activity Resolver Table:\n  Non-Data Actions:\n      android.intent.action.MAIN:\n"
               "        $hash $app/.Main\n$gap"
               "Receiver Resolver Table:\n  Non-Data Actions:\n      android.intent.action.BOOT_COMPLETED:\n"
               "        $hash $app/.BootReceiver\n$gap"
               "Service Resolver Table:\n  Non-Data Actions:\n      android.content.SyncAdapter:\n"
               "        $hash $app/.SyncService\n$gap"},
    {19, kNow, "Provider Resolver Table:\n  Non-Data Actions:\n      android.content.action.DOCUMENTS_PROVIDER:\n"
               "        $hash $app/.Files\n\n"},
    {17, kNow, "Preferred Activities User 0:\n  Non-Data Actions:\n      android.intent.action.MAIN:\n"
               "        $hash $app/.Main\n$gap"},
    {23, 30,   "$whole" "App verification status:\n\n  Package: $app\n  Domains: example.com\n  Status:  undefined\n\n"
               "App linkages for user 0:\n\n  Package: $app\n  Domains: example.com\n  Status:  always : 200000001\n\n"},
    {31, kNow, "Domain verification status:\n  $app 5d1c07e2-6b3a-4c58-9f10-7a2e4b8c9d01:\n    User all:\n"
               "      Verification link handling allowed: true\n\n"},
    {17, kNow, "Permissions:\n  Permission [$app.permission.READ] ($hash):\n    sourcePackage=$app\n"
               "    uid=$id gids=[] type=0 prot=signature\n"},
    {17, 29,   "    packageSetting=PackageSetting{$hash $app/$id}\n"},
    {17, kNow, "$has_app$gap"},
    {21, kNow, "$whole" "AppOp Permissions:\n  AppOp Permission android.permission.PACKAGE_USAGE_STATS:\n    $app\n\n"},
    {17, kNow, "Registered ContentProviders:\n  $app/.Files:\n    Provider{$hash $app/.Files}\n$gap"
               "ContentProvider Authorities:\n  [$app.files]:\n    Provider{$hash $app/.Files}\n"
               "      applicationInfo=ApplicationInfo{$hash $app}\n$gap"},
    {19, kNow, "Key Set Manager:\n  [$name]\n      Signing KeySets: 1\n\n"},
};

constexpr LayoutRow kQueriesSection[] = {
    {30, kNow, "\nQueries:\n  system apps queryable: false\n  queries via package name:\n"
               "  queries via intent:\n  queryable via interaction:\n    User 0:\n"},
};

constexpr LayoutRow kClosingSections[] = {
    {26, kNow, "$whole\nPackage Changes:\n  Sequence number=0\n\n"},
    {24, kNow, "$whole\nFrozen packages:\n  (none)\n\n"},
    {24, kNow, "\nDexopt state:\n  [$name]\n    path: $file\n"},
    {25, kNow, "\nCompiler stats:\n  [$name]\n    (No recorded stats)\n"},
    {17, kNow, "$whole$gap" "Settings parse messages:\nRead completed successfully: $counts\n"},
};

constexpr LayoutRow kRenamedPackage[] = {
    {17, 19,   "  $own -> $name\n"},
    {20, kNow, "  $own,$name\n"},
};
// clang-format on

std::string_view section_gap(ApiLevel api) { return api <= ApiLevel{18} ? " \n" : "\n"; }

void print_other_sections(std::string& out, std::span<const LayoutRow> rows, const Device& device,
                          DumpedAs as) {
  const Package& package = device.chosen_package();
  const bool has_components = choices(device.details).one_in(4) || device.packages.size() > 8;
  print_rows(out, rows, device.api,
             {{"whole", only_if(!as.is_named)},
              {"app", only_if(has_components, package.name)},
              {"has_app", only_if(has_components)},
              {"gap", section_gap(device.api)},
              {"hash", identity_hash(device.details, 1, device.api)},
              {"api", std::to_string(device.api.value)},
              {"name", package.name},
              {"id", std::to_string(package.app_id.value)},
              {"file", apk_of(package, device.api).file},
              {"counts", std::to_string(device.packages.size()) + " packages, " +
                             std::to_string(device.shared_users.size()) + " shared uids"}});
}

std::string print_dump(const Device& device, DumpedAs as) {
  const std::span<const Package> packages(device.packages.data(),
                                          as.is_named ? 1 : device.packages.size());
  std::string out;
  out.reserve(4096 * (packages.size() + 1));
  std::string_view title;
  // A section without a record has no title.
  const auto start_record = [&] {
    if (!title.empty()) out.append(section_gap(device.api)).append(title);
    title = {};
  };

  print_other_sections(out, kLeadingSections, device, as);
  out += "Packages:\n";
  for (const Package& package : packages) print_package_record(out, device, package, as);
  title = "Renamed packages:\n";
  for (const Package& package : packages) {
    const std::string own_name = manifest_name(package);
    if (own_name.empty()) continue;
    start_record();
    print_rows(out, kRenamedPackage, device.api, {{"own", own_name}, {"name", package.name}});
  }
  title = "Hidden system packages:\n";
  for (const Package& package : packages) {
    if (!package.is_updated) continue;
    start_record();
    print_package_record(out, device, package, {as.is_named, /*is_hidden_copy=*/true});
  }
  print_rows(out, kQueriesSection, device.api, {});
  title = "Shared users:\n";
  for (const SharedUser& shared : device.shared_users) {
    if (as.is_named && shared.name != device.chosen_package().shared_user) continue;
    start_record();
    print_shared_user_record(out, device, shared, as);
  }
  print_other_sections(out, kClosingSections, device, as);
  return out;
}

}  // namespace

std::string print_package_dump(const Device& device) { return print_dump(device, {}); }

std::string print_one_package_dump(const Device& device) {
  return print_dump(device, {.is_named = true});
}

}  // namespace uidspec::device
