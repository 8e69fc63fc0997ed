#include <vector>

#include "packages/package_parser.h"
#include "packages/permissions.h"
#include "packages/scan.h"

namespace uidspec::pm {
namespace {

// An APK that fails stays on the disk without a word, and the next boot tries it again.
void scan_at_boot(Settings& settings, Storage& storage, const Apk& apk, const std::string& path,
                  Scan scan) {
  if (const auto known = settings.records.find(apk.package); known != settings.records.end()) {
    if (known->second.scanned) return;
    if (scan == Scan::kBoot && known->second.code_path != path) return;  // SCAN_REQUIRE_KNOWN.
  }
  if (parse_package(apk.package, apk.shared_user, apk.certs)) {
    scan_package(settings, storage, apk, path, scan);
  }
}

void scan_system_image(const Device& device, Settings& settings, Storage& storage) {
  static const Apk platform{"android", "android.uid.system", {Certificate::platform()}};
  scan_at_boot(settings, storage, platform, "/system/framework/framework-res.apk",
               Scan::kSystemImage);
  for (const Apk& apk : device.system) {
    scan_at_boot(settings, storage, apk, "/system/app/" + apk.package, Scan::kSystemImage);
  }
}

// Only the record goes: its id stays taken, or its shared user keeps it as a member.
void drop_vanished_system_packages(Settings& settings) {
  std::erase_if(settings.records,
                [](const auto& entry) { return entry.second.system && !entry.second.scanned; });
}

// PackageManagerService.cleanupInstallFailedPackage.
void remove_incomplete_installs(Settings& settings, Storage& storage) {
  std::vector<std::string> incomplete;
  for (const auto& [package, record] : settings.records) {
    if (record.incomplete) incomplete.push_back(package);
  }
  for (const std::string& package : incomplete) {
    storage.apks.erase(settings.records[package].code_path);
    settings.remove_record(package);
  }
}

// Settings.pruneSharedUsersLPw. Only the name goes: the id stays taken, with its grants.
void prune_shared_users(Settings& settings) {
  std::erase_if(settings.shared_users,
                [](const auto& entry) { return entry.second.members.empty(); });
}

}  // namespace

void finish_boot(const Device& device, Settings& settings, Storage& storage) {
  scan_system_image(device, settings, storage);
  drop_vanished_system_packages(settings);
  remove_incomplete_installs(settings, storage);
  prune_shared_users(settings);
  for (const auto& [path, apk] : storage.apks) {
    scan_at_boot(settings, storage, apk, path, Scan::kBoot);
  }
  for (const auto& [package, record] : settings.records) {
    grant_at_boot(device, record, settings.grants(record.app_id));
  }
  settings.save();
}

}  // namespace uidspec::pm
