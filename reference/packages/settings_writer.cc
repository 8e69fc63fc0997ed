#include <memory>
#include <string_view>

#include "packages/permissions.h"
#include "packages/settings.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/xml.h"

namespace uidspec::pm {
namespace {

using Names = std::set<std::string>;
using KeyIndexes = std::map<std::string, int>;

// A builder of a document that points into `settings` and must not outlive it.
xml::Builder builder_over(const Settings& settings) {
  return {xml::Encoding::kText, std::shared_ptr<const void>(std::shared_ptr<void>(), &settings)};
}

std::string to_text(const xml::Document& document) {
  return xml::write_text(document, xml::Escaping::kControls);
}

// Whether decoding the text of `document` is sure to give it back: its values are printable ASCII,
// and even with every character escaped it stays below the limit on a file's size.
bool survives_as_text(const xml::Document& document) {
  constexpr std::size_t kMostMarkupPerElement = 256;
  constexpr std::size_t kLongestEscape = 6;
  std::size_t bytes = kMostMarkupPerElement * document.elements().size();
  for (const xml::Element& element : document.elements()) {
    for (const xml::Attribute& attribute : element.attributes()) {
      for (const char c : attribute.bytes) {
        if (c < ' ' || c > '~') return false;
      }
      bytes += attribute.name.size() + kLongestEscape * attribute.bytes.size();
    }
  }
  return bytes < kMaxFileBytes;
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
    const auto [entry, is_new] =
        indexes.try_emplace(cert.to_chars_string(), static_cast<int>(indexes.size()));
    out.open("cert").attribute("index", entry->second);
    if (is_new) out.attribute("key", out.keep(entry->first));
    out.close();
  }
  out.close();
}

// The permissions that the next boot must know to read the grants; it knows those with gids.
std::set<std::string_view> permissions_to_list(const Device& device, const Settings& settings) {
  std::set<std::string_view> listed(settings.listed_permissions.begin(),
                                    settings.listed_permissions.end());
  const auto add = [&](const Names& held) {
    for (const std::string& permission : held) {
      if (gids_of(device, settings, permission).empty()) listed.insert(permission);
    }
  };
  for (const auto& [id, grants] : settings.grants_by_id) {
    add(grants.install);
    for (const auto& [user, held] : grants.runtime) add(held);
  }
  return listed;
}

// Settings.writeLPr.
xml::Document write_packages(const Device& device, const Settings& settings) {
  xml::Builder out = builder_over(settings);
  const std::size_t owners = settings.records.size() + settings.shared_users.size();
  out.reserve(8 * owners, 16 * owners);
  out.open("packages").open("permissions");
  for (const std::string_view permission : permissions_to_list(device, settings)) {
    out.open("item").attribute("name", permission).attribute("package", "android").close();
  }
  out.close();

  KeyIndexes indexes;
  for (const auto& [name, record] : settings.records) {
    out.open("package").attribute("name", name).attribute("codePath", record.code_path);
    out.attribute("publicFlags", record.system ? "1" : "0");
    out.attribute(record.shared_user ? "sharedUserId" : "userId", record.app_id.value);
    write_sigs(out, record.certs, indexes);
    // Android repeats the shared user's items in each member, but heeds only the element.
    if (const Names& held = settings.grants(record.app_id).install; !held.empty()) {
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
    write_items(out.open("perms"), settings.grants(shared.app_id).install);
    out.close().close();
  }
  return out.close().finish();
}

// RuntimePermissionPersistence.writePermissionsSync.
xml::Document write_runtime_permissions(const Settings& settings, UserId user) {
  xml::Builder out = builder_over(settings);
  out.open("runtime-permissions");
  const auto write_owner = [&](std::string_view tag, const std::string& name, AppId id) {
    const auto& runtime = settings.grants(id).runtime;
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
  return out.close().finish();
}

}  // namespace

SettingsFiles write_settings(const Device& device, const Settings& settings) {
  SettingsFiles files{to_text(write_packages(device, settings))};
  for (const UserId user : device.users) {
    files.runtime_permissions_xml[user] = to_text(write_runtime_permissions(settings, user));
  }
  return files;
}

// Text that would only be decoded again is not made.
Result<Settings> write_and_read_settings(const Device& device, const Settings& settings) {
  const auto through_text = [&] { return read_settings(device, write_settings(device, settings)); };
  const xml::Document packages = write_packages(device, settings);
  if (!survives_as_text(packages)) return through_text();
  Result<Settings> read = read_packages_xml(device, packages.root());
  for (const UserId user : device.users) {
    const xml::Document runtime = write_runtime_permissions(settings, user);
    if (!read || !survives_as_text(runtime)) return through_text();
    read_runtime_permissions_xml(device, *read, user, runtime.root());
  }
  return read;
}

}  // namespace uidspec::pm
