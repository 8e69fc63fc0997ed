#include "uidspec/packages/package_manager.h"

#include <algorithm>
#include <utility>

#include "packages/package_parser.h"
#include "packages/permissions.h"
#include "packages/scan.h"
#include "uidspec/ids/user_handle.h"

namespace uidspec::pm {

struct PackageManager::Impl {
  PackageSetting* find(const std::string& package) {
    const auto found = settings.records.find(package);
    return found == settings.records.end() ? nullptr : &found->second;
  }

  void boot(Settings read) {
    settings = std::move(read);
    finish_boot(device, settings, storage);
  }

  // What grantRuntimePermission and revokeRuntimePermission check before they call `change`.
  Result<void> change_runtime_grant(const std::string& package, const std::string& permission,
                                    UserId user, decltype(add_runtime_grant)& change) {
    if (!device.users.contains(user)) return {};
    const PackageSetting* record = find(package);
    if (!record || !record->scanned) {
      return fail(ErrorCode::kIllegalArgument, "no package " + package + " is installed");
    }
    const Protection protection = protection_of(device, permission);
    if (protection == Protection::kUndefined) {
      return fail(ErrorCode::kIllegalArgument, "nobody declares " + permission);
    }
    if (std::find(record->requests.begin(), record->requests.end(), permission) ==
        record->requests.end()) {
      return fail(ErrorCode::kSecurity, package + " does not request " + permission);
    }
    if (protection != Protection::kDangerous) {
      return fail(ErrorCode::kSecurity, permission + " is not a runtime permission");
    }
    change(settings.grants(record->app_id), permission, user);
    return {};
  }

  Device device;
  Settings settings;
  Storage storage;
};

std::string_view failure_name(Failure failure) {
  switch (failure) {
    case Failure::kBadPackageName:
      return "INSTALL_PARSE_FAILED_BAD_PACKAGE_NAME";
    case Failure::kBadSharedUserId:
      return "INSTALL_PARSE_FAILED_BAD_SHARED_USER_ID";
    case Failure::kNoCertificates:
      return "INSTALL_PARSE_FAILED_NO_CERTIFICATES";
    case Failure::kUpdateIncompatible:
      return "INSTALL_FAILED_UPDATE_INCOMPATIBLE";
    case Failure::kSharedUserIncompatible:
      return "INSTALL_FAILED_SHARED_USER_INCOMPATIBLE";
    case Failure::kInsufficientStorage:
      return "INSTALL_FAILED_INSUFFICIENT_STORAGE";
    case Failure::kUidChanged:
      return "INSTALL_FAILED_UID_CHANGED";
    case Failure::kDeleteFailed:
      return "DELETE_FAILED_INTERNAL_ERROR";
    case Failure::kSystemUpdate:
      break;
  }
  return "not_modelled";
}

PackageManager::PackageManager(Device device) : impl_(new Impl{std::move(device)}) {
  finish_boot(impl_->device, impl_->settings, impl_->storage);
}

PackageManager::PackageManager(const PackageManager& other) : impl_(new Impl(*other.impl_)) {}

PackageManager& PackageManager::operator=(const PackageManager& other) {
  impl_ = std::make_unique<Impl>(*other.impl_);
  return *this;
}

PackageManager::~PackageManager() = default;

tl::expected<AppId, Failure> PackageManager::install(const Apk& apk) {
  auto& [device, settings, storage] = *impl_;
  const PackageSetting* old = impl_->find(apk.package);
  auto checked = parse_package(apk.package, apk.shared_user, apk.certs);
  if (checked && old) checked = verify_signatures(settings, *old, apk);
  if (!checked) return Refused(checked.error());
  if (old && old->system) return Refused(Failure::kSystemUpdate);

  const std::optional<std::string> replaced_path =
      old && old->scanned ? std::optional(old->code_path) : std::nullopt;
  const std::string path = next_code_path(storage, apk.package);
  const auto record = scan_package(settings, storage, apk, path, Scan::kInstall);
  if (!record) {
    // replaceNonSystemPackageLI rescans the old APK and grants again to every package. Both find
    // everything as they left it, so only the save shows.
    if (replaced_path) {
      settings.save();
    } else {
      storage.data_owners.erase(apk.package);  // SCAN_DELETE_DATA_ON_FAILURES.
    }
    return Refused(record.error());
  }

  storage.apks[path] = apk;
  if (replaced_path) storage.apks.erase(*replaced_path);
  const AppId id = (*record)->app_id;
  grant_at_install(device, **record, settings.grants(id));
  settings.save();
  return id;
}

tl::expected<std::optional<AppId>, Failure> PackageManager::uninstall(const std::string& package,
                                                                      AppData data) {
  auto& [device, settings, storage] = *impl_;
  PackageSetting* record = impl_->find(package);
  if (!record || record->system) return Refused(Failure::kDeleteFailed);

  storage.apks.erase(record->code_path);
  record->scanned = false;
  std::optional<AppId> freed;
  if (data == AppData::kDelete) {
    const PackageSetting removed = *record;
    storage.data_owners.erase(package);
    freed = settings.remove_record(package);
    if (!freed) revoke_after_leaving(device, settings, package, removed);
  }
  settings.save();
  return freed;
}

Result<void> PackageManager::reboot() {
  Result<Settings> read = write_and_read_settings(impl_->device, impl_->settings);
  if (!read) return tl::unexpected<Error>(read.error());
  impl_->boot(std::move(*read));
  return {};
}

Result<void> PackageManager::load(const SettingsFiles& files, const std::vector<Apk>& apks) {
  Result<Settings> read = read_settings(impl_->device, files);
  if (!read) return tl::unexpected<Error>(read.error());
  impl_->storage = {};
  for (const Apk& apk : apks) impl_->storage.apks[next_code_path({}, apk.package)] = apk;
  impl_->boot(std::move(*read));
  return {};
}

Result<void> PackageManager::grant_runtime(const std::string& package,
                                           const std::string& permission, UserId user) {
  return impl_->change_runtime_grant(package, permission, user, add_runtime_grant);
}

Result<void> PackageManager::revoke_runtime(const std::string& package,
                                            const std::string& permission, UserId user) {
  return impl_->change_runtime_grant(package, permission, user, remove_runtime_grant);
}

bool PackageManager::check_permission(const std::string& permission, Uid uid) const {
  const UserId user = get_user_id(uid);
  if (!device().users.contains(user)) return false;
  const Grants& grants = std::as_const(impl_->settings).grants(get_app_id(uid));
  return holds(grants, permission, user) ||
         (permission == "android.permission.ACCESS_COARSE_LOCATION" &&
          holds(grants, "android.permission.ACCESS_FINE_LOCATION", user));
}

const Device& PackageManager::device() const { return impl_->device; }

State PackageManager::state() const {
  const Settings& settings = impl_->settings;
  State state;
  for (const auto& [name, record] : settings.records) {
    state.packages[name] = {
        record.app_id,   record.shared_user,
        record.certs,    record.scanned,
        record.requests, record.shared_user ? Grants{} : settings.grants(record.app_id)};
  }
  for (const auto& [name, shared] : settings.shared_users) {
    state.shared_users[name] = {shared.app_id, shared.certs, shared.members,
                                settings.grants(shared.app_id)};
  }
  return state;
}

const std::map<std::string, PackageSetting>& PackageManager::packages() const {
  return impl_->settings.records;
}

const std::map<std::string, SharedUserSetting>& PackageManager::shared_users() const {
  return impl_->settings.shared_users;
}

SettingsFiles PackageManager::saved_files() const {
  return write_settings(impl_->device, impl_->settings);
}

}  // namespace uidspec::pm
