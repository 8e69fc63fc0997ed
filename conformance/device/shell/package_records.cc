#include "device/shell/package_records.h"

#include "device/shell/apk.h"
#include "device/shell/layout.h"

namespace uidspec::device {
namespace {

// clang-format off
constexpr LayoutRow kPackageRecord[] = {
    {17, kNow, "  Package [$title] ($hash):\n"},
    {17, kNow, "    compat name=$compat\n"},
    {17, 22,   "    userId=$id gids=[$gids]\n"},
    {23, 33,   "    userId=$id\n"},
    {34, kNow, "    appId=$id\n"},
    {17, kNow, "    sharedUser=SharedUserSetting{$shared_hash $shared/$id}\n"},
    {17, 17,   "$is_alone    sharedUser=null\n"},
    {17, kNow, "    pkg=Package{$pkg_hash $name}\n    codePath=$path\n    resourcePath=$path\n"},
    {17, 20,   "    nativeLibraryPath=/data/app-lib/$name-1\n"},
    {21, kNow, "    legacyNativeLibraryDir=$path/lib\n"},
    {31, kNow, "    extractNativeLibs=false\n"},
    {21, kNow, "    primaryCpuAbi=null\n    secondaryCpuAbi=null\n"},
    {31, kNow, "    cpuAbiOverride=null\n"},
    {17, 17,   "    versionCode=$version\n"},
    {18, 23,   "    versionCode=$version targetSdk=$api\n"},
    {24, kNow, "    versionCode=$version minSdk=21 targetSdk=$api\n"},
    {31, kNow, "    minExtensionVersions=[]\n"},
    {18, kNow, "    versionName=$version_name\n"},
    {35, kNow, "    hiddenApiEnforcementPolicy=2\n"},
    {31, kNow, "    usesNonSdkApi=false\n"},
    {22, kNow, "    splits=[base]\n"},
    {24, kNow, "    apkSigningVersion=2\n"},
    {17, 32,   "    applicationInfo=ApplicationInfo{$pkg_hash $name}\n"},
    {17, kNow, "    flags=[ $flags ]\n"},
    {23, kNow, "    privateFlags=[ ]\n"},
    {30, kNow, "    forceQueryable=false\n"},
    {36, kNow, "    pageSizeCompat=0\n"},
    {30, 32,   "    queriesPackages=[]\n"},
    {35, kNow, "    scannedAsStoppedSystemApp=false\n"},
    {17, 17,   "    versionName=$version_name\n"},
    {17, 34,   "    dataDir=$data\n"},
    {17, 17,   "    targetSdk=$api\n"},
    {17, kNow, "    supportsScreens=[small, medium, large, xlarge, resizeable, anyDensity]\n"},
    {18, kNow, "    usesLibraries:\n      $library\n"},
    {33, kNow, "    usesSdkLibraries:\n      $sdk version:3\n"},
    {35, kNow, "$has_sdk optional:false\n"},
    {18, kNow, "    usesLibraryFiles:\n      /system/framework/$library.jar\n"},
    {17, kNow, "    timeStamp=$time\n"},
    {17, 32,   "    firstInstallTime=$time\n"},
    {17, kNow, "    lastUpdateTime=$time\n"},
    {17, 33,   "    installerPackageName=$installer\n"},
    {34, kNow, "    installerPackageName=$installer_or_null\n    installerPackageUid=$installer_uid\n"
               "    initiatingPackageName=$installer_or_null\n    originatingPackageName=null\n"},
    {33, kNow, "    packageSource=0\n"},
    {34, kNow, "    appMetadataFilePath=null\n"},
    {35, kNow, "    appMetadataSource=0\n"},
    {17, 27,   "    signatures=PackageSignatures{$pkg_hash [4105a778]}\n"},
    {28, kNow, "    signatures=PackageSignatures{$pkg_hash version:2, signatures:[56c73871], past signatures:[]}\n"},
    {17, 22,   "    permissionsFixed=true haveGids=true installStatus=1\n"},
    {23, 27,   "    installPermissionsFixed=true installStatus=1\n"},
    {28, kNow, "    installPermissionsFixed=true\n"},
    {17, kNow, "    pkgFlags=[ $flags ]\n"},
    {34, kNow, "    privatePkgFlags=[ ]\n    apexModuleName=null\n"},
    {23, kNow, "$declares    declared permissions:\n      $name.permission.C2D_MESSAGE: prot=signature, INSTALLED\n"},
};

// What stands between "User N:" and that user's grants.
constexpr LayoutRow kPackageUser[] = {
    {17, kNow, "    User $user: "},
    {24, kNow, "ceDataInode=$inode"},
    {35, kNow, " deDataInode=$inode"},
    {17, kNow, " installed=$installed"},
    {19, 20,   " blocked=$hidden"},
    {21, kNow, " hidden=$hidden"},
    {24, kNow, " suspended=$suspended"},
    {28, 28,   " suspendingPackage=$suspender dialogMessage=null"},
    {29, 29,   " suspendingPackage=$suspender dialogInfo=SuspendDialogInfo: {mDialogMessage = \"$message\" }"},
    {30, kNow, " distractionFlags=0"},
    {17, kNow, " stopped=$stopped notLaunched=$stopped enabled=$enabled"},
    {26, kNow, " instant=false"},
    {27, kNow, " virtual=false"},
    {35, kNow, " quarantined=false"},
    {17, kNow, "\n"},
    {33, kNow, "      installReason=0\n"},
    {35, kNow, "      dataDir=$data\n"},
    {33, kNow, "      firstInstallTime=2024-03-09 08:15:00\n      uninstallReason=0\n"},
    {30, 34,   "    Suspend params:\n      suspendingPackage=$suspender dialogInfo=SuspendDialogInfo: "
               "{mDialogMessage = \"$message\" mNeutralButtonAction = 0}\n"},
    {35, kNow, "    Suspend params:\n      suspendingPackage=<0>$suspender dialogInfo=SuspendDialogInfo: "
               "{mDialogMessage = \"$message\" mNeutralButtonAction = 0} quarantined=false\n\n"},
    {26, 30,   "    overlay paths:\n      $overlay\n"},
    {31, kNow, "      overlay paths:\n        $overlay\n      legacy overlay paths:\n        $overlay\n"},
    {31, 35,   "      \nandroid.test.base overlay paths:\n          $library_overlay\n"},
    {18, kNow, "$is_disabled      lastDisabledCaller: com.android.settings\n"},
};

// And what follows them.
constexpr LayoutRow kPackageUserEnd[] = {
    {28, kNow, "        harmfulAppWarning: $warning\n"},
    {17, 22,   "      disabledComponents:\n      $component.BootReceiver\n"},
    {23, kNow, "      disabledComponents:\n        $component.BootReceiver\n"},
};

constexpr LayoutRow kSharedUserRecord[] = {
    {17, kNow, "  SharedUser [$name] ($hash):\n"},
    {17, 22,   "    userId=$id gids=[$gids]\n"},
    {23, 33,   "    userId=$id\n"},
    {34, kNow, "    appId=$id\n"},
    {29, kNow, "    Packages\n"},
};

constexpr LayoutRow kRuntimeGrant[] = {
    {23, kNow, "        $name: granted=$granted"},
    {23, 28,   "$is_set, flags=[ USER_SET ]"},
    {23, 28,   "$is_fixed, flags=[ SYSTEM_FIXED GRANTED_BY_DEFAULT ]"},
    {29, kNow, "$is_set, flags=[ USER_SET|USER_SENSITIVE_WHEN_GRANTED|USER_SENSITIVE_WHEN_DENIED]"},
    {29, kNow, "$is_fixed, flags=[ SYSTEM_FIXED|GRANTED_BY_DEFAULT]"},
    {23, kNow, "\n"},
};
// clang-format on

bool has_runtime_grants(ApiLevel api) { return api >= ApiLevel{23}; }
bool says_more(ApiLevel api, DumpedAs as) { return as.is_named && api >= ApiLevel{24}; }

void print_install_grants(std::string& out, const Permissions& permissions, ApiLevel api) {
  if (permissions.install.empty()) return;
  out += has_runtime_grants(api) ? "    install permissions:\n" : "    grantedPermissions:\n";
  for (const std::string_view name : permissions.install) {
    out.append("      ").append(name).append(has_runtime_grants(api) ? ": granted=true\n" : "\n");
  }
}

void print_requests(std::string& out, const Permissions& permissions) {
  if (permissions.install.empty() && permissions.runtime.empty()) return;
  out += "    requested permissions:\n";
  for (const std::string_view name : permissions.install) out.append("      ").append(name) += '\n';
  for (const RuntimePermission& one : permissions.runtime)
    out.append("      ").append(one.name) += '\n';
}

// Settings.dumpGidsLPr and dumpRuntimePermissionsLPr.
void print_user_grants(std::string& out, gen::Random& random, const Permissions& permissions,
                       UserId user, ApiLevel api, DumpedAs as) {
  const std::string gids = granted_gids(permissions, ", ");
  if (!gids.empty()) out.append("      gids=[").append(gids).append("]\n");
  if (!permissions.runtime.empty() || says_more(api, as)) out += "      runtime permissions:\n";
  for (const RuntimePermission& permission : permissions.runtime) {
    const bool is_granted = permission.is_granted_to(user);
    // Android keeps no state for a permission that is neither granted nor flagged.
    const int flags = is_granted ? random.between(0, 2) : 1;
    print_rows(out, kRuntimeGrant, api,
               {{"name", permission.name},
                {"granted", java_bool(is_granted)},
                {"is_set", only_if(flags == 1)},
                {"is_fixed", only_if(flags == 2)}});
  }
}

void print_package_user(std::string& out, const Package& package, PackageState state, ApiLevel api,
                        DumpedAs as) {
  if (as.is_hidden_copy) state = {state.user};
  gen::Random random = choices(as.is_hidden_copy ? 0 : package.details, 1000 + state.user.value);
  const bool is_suspended = random.one_in(12);
  const bool has_overlay = state.is_installed && random.one_in(8);
  print_rows(
      out, kPackageUser, api,
      {{"user", std::to_string(state.user.value)},
       {"inode", std::to_string(state.is_installed ? random.below(2000000) : 0)},
       {"installed", java_bool(state.is_installed)},
       {"hidden", java_bool(state.is_hidden)},
       {"suspended", java_bool(is_suspended)},
       {"stopped", java_bool(state.is_stopped)},
       {"enabled", std::to_string(state.enabled)},
       {"data", state.is_installed ? data_folder(package, api, state.user) : "null"},
       {"suspender", only_if(is_suspended, "com.quillon.wellbeing")},
       {"message", random.pick({"Paused until tomorrow", "Blocked: ask User 10"})},
       {"overlay", only_if(has_overlay, "/product/overlay/Gestural/GesturalOverlay.apk")},
       {"library_overlay", only_if(has_overlay && random.one_in(3), "/product/overlay/Lib.apk")},
       {"is_disabled", only_if(state.enabled > 1)}});
  // From API 30 the grants belong to the uid, so the hidden copy shows them too.
  if (package.shared_user.empty() && has_runtime_grants(api) &&
      (!as.is_hidden_copy || api >= ApiLevel{30})) {
    print_user_grants(out, random, package.permissions, state.user, api, as);
  }
  print_rows(out, kPackageUserEnd, api,
             {{"warning", only_if(random.one_in(24), "Fake app: it may steal data")},
              {"component", only_if(random.one_in(8), package.name)}});
}

}  // namespace

std::string identity_hash(Details details, std::uint32_t topic, ApiLevel api) {
  // Dalvik's is an address.
  const std::uint64_t bits = choices(details, topic).below(0xe000000);
  return hex_digits(api < ApiLevel{21} ? 0x41000000 + bits / 128 * 8 : 0x1a2b3c0 + bits);
}

std::string manifest_name(const Package& package) {
  return package.is_renamed ? package.name + ".next" : "";
}

void print_package_record(std::string& out, const Device& device, const Package& package,
                          DumpedAs as) {
  const ApiLevel api = device.api;
  gen::Random random = choices(package.details, as.is_hidden_copy ? 3 : 2);
  const Apk apk = apk_of(package, api, as.is_hidden_copy);
  const SharedUser* shared = device.shared_user_of(package);
  const Permissions& permissions = device.permissions_of(package);
  const std::string own_name = manifest_name(package);
  const bool has_sdk = random.one_in(16);
  print_rows(
      out, kPackageRecord, api,
      {{"name", package.name},
       {"id", std::to_string(package.app_id.value)},
       {"path", apk.code_path},
       {"pkg_hash", identity_hash(package.details, 4, api)},
       {"api", std::to_string(api.value)},
       {"time", random.pick({"2009-01-01 00:00:00", "2024-03-09 08:15:00"})},
       {"flags", !package.is_system                         ? "HAS_CODE"
                 : package.is_updated && !as.is_hidden_copy ? "SYSTEM HAS_CODE UPDATED_SYSTEM_APP"
                                                            : "SYSTEM HAS_CODE"},
       {"title", own_name.empty() ? package.name : own_name},
       {"hash", identity_hash(package.details, as.is_hidden_copy ? 5 : 0, api)},
       {"compat", only_if(!own_name.empty(), package.name)},
       {"gids", shared != nullptr ? "" : granted_gids(permissions, ", ")},
       {"shared", unless_empty(package.shared_user)},
       {"shared_hash", identity_hash(shared != nullptr ? shared->details : 0, 0, api)},
       {"is_alone", only_if(shared == nullptr)},
       {"version", apk.version_code},
       {"version_name",
        random.pick({"1.0", "2.14.3", "null", "3.2 (build 418)", "4.4: final", "1.0 \"Érable\""})},
       {"data", data_folder(package, api)},
       {"library", only_if(random.one_in(8), "android.test.runner")},
       {"sdk", only_if(has_sdk, "com.quillon.ads.sdk")},
       {"has_sdk", only_if(has_sdk)},
       {"installer", unless_empty(apk.installer)},
       {"installer_or_null", unless_empty(apk.installer).value_or("null")},
       {"installer_uid", apk.installer.empty() ? "-1" : "10120"},
       {"declares", only_if(random.one_in(6))}});
  if (says_more(api, as)) print_requests(out, permissions);
  if (has_runtime_grants(api) && (shared == nullptr || says_more(api, as)))
    print_install_grants(out, permissions, api);
  for (std::size_t i = 0; i < device.users.size(); ++i) {
    if (!device.users[i].is_partial) print_package_user(out, package, package.states[i], api, as);
  }
  if (!has_runtime_grants(api)) print_install_grants(out, package.permissions, api);
}

void print_shared_user_record(std::string& out, const Device& device, const SharedUser& shared,
                              DumpedAs as) {
  const ApiLevel api = device.api;
  const std::string id = std::to_string(shared.app_id.value);
  const std::string gids = granted_gids(shared.permissions, ", ");
  print_rows(out, kSharedUserRecord, api,
             {{"name", shared.name},
              {"hash", identity_hash(shared.details, 0, api)},
              {"id", id},
              {"gids", gids}});
  for (const Package& package : device.packages) {
    if (api < ApiLevel{29} || package.shared_user != shared.name) continue;
    out.append("      PackageSetting{").append(identity_hash(package.details, 0, api));
    out.append(" ").append(package.name).append("/").append(id).append("}\n");
  }
  print_install_grants(out, shared.permissions, api);
  if (!has_runtime_grants(api) || (gids.empty() && shared.permissions.runtime.empty())) return;
  gen::Random random = choices(shared.details, 1);
  for (const User& user : device.users) {
    if (user.is_partial) continue;
    out.append("    User ").append(std::to_string(user.id.value)).append(": \n");
    print_user_grants(out, random, shared.permissions, user.id, api, as);
  }
}

}  // namespace uidspec::device
