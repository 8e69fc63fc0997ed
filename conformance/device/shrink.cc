#include "device/shrink.h"

#include <algorithm>
#include <utility>

#include "device/generate.h"
#include "device/names.h"
#include "ops/shrink.h"
#include "uidspec/ids/ranges.h"

namespace uidspec::device {
namespace {

// A longer list is treated only in runs, and its records are not taken apart.
constexpr std::size_t kLongList = 32;

// The candidates of one device. Each belongs to a pass, and a place is the number of a pass. Each
// function returns whether a candidate was taken.
class Candidates {
 public:
  Candidates(const Device& device, const DeviceOffer& offer) : device_(device), offer_(offer) {}

  // Runs the passes from `first` to before `end`.
  bool offer_passes(std::size_t first, std::size_t end) {
    first_ = first;
    end_ = end;
    pass_ = 0;
    return fewer_records() || plainer_records() || fewer_names() || smaller_names_and_ids();
  }

 private:
  using Edit = std::function<void(Device&)>;

  bool starts_pass() {
    ++pass_;
    return first_ < pass_ && pass_ <= end_;
  }

  bool attempt(const Edit& edit) {
    Device candidate = device_;
    edit(candidate);
    settle(candidate);
    return candidate != device_ && offer_(std::move(candidate), pass_ - 1);
  }

  bool change(const Edit& edit) { return starts_pass() && attempt(edit); }

  // Drops runs of the list that `list_of` finds in a device, but for its first `fixed` items and
  // so that `fewest` stay.
  template <typename ListOf>
  bool drop(ListOf list_of, std::size_t fewest = 0, std::size_t fixed = 0) {
    if (!starts_pass()) return false;
    const std::size_t size = list_of(device_).size() - fixed;
    const auto without = [&](std::size_t start, std::size_t count) {
      return size - count >= fewest && attempt([&](Device& device) {
               auto& list = list_of(device);
               const auto first = list.begin() + static_cast<std::ptrdiff_t>(fixed + start);
               list.erase(first, first + static_cast<std::ptrdiff_t>(count));
             });
    };
    const std::size_t shortest = size > kLongList ? size / 8 : 1;
    if (drop_runs(size, without, shortest)) return true;
    // If the number of records is the cause, this finds the very number.
    for (std::size_t count = shortest / 2; count > 0; count /= 2) {
      if (without(0, count) || without(size - count, count)) return true;
    }
    return false;
  }

  // Applies `edit` to runs of a list's records.
  template <typename Record>
  bool simplify(std::vector<Record> Device::*list, const std::function<void(Record&)>& edit) {
    if (!starts_pass()) return false;
    const std::size_t size = (device_.*list).size();
    const auto apply = [&](std::size_t start, std::size_t count) {
      return attempt([&](Device& device) {
        for (std::size_t i = start; i < start + count; ++i) edit((device.*list)[i]);
      });
    };
    return drop_runs(size, apply, size > kLongList ? size / 2 : 1);
  }
  bool each_user(const std::function<void(User&)>& edit) { return simplify(&Device::users, edit); }
  bool each_package(const std::function<void(Package&)>& edit) {
    return simplify(&Device::packages, edit);
  }
  bool each_shared_user(const std::function<void(SharedUser&)>& edit) {
    return simplify(&Device::shared_users, edit);
  }
  bool each_process(const std::function<void(Process&)>& edit) {
    return simplify(&Device::processes, edit);
  }

  // Calls `offer_for` with the index of each record, unless there are many.
  static bool one_by_one(std::size_t size, const std::function<bool(std::size_t)>& offer_for) {
    for (std::size_t i = 0; size <= kLongList && i < size; ++i) {
      if (offer_for(i)) return true;
    }
    return false;
  }

  bool fewer_records() {
    return drop(
               [](auto& device) -> auto& { return device.packages; }, 1) ||
           drop(
               [](auto& device) -> auto& { return device.processes; }, 1) ||
           drop(
               [](auto& device) -> auto& { return device.users; }, 0, 1) ||
           each_package([](Package& package) { package.permissions = {}; }) ||
           each_shared_user([](SharedUser& shared) { shared.permissions = {}; }) ||
           change([](Device& device) { device.shared_users = used_shared_users(device); }) ||
           one_by_one(device_.packages.size(), [&](std::size_t i) {
             return change([i](Device& device) { leave_shared_user(device, device.packages[i]); });
           });
  }

  static std::vector<SharedUser> used_shared_users(const Device& device) {
    std::vector<SharedUser> used = device.shared_users;
    std::erase_if(used, [&](const SharedUser& shared) {
      return std::none_of(device.packages.begin(), device.packages.end(),
                          [&](const Package& one) { return one.shared_user == shared.name; });
    });
    return used;
  }

  static void leave_shared_user(Device& device, Package& package) {
    if (package.shared_user.empty() || package.name == "android") return;
    package.permissions = device.permissions_of(package);
    package.shared_user.clear();
    package.app_id = unused_app_id(device, kApplicationIds.first);
  }

  bool each_state(void (*edit)(PackageState&)) {
    return each_package([edit](Package& package) {
      for (PackageState& state : package.states) edit(state);
    });
  }

  bool plainer_records() {
    return change([](Device& device) { device.details = 0; }) ||
           each_package([](Package& package) { package.details = 0; }) ||
           each_shared_user([](SharedUser& shared) { shared.details = 0; }) ||
           each_process([](Process& process) { process.details = 0; }) ||
           each_user([](User& user) { user.details = 0; }) ||
           each_package([](Package& package) { package.is_updated = false; }) ||
           each_package([](Package& package) { package.is_renamed = false; }) ||
           each_package([](Package& package) { package.is_system = false; }) ||
           each_state([](PackageState& state) { state.is_installed = true; }) ||
           each_state([](PackageState& state) { state.is_hidden = false; }) ||
           each_state([](PackageState& state) { state.is_stopped = false; }) ||
           each_state([](PackageState& state) { state.enabled = 0; }) ||
           each_user([](User& user) { user.name = user.id == kUserSystem ? "Owner" : "A"; }) ||
           each_user([](User& user) { user.is_partial = false; }) ||
           each_user([](User& user) { user.is_running = false; }) ||
           each_user([&](User& user) { user.flags = usual_flags(user.type, device_.api); }) ||
           each_user([&](User& user) {
             if (user.id == kUserSystem) return;
             user.type = UserType::kSecondary;
             user.flags = usual_flags(user.type, device_.api);
           });
  }

  template <typename Owner>
  bool fewer_permissions(std::vector<Owner> Device::*owners) {
    return one_by_one((device_.*owners).size(), [&](std::size_t i) {
      return drop([&](auto& device) -> auto& { return (device.*owners)[i].permissions.install; }) ||
             drop([&](auto& device) -> auto& { return (device.*owners)[i].permissions.runtime; });
    });
  }

  bool fewer_names() {
    return fewer_permissions(&Device::packages) || fewer_permissions(&Device::shared_users) ||
           drop([](auto& device) -> auto& { return device.guest_restrictions; }) ||
           one_by_one(device_.users.size(), [&](std::size_t i) {
             return drop([i](auto& device) -> auto& { return device.users[i].restrictions; });
           });
  }

  // To the first unused of com.a to com.z, if that comes before its name.
  static void shorten_name(const Device& device, Package& package) {
    if (package.name == "android") return;
    for (std::string name = "com.a"; name.back() <= 'z' && name != package.name; ++name.back()) {
      if (!has_package(device, name)) package.name = name;
      if (package.name == name) return;
    }
  }

  static void lower_app_id(const Device& device, AppId& id) {
    id = std::min(id, unused_app_id(device, kApplicationIds.first));
  }

  // Gives the user the id after that of the user before it, which keeps their order.
  static void lower_user_id(Device& device, std::size_t index) {
    const UserId old = device.users[index].id;
    if (old == kUserSystem) return;
    const UserId id{std::max(10, device.users[index - 1].id.value + 1)};
    device.users[index].id = id;
    const auto regrant = [&](Permissions& permissions) {
      for (RuntimePermission& permission : permissions.runtime) {
        std::replace(permission.granted_to.begin(), permission.granted_to.end(), old, id);
      }
    };
    for (SharedUser& shared : device.shared_users) regrant(shared.permissions);
    for (Package& package : device.packages) {
      regrant(package.permissions);
      package.states[index].user = id;
    }
    for (Process& process : device.processes) {
      if (process.uid.value / kPerUserRange != old.value) continue;
      process.uid.value -= (old.value - id.value) * kPerUserRange;
    }
  }

  static void lower_serials(Device& device) {
    for (User& user : device.users) user.serial = user.id.value;
    device.next_serial = 10;
  }

  // "com.quillon.mail:remote" becomes "com.a:remote", and then "com.a".
  bool plainer_processes() {
    const auto is_app = [](const Process& one) { return one.uid.value >= kApplicationIds.first; };
    return each_process([&](Process& process) {
             if (is_app(process)) process.name.replace(0, process.name.find(':'), "com.a");
           }) ||
           each_process([](Process& process) {
             process.name = "com.a";
             process.is_kernel_thread = false;
             if (process.uid.value < kApplicationIds.first)
               process.uid = Uid{kApplicationIds.first};
           }) ||
           each_process([&](Process& process) {
             if (is_app(process))
               process.uid.value += kApplicationIds.first - process.uid.value % kPerUserRange;
           }) ||
           change([](Device& device) {
             std::int32_t pid = 100;
             for (Process& process : device.processes) process.pid = std::min(process.pid, pid++);
           });
  }

  bool smaller_names_and_ids() {
    const auto package = [&](std::size_t i) {
      return change([i](Device& device) { shorten_name(device, device.packages[i]); }) ||
             change([i](Device& device) { lower_app_id(device, device.packages[i].app_id); });
    };
    const auto shared_user = [&](std::size_t i) {
      return change([i](Device& device) { lower_app_id(device, device.shared_users[i].app_id); });
    };
    const auto user = [&](std::size_t i) {
      return change([i](Device& device) { lower_user_id(device, i); });
    };
    return one_by_one(device_.packages.size(), package) ||
           one_by_one(device_.shared_users.size(), shared_user) ||
           one_by_one(device_.users.size(), user) || change(lower_serials) || plainer_processes();
  }

  const Device& device_;
  const DeviceOffer& offer_;
  std::size_t first_ = 0;
  std::size_t end_ = 0;
  std::size_t pass_ = 0;  // How many passes have started.
};

}  // namespace

bool shrink(const Device& device, std::size_t place, const DeviceOffer& offer) {
  Candidates candidates(device, offer);
  return candidates.offer_passes(place, SIZE_MAX) || candidates.offer_passes(0, place);
}

}  // namespace uidspec::device
