#include "device/device.h"

#include <algorithm>
#include <utility>

#include "device/names.h"
#include "uidspec/ids/ranges.h"

namespace uidspec::device {
namespace {

bool has_user(const Device& device, UserId id) {
  return std::any_of(device.users.begin(), device.users.end(),
                     [id](const User& user) { return user.id == id; });
}

void settle_users(Device& device) {
  std::sort(device.users.begin(), device.users.end(),
            [](const User& a, const User& b) { return a.id < b.id; });
  for (User& user : device.users) {
    user.profile_group.reset();
    if (kind_of(user.type).is_profile) {
      user.profile_group = device.users.front().profile_group = kUserSystem;
    }
    user.is_running = user.id == kUserSystem || (user.is_running && !user.is_partial);
    user.serial = std::max(user.serial, user.id.value);
    device.next_serial = std::max(device.next_serial, user.serial + 1);
  }
}

void settle_grants(const Device& device, Permissions& permissions) {
  for (RuntimePermission& permission : permissions.runtime) {
    std::erase_if(permission.granted_to, [&](UserId id) { return !has_user(device, id); });
    std::sort(permission.granted_to.begin(), permission.granted_to.end());
  }
}

void settle_states(const Device& device, std::vector<PackageState>& states) {
  std::erase_if(states, [&](const PackageState& state) { return !has_user(device, state.user); });
  std::sort(states.begin(), states.end(),
            [](const PackageState& a, const PackageState& b) { return a.user < b.user; });
  states.reserve(device.users.size());
  bool is_installed = false;
  for (std::size_t i = 0; i < device.users.size(); ++i) {
    const UserId user = device.users[i].id;
    if (i == states.size() || states[i].user != user) {
      states.insert(states.begin() + static_cast<std::ptrdiff_t>(i), PackageState{user});
    }
    is_installed |= states[i].is_installed;
  }
  if (!is_installed) states.front().is_installed = true;
}

void settle_package(const Device& device, Package& package) {
  if (const SharedUser* shared = device.shared_user_of(package)) {
    package.app_id = shared->app_id;
    package.permissions = {};
  }
  package.is_system |=
      package.is_updated || package.is_renamed || !kApplicationIds.contains(package.app_id.value);
  settle_grants(device, package.permissions);
  settle_states(device, package.states);
}

}  // namespace

bool RuntimePermission::is_granted_to(UserId user) const {
  return std::find(granted_to.begin(), granted_to.end(), user) != granted_to.end();
}

const SharedUser* Device::shared_user_of(const Package& package) const {
  if (package.shared_user.empty()) return nullptr;
  for (const SharedUser& shared : shared_users) {
    if (shared.name == package.shared_user) return &shared;
  }
  return nullptr;
}

const Permissions& Device::permissions_of(const Package& package) const {
  const SharedUser* shared = shared_user_of(package);
  return shared != nullptr ? shared->permissions : package.permissions;
}

void settle(Device& device) {
  settle_users(device);
  for (Package& package : device.packages) settle_package(device, package);
  std::erase_if(device.shared_users, [&](const SharedUser& shared) {
    const auto is_member = [&](const Package& one) { return one.shared_user == shared.name; };
    return kApplicationIds.contains(shared.app_id.value) &&
           std::none_of(device.packages.begin(), device.packages.end(), is_member);
  });
  for (SharedUser& shared : device.shared_users) settle_grants(device, shared.permissions);
  // What ran in a removed user now runs in user 0, so that a listing keeps its rows.
  for (Process& process : device.processes) {
    if (!has_user(device, UserId{process.uid.value / kPerUserRange})) {
      process.uid.value %= kPerUserRange;
    }
  }
  std::sort(device.processes.begin(), device.processes.end(),
            [](const Process& a, const Process& b) { return a.pid < b.pid; });
}

}  // namespace uidspec::device
