#include "packages/ascii.h"
#include "packages/permissions.h"
#include "packages/settings_files.h"
#include "uidspec/formats/xml.h"

namespace uidspec::pm {
namespace {

using Names = std::set<std::string>;
using KeyIndexes = std::map<std::string, int>;

std::string to_text(xml::Builder& out) {
  return xml::write_text(out.close().finish(), xml::Escaping::kControls);
}

void write_items(xml::Builder& out, const Names& permissions) {
  for (const std::string& permission : permissions) {
    out.open("item").attribute("name", permission).attribute("granted", "true").close();
  }
}

// PackageSignatures.writeXml: a key is spelled out only where it first appears.
void write_sigs(xml::Builder& out, const std::optional<Certificates>& certs, KeyIndexes& indexes) {
  if (!certs) return;
  out.open("sigs").attribute("count", static_cast<int>(certs->size()));
  for (const Certificate& cert : *certs) {
    const std::string key = lower_case(cert.hex());
    const auto [entry, is_new] = indexes.emplace(key, static_cast<int>(indexes.size()));
    out.open("cert").attribute("index", entry->second);
    if (is_new) out.attribute("key", key);
    out.close();
  }
  out.close();
}

// The permissions that the next boot must know to read the grants; it knows those with gids.
Names permissions_to_list(const Device& device, const Settings& settings) {
  Names listed = settings.listed_permissions;
  const auto add = [&](const Names& held) {
    for (const std::string& permission : held) {
      if (gids_of(device, settings, permission).empty()) listed.insert(permission);
    }
  };
  for (const auto& [id, grants] : settings.ids.slots()) {
    add(grants.install);
    for (const auto& [user, held] : grants.runtime) add(held);
  }
  return listed;
}

// Settings.writeLPr.
std::string write_packages(const Device& device, const Settings& settings) {
  xml::Builder out;
  out.open("packages").open("permissions");
  for (const std::string& permission : permissions_to_list(device, settings)) {
    out.open("item").attribute("name", permission).attribute("package", "android").close();
  }
  out.close();

  KeyIndexes indexes;
  for (const auto& [name, record] : settings.records) {
    out.open("package").attribute("name", name).attribute("codePath", record.code_path);
    out.attribute("publicFlags", record.system ? 1 : 0);
    out.attribute(record.shared_user ? "sharedUserId" : "userId", record.app_id.value);
    write_sigs(out, record.certs, indexes);
    // Android repeats the shared user's items in each member, but heeds only the element.
    if (const Names& held = settings.ids.grants(record.app_id).install; !held.empty()) {
      out.open("perms");
      if (!record.shared_user) write_items(out, held);
      out.close();
    }
    out.close();
  }
  for (const auto& [name, shared] : settings.shared_users) {
    if (settings.unsaved_shared_users.contains(name)) continue;
    out.open("shared-user").attribute("name", name).attribute("userId", shared.app_id.value);
    write_sigs(out, shared.certs, indexes);
    write_items(out.open("perms"), settings.ids.grants(shared.app_id).install);
    out.close().close();
  }
  return to_text(out);
}

// RuntimePermissionPersistence.writePermissionsSync.
std::string write_runtime_permissions(const Settings& settings, UserId user) {
  xml::Builder out;
  out.open("runtime-permissions");
  const auto write_owner = [&](std::string_view tag, const std::string& name, AppId id) {
    const auto& runtime = settings.ids.grants(id).runtime;
    if (!runtime.contains(user)) return;
    write_items(out.open(tag).attribute("name", name), runtime.at(user));
    out.close();
  };
  for (const auto& [name, record] : settings.records) {
    if (!record.shared_user) write_owner("pkg", name, record.app_id);
  }
  for (const auto& [name, shared] : settings.shared_users) {
    write_owner("shared-user", name, shared.app_id);
  }
  return to_text(out);
}

}  // namespace

SettingsFiles write_settings(const Device& device, const Settings& settings) {
  SettingsFiles files{write_packages(device, settings)};
  for (const UserId user : device.users) {
    files.runtime_permissions_xml[user] = write_runtime_permissions(settings, user);
  }
  return files;
}

}  // namespace uidspec::pm
