#include "device/mutate.h"

#include <utility>

#include "device/generate.h"
#include "device/names.h"

namespace uidspec::device {
namespace {

template <typename Record>
Record& any_record(gen::Random& random, std::vector<Record>& records) {
  return records[random.below(records.size())];
}

// Never drops the first, which is user 0 or the only record.
template <typename Record>
void drop_a_record(gen::Random& random, std::vector<Record>& records) {
  if (records.size() < 2) return;
  records.erase(records.begin() + random.between(1, static_cast<int>(records.size()) - 1));
}

void mutate_users(gen::Random& random, Device& device) {
  constexpr std::size_t kMostUsers = 16;
  User& user = any_record(random, device.users);
  switch (random.below(6)) {
    case 0:
      user.details = random.bits32();
      break;
    case 1:
      user.name = any_user_name(random);
      break;
    case 2:
      user.restrictions = any_restrictions(random, device.api);
      break;
    case 3:
      user.is_running = !user.is_running;
      break;
    case 4:
      drop_a_record(random, device.users);
      break;
    default:
      if (device.users.size() < kMostUsers) add_user(random, device);
  }
}

void mutate_packages(gen::Random& random, Device& device) {
  Package& package = any_record(random, device.packages);
  switch (random.below(8)) {
    case 0:
      package.details = random.bits32();
      break;
    case 1: {
      PackageState& state = any_record(random, package.states);
      state = any_state(random, device.api, state.user);
      break;
    }
    case 2:
      package.is_updated = !package.is_updated;
      break;
    case 3:
      std::swap(package, device.packages.front());
      break;
    case 4:
      if (std::string name = any_package_name(random); !has_package(device, name))
        package.name = std::move(name);
      break;
    case 5:
      if (!device.shared_users.empty())
        package.shared_user = any_record(random, device.shared_users).name;
      break;
    case 6:
      drop_a_record(random, device.packages);
      break;
    default:
      add_package(random, device);
  }
}

void mutate_permissions(gen::Random& random, Device& device) {
  const bool is_shared = !device.shared_users.empty() && random.one_in(2);
  Permissions& permissions = is_shared ? any_record(random, device.shared_users).permissions
                                       : any_record(random, device.packages).permissions;
  permissions = any_permissions(random, device, random.between(0, 8));
}

void mutate_processes(gen::Random& random, Device& device) {
  constexpr std::int32_t kHighPid = 28000;  // One more process stays below pid_max, 32768.
  if (random.one_in(2) && device.processes.back().pid < kHighPid) {
    add_process(random, device);
  } else if (random.one_in(3)) {
    drop_a_record(random, device.processes);
  } else {
    any_record(random, device.processes).details = random.bits32();
  }
}

}  // namespace

Device mutate(gen::Random& random, Device device, Parts parts) {
  std::vector<void (*)(gen::Random&, Device&)> changes;
  if (parts.packages) changes.assign(2, mutate_packages);
  if (parts.packages && parts.permissions) changes.push_back(mutate_permissions);
  if (parts.processes) changes.insert(changes.end(), 3, mutate_processes);
  if (parts.users) changes.push_back(mutate_users);
  if (changes.empty() || random.one_in(8)) {
    device.details = random.bits32();
  } else {
    random.pick(changes)(random, device);
  }
  settle(device);
  return device;
}

}  // namespace uidspec::device
