#include "packages/scan.h"

#include <utility>

#include "packages/package_parser.h"

namespace uidspec::pm {
namespace {

bool accepts(const std::optional<Certificates>& known, const Apk& apk) {
  return !known || certificates_match(*known, apk.certs);
}

std::optional<std::string> shared_user_of(const Apk& apk) {
  if (apk.shared_user.empty()) return std::nullopt;
  return apk.shared_user;
}

// Settings.getPackageLPw, for a package without a usable record: takes an id, stores nothing.
tl::expected<PackageSetting, Failure> fresh_record(Settings& settings, const Apk& apk) {
  std::optional<AppId> id;
  if (apk.shared_user.empty()) {
    id = settings.ids.allocate();
  } else if (const SharedUserSetting* shared =
                 settings.find_or_create_shared_user(apk.shared_user)) {
    id = shared->app_id;
  }
  // A file can give a shared user a negative id, which Android takes for "none left".
  if (!id || id->value < 0) return Refused(Failure::kInsufficientStorage);
  return PackageSetting{*id, shared_user_of(apk)};
}

// A system image may change a package's signer, but a member's only to its shared user's.
bool may_change_signer(const Settings& settings, const PackageSetting& record) {
  return !record.shared_user || settings.shared_users.at(*record.shared_user).certs.has_value();
}

// The second half of verifySignaturesLP.
tl::expected<void, Failure> verify_shared_user(const Settings& settings,
                                               const PackageSetting& record, const Apk& apk) {
  if (record.shared_user && !accepts(settings.shared_users.at(*record.shared_user).certs, apk)) {
    return Refused(Failure::kSharedUserIncompatible);
  }
  return {};
}

}  // namespace

std::string next_code_path(const Storage& storage, const std::string& package) {
  for (int suffix = 1;; ++suffix) {
    std::string path = "/data/app/" + package + "-" + std::to_string(suffix);
    if (!storage.apks.contains(path)) return path;
  }
}

tl::expected<void, Failure> verify_signatures(const Settings& settings,
                                              const PackageSetting& record, const Apk& apk) {
  if (!accepts(record.certs, apk)) return Refused(Failure::kUpdateIncompatible);
  return verify_shared_user(settings, record, apk);
}

tl::expected<PackageSetting*, Failure> scan_package(Settings& settings, Storage& storage,
                                                    const Apk& apk, const std::string& path,
                                                    Scan scan) {
  PackageSetting* stored = settings.find_record(apk.package, shared_user_of(apk));
  tl::expected<PackageSetting, Failure> fresh =
      stored ? PackageSetting{} : fresh_record(settings, apk);
  if (!fresh) return Refused(fresh.error());
  const PackageSetting& candidate = stored ? *stored : *fresh;

  const auto verified = scan == Scan::kSystemImage && may_change_signer(settings, candidate)
                            ? verify_shared_user(settings, candidate, apk)
                            : verify_signatures(settings, candidate, apk);
  if (!verified) return Refused(verified.error());

  // A boot wipes data that has the wrong owner; an install gives up.
  AppId& data_owner = storage.data_owners.try_emplace(apk.package, candidate.app_id).first->second;
  if (scan == Scan::kInstall && data_owner != candidate.app_id) {
    return Refused(Failure::kUidChanged);
  }
  data_owner = candidate.app_id;

  // Settings.insertPackageSettingLPw.
  if (!stored) stored = &settings.add_record(apk.package, std::move(*fresh));
  stored->code_path = path;
  stored->certs = apk.certs;
  stored->system = scan == Scan::kSystemImage;
  stored->scanned = true;
  settings.set_requests(apk.package, apk.permissions);
  if (stored->shared_user) {
    auto& shared_certs = settings.shared_users[*stored->shared_user].certs;
    if (!shared_certs) shared_certs = apk.certs;
  }
  return stored;
}

}  // namespace uidspec::pm
