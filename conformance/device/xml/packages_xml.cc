// packages.xml: Settings.writeLPr.
#include <array>
#include <bit>
#include <cstdio>
#include <span>
#include <string>

#include "device/generate.h"
#include "device/xml/files.h"
#include "device/xml/layout.h"
#include "device/xml/serializer.h"

namespace uidspec::device {
namespace {

using xml::Type;

// Up to Android 5 a system package is granted its permissions anew at each boot, and a member's
// stand only under its shared user. Android 6 to 11 repeat them under the member.
std::span<const std::string_view> stored_permissions(const Device& device, const Package& package) {
  if (device.api >= ApiLevel{23}) return device.permissions_of(package).install;
  if (package.is_system) return {};
  return package.permissions.install;
}

class PackagesWriter {
 public:
  explicit PackagesWriter(const Device& device)
      : device_(device),
        out_(device.api, "packages"),
        // Small devices are many, so most go without the sections that only add bulk.
        is_bulky_(is_full_phone(device) || choices(device.details, 'b').one_in(40)) {}

  xml::Document run() {
    write_versions();
    out_.open("permission-trees").close();
    write_defined_permissions();
    for (const Package& package : device_.packages) write_package(package);
    for (const Package& package : device_.packages) {
      if (package.is_updated) write_first_version(package);
    }
    if (choices(device_.details, 'r').one_in(8)) write_first_version(being_restored());
    for (const SharedUser& shared : device_.shared_users) {
      out_.open("shared-user").string("name", shared.name).number("userId", shared.app_id.value);
      if (is_bulky_) write_signatures(/*is_new=*/false);
      write_permissions(shared.permissions.install);
      out_.close();
    }
    if (is_bulky_) write_domains_and_keys();
    out_.maybe_add_vendor_element(device_.details);
    return out_.finish();
  }

 private:
  void write_versions() {
    const int level = device_.api.value;
    out_.open("last-platform-version").number("internal", level).number("external", level).close();
    out_.open("database-version").number("internal", 3).number("external", 3).close();
    out_.open("version").number("sdkVersion", level).number("databaseVersion", 3);
    if (is_bulky_)
      out_.string("buildFingerprint", kFingerprint).string("fingerprint", kFingerprint);
    out_.close();
  }

  // In the same `item` elements as the permissions that packages hold.
  void write_defined_permissions() {
    out_.open("permissions");
    for (const Package& package : device_.packages) {
      if (!is_bulky_ && !choices(package.details, 'd').one_in(6)) continue;
      out_.open("item").string("name", out_.keep(package.name + ".permission.OWN_RECEIVER"));
      out_.string("package", package.name).number("protection", 2).close();
    }
    out_.close();
  }

  void write_path(const Package& package, bool is_in_system) {
    const std::string_view end = device_.api < ApiLevel{21} ? ".apk" : "";
    const std::string path =
        is_in_system                 ? "/system/app/" + package.name + std::string(end)
        : device_.api < ApiLevel{26} ? "/data/app/" + package.name + "-1" + std::string(end)
        : device_.api < ApiLevel{30} ? "/data/app/" + package.name + "-Zq_1=="
                                     : "/data/app/~~k-7w==/" + package.name + "-Zq_1==";
    out_.string("name", out_.keep(package.name)).string("codePath", out_.keep(path));
    if (is_bulky_) {
      out_.string("nativeLibraryPath", out_.keep(path + "/lib"))
          .string("primaryCpuAbi", "arm64-v8a");
    }
  }

  void write_times(gen::Random& random) {
    const std::int64_t time = any_time(random);
    for (const char* name : {"ft", "it", "ut"}) out_.number(name, time, Type::kLongHex);
    out_.number("version", random.pick({1, 34, 2'000'000'007}), Type::kLong);
    out_.number("targetSdkVersion", device_.api.value);
  }

  void write_id(const Package& package) {
    out_.number(package.shared_user.empty() ? "userId" : "sharedUserId", package.app_id.value);
  }

  void write_package(const Package& package) {
    gen::Random random = choices(package.details, 'p');
    out_.open("package");
    write_path(package, package.is_system && !package.is_updated);
    // ApplicationInfo's FLAG_HAS_CODE, FLAG_SYSTEM and FLAG_UPDATED_SYSTEM_APP. With FLAG_MULTIARCH
    // the number is negative.
    const std::int64_t flags = 4 | (package.is_system ? 1 : 0) | (package.is_updated ? 0x80 : 0) |
                               (device_.api >= ApiLevel{21} && random.one_in(4) ? 1LL << 31 : 0);
    out_.number("flags", flags).number("publicFlags", flags).number("privateFlags", 0);
    write_times(random);
    write_id(package);
    if (package.shared_user.empty()) out_.boolean("isSdkLibrary", false);
    if (!package.is_system && (is_bulky_ || random.one_in(4))) {
      out_.string("installer", "com.android.vending").number("installerUid", 10099);
      out_.string("installInitiator", "com.android.vending");
    }
    out_.number("packageSource", 0);
    if (package.is_system && random.one_in(2)) out_.boolean("isOrphaned", true);
    out_.number("loadingProgress", std::bit_cast<std::int32_t>(1.0F), Type::kFloat);
    out_.number("loadingCompletedTime", 0, Type::kLongHex);
    if (out_.writes("domainSetId")) out_.string("domainSetId", domain_set_id(package));

    if (is_bulky_ || random.one_in(8)) write_signatures(!package.is_system || random.one_in(2));
    if (device_.api >= ApiLevel{23} || !package.is_system)
      write_permissions(stored_permissions(device_, package));
    if (is_bulky_) {
      out_.open("proper-signing-keyset").number("identifier", certificates_, Type::kLong).close();
    }
    out_.maybe_add_vendor_element(package.details);
    out_.close();
  }

  // While an update is being uninstalled, the file has only the first version of its package.
  Package being_restored() const {
    return {.name = "com.android.restored", .app_id = unused_app_id(device_, 10500)};
  }

  void write_first_version(const Package& package) {
    gen::Random random = choices(package.details, 'u');
    out_.open("updated-package");
    write_path(package, /*is_in_system=*/true);
    write_times(random);
    write_id(package);
    out_.number("loadingProgress", 0, Type::kFloat)
        .number("loadingCompletedTime", 0, Type::kLongHex);
    // The first version has permissions of its own, which are no longer anybody's.
    static constexpr std::string_view kOld[] = {"android.permission.GET_TASKS"};
    if (package.shared_user.empty()) write_permissions(kOld);
    out_.close();
  }

  // PackageSignatures.writeXml. A certificate is spelled out only where it is first used.
  void write_signatures(bool is_new) {
    out_.open("sigs").number("count", 1).number("schemeVersion", 3).open("cert");
    if (is_new || certificates_ == 0) {
      out_.number("index", certificates_++).string("key", der_bytes(1420), Type::kBytesHex);
    } else {
      out_.number("index", 0);
    }
    out_.close().close();
  }

  void write_permissions(std::span<const std::string_view> names) {
    if (names.empty() && device_.api >= ApiLevel{23}) return;
    out_.open("perms");
    for (const std::string_view name : names) {
      out_.open("item").string("name", name).boolean("granted", true);
      out_.number("flags", 0, Type::kIntHex).close();
    }
    out_.close();
  }

  // DomainVerificationPersistence.writeToXml and KeySetManagerService.writeKeySetManagerServiceLPr.
  void write_domains_and_keys() {
    out_.open("domain-verifications").open("active");
    for (const Package& package : device_.packages) {
      out_.open("package-state").string("packageName", package.name);
      out_.string("id", domain_set_id(package)).close();
    }
    out_.close().open("restored").close().close();
    out_.open("keyset-settings").open("keys");
    for (int id = 1; id <= certificates_; ++id) {
      out_.open("public-key").number("identifier", id, Type::kLong);
      out_.string("value", der_bytes(550), Type::kBytesBase64).close();
    }
    out_.close().close();
  }

  std::string_view domain_set_id(const Package& package) {
    std::array<char, 9> start{};
    std::snprintf(start.data(), start.size(), "%08x", package.details);
    return out_.keep(std::string(start.data()) + "-341f-4d0f-8484-96816a0c57e2");
  }

  // Stands for a certificate or a key with 4,096 bits, whose size this is. On a small device it is
  // only the start of one.
  std::string_view der_bytes(std::uint16_t size) {
    gen::Random random(certificates_);
    std::string bytes = "\x30\x82" + number_bytes(size - 4, Type::kInt).substr(2);
    while (is_bulky_ && bytes.size() < size) bytes += number_bytes(random.bits32(), Type::kInt);
    return out_.keep(std::move(bytes));
  }

  const Device& device_;
  Serializer out_;
  const bool is_bulky_;
  int certificates_ = 0;
};

}  // namespace

xml::Document packages_xml(const Device& device) { return PackagesWriter(device).run(); }

PackageIds package_ids(const Device& device) {
  PackageIds ids;
  for (const SharedUser& shared : device.shared_users)
    ids.shared_users[shared.name] = {shared.app_id};
  for (const Package& package : device.packages) {
    ids.packages.emplace(package.name, package.app_id);
    if (!package.shared_user.empty())
      ids.shared_users[package.shared_user].members.insert(package.name);
  }
  return ids;
}

GrantedPermissions install_grants(const Device& device) {
  GrantedPermissions grants;
  if (!levels_of_part("package", "perms").contains(device.api.value)) return grants;
  for (const Package& package : device.packages) {
    for (const std::string_view name : stored_permissions(device, package))
      grants.packages[package.name].emplace(name);
  }
  for (const SharedUser& shared : device.shared_users) {
    for (const std::string_view name : shared.permissions.install)
      grants.shared_users[shared.name].emplace(name);
  }
  return grants;
}

}  // namespace uidspec::device
