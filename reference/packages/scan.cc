#include "packages/scan.h"

#include <string_view>
#include <utility>

#include "packages/ascii.h"

namespace uidspec::pm {
namespace {

using Refused = tl::unexpected<Failure>;

// PackageParser.validateName: at least one dot, and each part empty or [A-Za-z][A-Za-z0-9_]*.
bool is_dotted_name(std::string_view name) {
  char previous = '.';
  for (const char c : lower_case(name)) {
    const bool may_start = c == '.' || ('a' <= c && c <= 'z');
    const bool may_follow = c == '_' || ('0' <= c && c <= '9');
    if (!may_start && !(may_follow && previous != '.')) return false;
    previous = c;
  }
  return name.find('.') != name.npos;
}

// FileUtils.isValidExtFilename, for a dotted name.
bool is_file_name(std::string_view name) {
  return name != "." && name != ".." && name.size() <= 255;
}

bool accepts(const std::optional<Certificates>& known, const Apk& apk) {
  return !known || certificates_match(*known, apk.certs);
}

std::optional<std::string> shared_user_of(const Apk& apk) {
  if (apk.shared_user.empty()) return std::nullopt;
  return apk.shared_user;
}

// Settings.getPackageLPw, for a package without a usable record: takes an id, stores nothing.
tl::expected<Record, Failure> fresh_record(Settings& settings, const Apk& apk) {
  std::optional<AppId> id;
  if (apk.shared_user.empty()) {
    id = settings.ids.allocate();
  } else if (const SharedUser* shared = settings.find_or_create_shared_user(apk.shared_user)) {
    id = shared->app_id;
  }
  // A file can give a shared user a negative id, which Android takes for "none left".
  if (!id || id->value < 0) return Refused(Failure::kInsufficientStorage);
  return Record{*id, shared_user_of(apk)};
}

// A system image may change a package's signer, but a member's only to its shared user's.
bool may_change_signer(const Settings& settings, const Record& record) {
  return !record.shared_user || settings.shared_users.at(*record.shared_user).certs.has_value();
}

}  // namespace

std::string next_code_path(const Storage& storage, const std::string& package) {
  for (int suffix = 1;; ++suffix) {
    std::string path = "/data/app/" + package + "-" + std::to_string(suffix);
    if (!storage.apks.contains(path)) return path;
  }
}

tl::expected<void, Failure> parse_package(const Apk& apk) {
  if (apk.package != "android") {
    if (!is_dotted_name(apk.package) || !is_file_name(apk.package)) {
      return Refused(Failure::kBadPackageName);
    }
    if (!apk.shared_user.empty() && !is_dotted_name(apk.shared_user)) {
      return Refused(Failure::kBadSharedUserId);
    }
  }
  if (apk.certs.empty()) return Refused(Failure::kNoCertificates);
  return {};
}

tl::expected<void, Failure> verify_signatures(const Settings& settings, const Record& record,
                                              const Apk& apk) {
  if (!accepts(record.certs, apk)) return Refused(Failure::kUpdateIncompatible);
  if (record.shared_user && !accepts(settings.shared_users.at(*record.shared_user).certs, apk)) {
    return Refused(Failure::kSharedUserIncompatible);
  }
  return {};
}

tl::expected<Record*, Failure> scan_package(Settings& settings, Storage& storage, const Apk& apk,
                                            const std::string& path, Scan scan) {
  Record* stored = settings.find_record(apk.package, shared_user_of(apk));
  tl::expected<Record, Failure> candidate = stored ? *stored : fresh_record(settings, apk);
  if (!candidate) return Refused(candidate.error());

  if (scan == Scan::kSystemImage && may_change_signer(settings, *candidate)) {
    candidate->certs.reset();
  }
  if (const auto verified = verify_signatures(settings, *candidate, apk); !verified) {
    return Refused(verified.error());
  }

  // A boot wipes data that has the wrong owner; an install gives up.
  AppId& data_owner = storage.data_owners.try_emplace(apk.package, candidate->app_id).first->second;
  if (scan == Scan::kInstall && data_owner != candidate->app_id) {
    return Refused(Failure::kUidChanged);
  }
  data_owner = candidate->app_id;

  // Settings.insertPackageSettingLPw.
  if (!stored) stored = &settings.add_record(apk.package, std::move(*candidate));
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
