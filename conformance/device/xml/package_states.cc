// What Settings keeps about each package for one user: runtime-permissions.xml and
// package-restrictions.xml.
#include <map>
#include <set>
#include <string>

#include "device/xml/files.h"
#include "device/xml/serializer.h"

namespace uidspec::device {
namespace {

// From Android 12, runtime-permissions.xml has the install permissions too.
bool keeps_install_permissions_by_user(ApiLevel api) { return api >= ApiLevel{31}; }

void write_grants(Serializer& out, const Device& device, std::string_view owner_tag,
                  const std::string& owner, const Permissions& permissions, Details details) {
  const bool is_old = device.api < ApiLevel{30};
  if (is_old && permissions.runtime.empty()) return;
  gen::Random random = choices(details, 'g');
  const auto write = [&](std::string_view name, bool is_granted, int flags) {
    out.open(is_old ? "item" : "permission").string("name", name).boolean("granted", is_granted);
    out.number("flags", flags, xml::Type::kIntHex).close();
  };
  out.open(owner_tag).string("name", owner);
  for (const RuntimePermission& permission : permissions.runtime) {
    // PackageManager's FLAG_PERMISSION_USER_SET and _USER_FIXED, or _GRANTED_BY_DEFAULT.
    const bool is_granted = permission.is_granted_to(device.chosen_user().id);
    write(permission.name, is_granted,
          is_granted ? random.pick({0, 0x20, 0x30}) : random.pick({1, 2}));
  }
  if (keeps_install_permissions_by_user(device.api)) {
    for (const std::string_view name : permissions.install) write(name, true, 0);
  }
  out.close();
}

void add_granted(std::map<std::string, std::set<std::string>>& owners, const Device& device,
                 const std::string& owner, const Permissions& permissions) {
  for (const RuntimePermission& permission : permissions.runtime) {
    if (permission.is_granted_to(device.chosen_user().id)) owners[owner].emplace(permission.name);
  }
  if (!keeps_install_permissions_by_user(device.api)) return;
  for (const std::string_view name : permissions.install) owners[owner].emplace(name);
}

void write_state(Serializer& out, const Package& package, ApiLevel api) {
  const PackageState& state = package.states.back();
  gen::Random random = choices(package.details, 's');
  const bool has_components = random.one_in(5);
  // Before Android 7 a package in the default state has no entry.
  if (api < ApiLevel{24} && state == PackageState{state.user} && !has_components) return;
  out.open("pkg").string("name", package.name);
  if (state.is_installed) out.number("ceDataInode", random.between(4000, 999999), xml::Type::kLong);
  if (!state.is_installed) out.boolean("inst", false);
  if (state.is_stopped) out.boolean("stopped", true);
  if (state.is_stopped && random.one_in(2)) out.boolean("nl", true);
  if (state.is_hidden) out.boolean("blocked", true).boolean("hidden", true);
  if (random.one_in(8)) out.boolean("suspended", true);
  if (random.one_in(8)) out.boolean("blockUninstall", true);
  if (state.enabled != 0) out.number("enabled", state.enabled).string("enabledCaller", "android");
  if (!package.is_system && random.one_in(2)) out.number("install-reason", 4);
  out.number("first-install-time", any_time(random), xml::Type::kLongHex);
  if (has_components) {
    out.open(random.pick({"disabled-components", "enabled-components"})).open("item");
    out.string("name", out.keep(package.name + ".Boot")).close().close();
  }
  out.close();
}

}  // namespace

xml::Document runtime_permissions_xml(const Device& device) {
  Serializer out(device.api, "runtime-permissions");
  out.number("version", 8).string("fingerprint", kFingerprint);
  const std::string_view package_tag = out.writes("pkg") ? "pkg" : "package";
  for (const Package& package : device.packages) {
    if (!package.shared_user.empty()) continue;
    write_grants(out, device, package_tag, package.name, package.permissions, package.details);
  }
  for (const SharedUser& shared : device.shared_users)
    write_grants(out, device, "shared-user", shared.name, shared.permissions, shared.details);
  out.maybe_add_vendor_element(device.details);
  return out.finish();
}

GrantedPermissions runtime_grants(const Device& device) {
  GrantedPermissions grants;
  for (const Package& package : device.packages)
    add_granted(grants.packages, device, package.name, package.permissions);
  for (const SharedUser& shared : device.shared_users)
    add_granted(grants.shared_users, device, shared.name, shared.permissions);
  return grants;
}

xml::Document package_restrictions_xml(const Device& device) {
  Serializer out(device.api, "package-restrictions");
  for (const Package& package : device.packages) write_state(out, package, device.api);
  for (const char* tag : {"preferred-activities", "persistent-preferred-activities",
                          "crossProfile-intent-filters", "default-apps"}) {
    out.open(tag).close();
  }
  out.maybe_add_vendor_element(device.details);
  return out.finish();
}

PackageRestrictions package_restrictions(const Device& device) {
  constexpr int kFirstDisabledState = 2;
  PackageRestrictions lists;
  for (const Package& package : device.packages) {
    const PackageState& state = package.states.back();
    if (!state.is_installed) lists.not_installed.insert(package.name);
    if (state.is_hidden) lists.hidden.insert(package.name);
    if (state.is_stopped) lists.stopped.insert(package.name);
    if (state.enabled >= kFirstDisabledState) lists.disabled.insert(package.name);
  }
  return lists;
}

}  // namespace uidspec::device
