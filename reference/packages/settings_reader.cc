#include <utility>
#include <vector>

#include "formats/unicode.h"
#include "packages/permissions.h"
#include "packages/settings.h"
#include "uidspec/formats/xml.h"

namespace uidspec::pm {
namespace {

using xml::Element;

// An attribute as Integer.parseInt reads it; nothing if it is absent or no number.
std::optional<int> number(const Element& element, std::string_view name) {
  const xml::Attribute* attribute = element.find(name);
  return attribute ? attribute->int32() : std::nullopt;
}

// An attribute as Boolean.parseBoolean reads it; true if it is absent.
bool is_true_or_absent(const Element& element, std::string_view name) {
  const xml::Attribute* attribute = element.find(name);
  return attribute == nullptr || attribute->boolean();
}

// The newest attribute that the record has decides; the oldest files have only system packages.
bool is_flagged_system(const Element& package) {
  for (const char* flags : {"publicFlags", "flags"}) {
    if (package.find(flags)) return (number(package, flags).value_or(0) & 1) != 0;
  }
  return is_true_or_absent(package, "system");
}

class SettingsReader {
 public:
  SettingsReader(const Device& device, Settings& into) : device_(device), settings_(into) {}

  void read_packages(const Element& root) {
    for (const Element& element : root.children()) {
      if (element.tag() == "permissions") read_permission_list(element);
      if (element.tag() == "package") read_package(element);
      if (element.tag() == "shared-user") read_shared_user(element);
    }
    attach_pending_members();
  }

  // RuntimePermissionPersistence.parseRuntimePermissionsLPr.
  void read_runtime_permissions(const Element& root, UserId user) {
    for (const Element& element : root.children()) {
      if (element.tag() == "pkg") read_runtime_owner(element, settings_.records, user);
      if (element.tag() == "shared-user") read_runtime_owner(element, settings_.shared_users, user);
    }
  }

  std::optional<std::string> fault;  // Something that would crash Android's boot.

 private:
  // readPermissionsLPw.
  void read_permission_list(const Element& list) {
    for (const Element& item : list.children()) {
      const auto name = item.get("name");
      if (item.tag() == "item" && name && item.find("package")) {
        settings_.listed_permissions.insert(*name);
      }
    }
  }

  // readPackageLPw. The children of a record that is dropped here go unread, keys and all.
  void read_package(const Element& element) {
    const auto name = element.get("name");
    auto path = element.get("codePath");
    const auto own_id = element.find("userId") ? number(element, "userId") : 0;
    if (!name || !path || !own_id) return;
    PackageSetting record{.code_path = std::move(*path), .system = is_flagged_system(element)};

    if (*own_id > 0) {
      // addPackageLPw: a second element with the same name and id is read into the first.
      const AppId id = record.app_id = AppId{*own_id};
      if (!settings_.records.contains(*name)) {
        if (!settings_.ids.claim(id)) return;
        settings_.add_record(*name, std::move(record));
      }
      PackageSetting& stored = settings_.records[*name];
      if (stored.app_id != id) return;
      read_package_details(element, stored, settings_.grants(stored.app_id));
    } else if (const int shared_id = number(element, "sharedUserId").value_or(0); shared_id > 0) {
      record.app_id = AppId{shared_id};
      Grants unused;  // A member's own `perms` only sets permissions_fixed.
      read_package_details(element, record, unused);
      pending_.emplace_back(*name, std::move(record));
    }
  }

  void read_package_details(const Element& element, PackageSetting& record, Grants& grants) {
    if (const auto status = element.get("installStatus")) {
      record.incomplete = equals_in_any_case(*status, "false");
    }
    if (element.child("perms")) record.permissions_fixed = true;
    read_sigs_and_perms(element, record.certs, grants);
  }

  // readSharedUserLPw.
  void read_shared_user(const Element& element) {
    const auto name = element.get("name");
    const AppId id{number(element, "userId").value_or(0)};
    if (!name || id.value == 0) return;
    if (SharedUserSetting* shared = settings_.add_shared_user(*name, id)) {
      read_sigs_and_perms(element, shared->certs, settings_.grants(id));
    }
  }

  void read_sigs_and_perms(const Element& owner, std::optional<Certificates>& certs,
                           Grants& grants) {
    for (const Element& child : owner.children()) {
      if (child.tag() == "sigs") certs = read_sigs(child);
      if (child.tag() == "perms") read_install_permissions(child, grants);
    }
  }

  // PackageSignatures.readXml: the first `count` certificates that can be read.
  Certificates read_sigs(const Element& sigs) {
    const int count = number(sigs, "count").value_or(-1);
    if (count < 0) refuse(sigs, "<sigs> needs a count of 0 or more");
    Certificates certs;
    for (const Element& cert : sigs.children()) {
      const auto index = number(cert, "index");
      if (cert.tag() != "cert" || !index || std::ssize(certs) >= count) continue;
      if (const auto key = cert.get("key")) {
        const auto defined = Certificate::from_hex(*key);
        if (!defined) continue;
        if (*index < 0) refuse(cert, "<cert> defines a negative index");
        keys_.insert_or_assign(*index, *defined);
      }
      if (const auto key = keys_.find(*index); key != keys_.end()) certs.push_back(key->second);
    }
    return certs;
  }

  // readInstallPermissionsLPr.
  void read_install_permissions(const Element& perms, Grants& grants) {
    for (const Element& item : perms.children()) {
      const auto permission = known_permission(item);
      if (!permission) continue;
      if (is_true_or_absent(item, "granted")) {
        grants.install.insert(*permission);
      } else {
        grants.install.erase(*permission);
      }
    }
  }

  template <typename Owners>
  void read_runtime_owner(const Element& element, const Owners& owners, UserId user) {
    const auto name = element.get("name");
    if (!name || !owners.contains(*name)) return;
    Grants& grants = settings_.grants(owners.at(*name).app_id);
    for (const Element& item : element.children()) {
      const auto permission = known_permission(item);
      if (permission && is_true_or_absent(item, "granted"))
        add_runtime_grant(grants, *permission, user);
    }
  }

  // The permission of an `item`, if it is known this early: nothing has been scanned yet.
  std::optional<std::string> known_permission(const Element& item) const {
    auto name = item.get("name");
    if (item.tag() != "item" || !name) return std::nullopt;
    if (settings_.listed_permissions.contains(*name)) return name;
    return gids_of(device_, settings_, *name).empty() ? std::nullopt : name;
  }

  void attach_pending_members() {
    std::map<AppId, std::string_view> names;
    for (const auto& [name, shared] : settings_.shared_users) names[shared.app_id] = name;
    for (auto& [package, record] : pending_) {
      if (!names.contains(record.app_id)) continue;
      record.shared_user = names[record.app_id];
      if (PackageSetting* first = settings_.find_record(package, record.shared_user)) {
        // PackageSettingBase.copyFrom leaves the path and the flags.
        record.code_path = first->code_path;
        record.system = record.system || first->system;
        *first = std::move(record);
      } else {
        settings_.add_record(package, std::move(record));
      }
    }
  }

  void refuse(const Element& element, const std::string& cause) {
    fault = "line " + std::to_string(element.place()) + ": " + cause;
  }

  const Device& device_;
  Settings& settings_;
  std::map<int, Certificate> keys_;                              // By index.
  std::vector<std::pair<std::string, PackageSetting>> pending_;  // Members, which attach last.
};

tl::unexpected<Error> in_file(const std::string& file, const Error& error) {
  return fail(error.code, file + ": " + error.message);
}

}  // namespace

Result<Settings> read_packages_xml(const Device& device, const Element& root) {
  Settings settings;
  SettingsReader reader(device, settings);
  reader.read_packages(root);
  if (reader.fault) return in_file("packages.xml", {ErrorCode::kMalformed, *reader.fault});
  return settings;
}

void read_runtime_permissions_xml(const Device& device, Settings& settings, UserId user,
                                  const Element& root) {
  SettingsReader(device, settings).read_runtime_permissions(root, user);
}

Result<Settings> read_settings(const Device& device, const SettingsFiles& files) {
  const auto packages = xml::decode_text(files.packages_xml);
  if (!packages) return in_file("packages.xml", packages.error());
  Result<Settings> settings = read_packages_xml(device, packages->root());
  if (!settings) return settings;

  for (const auto& [user, text] : files.runtime_permissions_xml) {
    if (!device.users.contains(user)) continue;
    const auto runtime = xml::decode_text(text);
    if (!runtime) {
      return in_file("users/" + std::to_string(user.value) + "/runtime-permissions.xml",
                     runtime.error());
    }
    read_runtime_permissions_xml(device, *settings, user, runtime->root());
  }
  return settings;
}

}  // namespace uidspec::pm
