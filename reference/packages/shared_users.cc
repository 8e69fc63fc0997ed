#include "uidspec/packages/shared_users.h"

#include <utility>

#include "packages/id_table.h"
#include "packages/package_parser.h"
#include "packages/shared_user_rules.h"

namespace uidspec::shared_users {
namespace {

using pm::Refused;

enum class Scan { kSystemImage, kBoot, kInstall };

// The value at `name`, or null.
template <typename Value>
Value* find_in(std::map<std::string, Value>& values, const std::string& name) {
  const auto found = values.find(name);
  return found == values.end() ? nullptr : &found->second;
}

}  // namespace

struct PackageManager::Impl {
  // Settings.getSharedUserLPw. Null if the shared user is new and no id is left.
  SharedUserSetting* find_or_create_shared_user(const std::string& name) {
    if (SharedUserSetting* known = find_in(state.shared_users, name)) return known;
    const std::optional<AppId> id = ids.allocate();
    if (!id) return nullptr;
    unsaved_shared_users.push_back(name);
    return &(state.shared_users[name] = {*id});
  }

  // SharedUserSetting.removePackage.
  void remove_member(const std::string& shared_user, const std::string& package) {
    auto& members = state.shared_users.at(shared_user).members;
    members.erase(members.find(package));
  }

  // Settings.checkAndPruneSharedUserLPw: removes a shared user without members, and frees its id.
  bool prune_if_empty(const std::string& name) {
    const auto shared_user = state.shared_users.find(name);
    if (!shared_user->second.members.empty()) return false;
    ids.release(shared_user->second.app_id);
    state.shared_users.erase(shared_user);
    return true;
  }

  // preparePackageLI, for a package that has a record.
  tl::expected<void, Failure> check_update(const Apk& apk, const PackageSetting& record) {
    if (record.system) return Refused(Failure::kSystemUpdate);
    const SigningDetails signing = signing_of(apk);
    if (!may_update(record, signing)) return Refused(Failure::kUpdateIncompatible);
    const SharedUserSetting* present = find_in(state.shared_users, record.shared_user);
    if (present && !can_join(state, *present, apk.package, signing, JoinType::kUpdate, api)) {
      return Refused(Failure::kSharedUserIncompatible);
    }
    if (changes_shared_user(apk, record, find_in(apks, apk.package), api)) {
      return Refused(reports_uid_changed(api) ? Failure::kUidChanged
                                              : Failure::kSharedUserIncompatible);
    }
    return {};
  }

  // commitReconciledScanResultLocked, when a record gives way to one with another shared user. A
  // record without a shared user keeps its id taken until the next boot.
  void discard(const std::string& package, const PackageSetting& record) {
    if (record.shared_user.empty() || !replaced_record_leaves_shared_user(api)) return;
    remove_member(record.shared_user, package);
    if (pruning_frees_the_id(api)) prune_if_empty(record.shared_user);
  }

  // scanPackageNewLI, reconcilePackages and the commit.
  tl::expected<AppId, Failure> scan_package(const Apk& apk, Scan scan) {
    const PackageSetting* old = find_in(state.packages, apk.package);
    PackageSetting record{.shared_user = shared_user_to_join(apk, old, api),
                          .signing = signing_of(apk),
                          .system = scan == Scan::kSystemImage,
                          .scanned = true,
                          .accepted = true,
                          .leaving = is_leaving(apk, api)};
    const bool is_new = old == nullptr || old->shared_user != record.shared_user;

    SharedUserSetting* shared_user = nullptr;
    if (!record.shared_user.empty()) {
      shared_user = find_or_create_shared_user(record.shared_user);
      if (!shared_user) return Refused(Failure::kInsufficientStorage);
    }
    // SCAN_REQUIRE_KNOWN. A boot reports no error, so any will do.
    if (scan == Scan::kBoot && old == nullptr) return Refused(Failure::kUpdateIncompatible);

    if (shared_user) {
      const bool joins = can_join(state, *shared_user, apk.package, record.signing,
                                  is_new ? JoinType::kInstall : JoinType::kUpdate, api);
      if (!joins && scan != Scan::kSystemImage) return Refused(Failure::kSharedUserIncompatible);
      if (scan == Scan::kInstall && restricts_platform_signed_installs(api) &&
          pm::is_platform_signer(apk.certs)) {
        return Refused(Failure::kBadSharedUserId);
      }
      // The system image is believed: "signature changed; retaining data".
      shared_user->signing =
          joins ? signing_after_join(state, *shared_user, apk.package, record.signing, api)
                : record.signing;
      if (is_new) shared_user->members.insert(apk.package);
      record.app_id = shared_user->app_id;
    } else {
      const std::optional<AppId> id = is_new ? ids.allocate() : old->app_id;
      if (!id) return Refused(Failure::kInsufficientStorage);
      record.app_id = *id;
    }

    if (is_new && old) discard(apk.package, *old);
    return (state.packages[apk.package] = std::move(record)).app_id;
  }

  // Settings.readLPw. A built-in name is bound to its fixed id before the file is read.
  void restore(State saved) {
    state = std::move(saved);
    ids = pm::IdTable(api);
    std::erase_if(state.shared_users, [&](const auto& entry) {
      const std::optional<AppId> fixed = built_in_id(entry.first, api);
      return fixed ? *fixed != entry.second.app_id : !ids.claim(entry.second.app_id);
    });
    std::erase_if(state.packages, [&](const auto& entry) {
      const PackageSetting& record = entry.second;
      return record.shared_user.empty() ? !ids.claim(record.app_id)
                                        : !state.shared_users.contains(record.shared_user);
    });
    for (auto& entry : state.shared_users) entry.second.members.clear();
    for (auto& [package, record] : state.packages) {
      record.scanned = record.accepted = record.leaving = false;
      if (auto* joined = find_in(state.shared_users, record.shared_user)) {
        joined->members.insert(package);
      }
    }
  }

  // Of the built-in shared users, only those that the system image names are added: the others
  // would be pruned before anything could join them.
  void scan_system_image() {
    for (const Apk& apk : system) {
      if (const std::optional<AppId> fixed = built_in_id(apk.shared_user, api)) {
        state.shared_users.try_emplace(apk.shared_user, SharedUserSetting{*fixed});
      }
      scan_package(apk, Scan::kSystemImage);
    }
  }

  // Settings.pruneSharedUsersLPw.
  void prune_shared_users() {
    std::erase_if(state.shared_users, [&](const auto& entry) {
      if (!entry.second.members.empty()) return false;
      if (pruning_frees_the_id(api)) ids.release(entry.second.app_id);
      return true;
    });
  }

  // scanDirLI on /data/app, which deletes an APK that fails.
  void scan_installed_apks() {
    std::erase_if(apks,
                  [&](const auto& entry) { return !scan_package(entry.second, Scan::kBoot); });
  }

  // Settings.writeLPr. All that ever goes unsaved is the shared user of a refused install.
  void save() { unsaved_shared_users.clear(); }

  ApiLevel api;
  std::vector<Apk> system;
  pm::IdTable ids{api};
  State state;
  std::map<std::string, Apk> apks;  // In /data/app, by package.
  std::vector<std::string> unsaved_shared_users;
};

PackageManager::PackageManager(ApiLevel api, std::vector<Apk> system)
    : impl_(new Impl{api, std::move(system)}) {
  impl_->system.insert(impl_->system.begin(),
                       {"android", "android.uid.system", {pm::Certificate::platform()}});
  boot_from({});
}

PackageManager::PackageManager(const PackageManager& other) : impl_(new Impl(*other.impl_)) {}

PackageManager& PackageManager::operator=(const PackageManager& other) {
  impl_ = std::make_unique<Impl>(*other.impl_);
  return *this;
}

PackageManager::~PackageManager() = default;

tl::expected<AppId, Failure> PackageManager::install(const Apk& apk) {
  auto checked = pm::parse_package(apk.package, apk.shared_user, apk.certs);
  if (!checked) return Refused(checked.error());
  if (!apk.lineage.empty() && apk.certs.size() != 1) return Refused(Failure::kNoCertificates);
  if (const PackageSetting* record = find_in(impl_->state.packages, apk.package)) {
    checked = impl_->check_update(apk, *record);
    if (!checked) return Refused(checked.error());
  }
  auto id = impl_->scan_package(apk, Scan::kInstall);
  if (id) {
    impl_->apks[apk.package] = apk;
    impl_->save();
  }
  return id;
}

// removePackageDataLIF and Settings.removePackageLPw.
tl::expected<std::optional<AppId>, Failure> PackageManager::uninstall(const std::string& package,
                                                                      AppData data) {
  const auto found = impl_->state.packages.find(package);
  if (found == impl_->state.packages.end() || found->second.system) {
    return Refused(Failure::kDeleteFailed);
  }
  PackageSetting& record = found->second;
  record.scanned = false;
  impl_->apks.erase(package);
  impl_->save();
  if (data == AppData::kKeep) return std::nullopt;

  std::optional<AppId> freed = record.app_id;
  if (record.shared_user.empty()) {
    impl_->ids.release(record.app_id);
  } else {
    impl_->remove_member(record.shared_user, package);
    if (!impl_->prune_if_empty(record.shared_user)) freed.reset();
  }
  impl_->state.packages.erase(found);
  return freed;
}

void PackageManager::reboot() {
  for (const std::string& name : impl_->unsaved_shared_users) impl_->state.shared_users.erase(name);
  boot_from(std::move(impl_->state));
}

// The constructor of PackageManagerService.
void PackageManager::boot_from(State saved) {
  impl_->restore(std::move(saved));
  impl_->scan_system_image();
  impl_->prune_shared_users();
  impl_->scan_installed_apks();
  impl_->save();
}

ApiLevel PackageManager::api() const { return impl_->api; }

const State& PackageManager::state() const { return impl_->state; }

}  // namespace uidspec::shared_users
