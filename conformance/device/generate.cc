#include "device/generate.h"

#include <algorithm>
#include <utility>

#include "device/names.h"
#include "uidspec/ids/ranges.h"
#include "uidspec/users/flags.h"

namespace uidspec::device {
namespace {

using gen::Random;

// `count` different names of `table`, from a random place on and a random stride apart.
template <typename Add>
void pick_names(Random& random, std::span<const DatedName> table, std::size_t count, Add add) {
  count = std::min(count, table.size());
  if (count == 0) return;
  const std::size_t start = random.below(table.size());
  const std::size_t stride = 1 + random.below(table.size() / count);
  for (std::size_t i = 0; i < count; ++i) add(table[(start + i * stride) % table.size()].name);
}

std::int32_t any_app_id(Random& random) {
  const std::int32_t edge = random.pick({10000, 10024, 10124, 10255, 10256, 11000, 19999, 0});
  return edge != 0 ? edge : random.between(10000, 10400);
}

void join_shared_user(Random& random, Device& device, Package& package) {
  if (!device.shared_users.empty() && !random.one_in(3)) {
    package.shared_user = device.shared_users[random.below(device.shared_users.size())].name;
    return;
  }
  SharedUser shared{.details = random.bits32()};
  if (random.one_in(2)) {
    const auto all = platform_shared_users(device.api);
    const PlatformSharedUser row = random.one_in(2) ? random.pick(all) : all.front();
    shared.name = row.name;
    shared.app_id = AppId{row.app_id};
  } else {
    // A shared user is often called as its first member is.
    shared.name = random.one_in(2)
                      ? package.name
                      : random.pick({"com.a.shared", "android.media", "com.google.uid.shared"});
    shared.app_id = package.app_id;
  }
  package.shared_user = shared.name;
  if (device.shared_user_of(package) == nullptr) device.shared_users.push_back(std::move(shared));
}

// `name`, or if that is taken, `name` with a number.
std::string unused_package_name(const Device& device, const std::string& name) {
  std::string unused = name;
  for (std::size_t n = device.packages.size(); has_package(device, unused); ++n) {
    unused = name + std::to_string(n);
  }
  return unused;
}

void add_own_package(Random& random, Device& device, std::string name, AppId id) {
  Package package{.name = std::move(name), .app_id = id};
  package.is_system = random.one_in(3);
  package.is_updated = package.is_system && random.one_in(3);
  package.states.reserve(device.users.size());
  for (const User& user : device.users)
    package.states.push_back(any_state(random, device.api, user.id));
  package.details = random.bits32();
  device.packages.push_back(std::move(package));
}

// As on a phone, the ids have no gaps and the platform's shared users are all there.
void add_many_packages(Random& random, Device& device, int count) {
  for (const PlatformSharedUser& row : platform_shared_users(device.api)) {
    device.shared_users.push_back({std::string(row.name), AppId{row.app_id}, {}, random.bits32()});
  }
  const int system_members = std::max(2, count / 15);
  for (int i = 0; i < count; ++i) {
    const std::string name = i == 0 ? "android" : any_package_name(random);
    add_own_package(random, device, unused_package_name(device, name), AppId{10000 + i});
    Package& package = device.packages.back();
    if (i < system_members) {
      package.shared_user = device.shared_users.front().name;
    } else if (random.one_in(16)) {
      join_shared_user(random, device, package);
      if (package.shared_user == device.shared_users.front().name) package.shared_user.clear();
    }
  }
  for (std::size_t i = device.packages.size(); i > 1; --i) {
    std::swap(device.packages[i - 1], device.packages[random.below(i)]);
  }
}

void add_permissions(Random& random, Device& device, int fewest, int most) {
  const auto some = [&] { return any_permissions(random, device, random.between(fewest, most)); };
  for (SharedUser& shared : device.shared_users) shared.permissions = some();
  for (Package& package : device.packages) {
    if (package.shared_user.empty()) package.permissions = some();
  }
}

struct Daemon {
  std::string_view name;
  std::int32_t uid;
};
constexpr Daemon kDaemons[] = {
    {"zygote", 0},
    {"/system/bin/vold", 0},
    {"/system/bin/netd", 0},
    {"/system/bin/servicemanager", 1000},
    {"/system/bin/surfaceflinger", 1000},
    {"system_server", 1000},
    {"com.android.phone", 1001},
    {"/system/bin/mediaserver", 1013},
    {"/system/bin/wpa_supplicant", 1010},
    {"/system/bin/drmserver", 1019},
    {"/system/bin/sh", 2000},
    {"/vendor/bin/hw/android.hardware.sensors@1.0-service", 1000},
};

void make_app_process(Random& random, const Device& device, Process& process) {
  std::int32_t app_id = any_app_id(random);
  if (device.packages.empty()) {
    process.name = any_package_name(random);
    if (random.one_in(10)) app_id = kSystemAppId.value;
  } else {
    const Package& package = device.packages[random.below(device.packages.size())];
    process.name = package.name;
    app_id = package.shared_user.empty() ? package.app_id.value
                                         : device.shared_user_of(package)->app_id.value;
  }
  if (random.one_in(10)) {
    const bool is_from_zygote = has_app_zygote(device.api) && random.one_in(2);
    app_id =
        (is_from_zygote ? kAppZygoteIsolatedIds : kIsolatedIds).first + random.pick({0, 7, 999});
    process.name += ":sandboxed_process0";
    if (device.api >= ApiLevel{29})
      process.name += ":org.chromium.content.app.SandboxedProcessService0:0";
  } else if (random.one_in(3)) {
    process.name += random.pick({":remote", ":push", ":bg_1", ".persistent"});
  }
  const UserId user = device.users[random.below(device.users.size())].id;
  process.uid = Uid{user.value * kPerUserRange + app_id};
}

}  // namespace

bool has_package(const Device& device, std::string_view name) {
  return std::any_of(device.packages.begin(), device.packages.end(),
                     [name](const Package& package) { return package.name == name; });
}

AppId unused_app_id(const Device& device, std::int32_t id) {
  const auto has_it = [&id](const auto& owner) { return owner.app_id.value == id; };
  while (std::any_of(device.packages.begin(), device.packages.end(), has_it) ||
         std::any_of(device.shared_users.begin(), device.shared_users.end(), has_it)) {
    id = id == kApplicationIds.last ? kApplicationIds.first : id + 1;
  }
  return AppId{id};
}

std::vector<Restriction> any_restrictions(Random& random, ApiLevel api) {
  std::vector<Restriction> restrictions;
  pick_names(random, restriction_keys(api), random.pick({0, 0, 1, 2, 4}),
             [&](std::string_view key) {
               restrictions.push_back({key, api > ApiLevel{23} || !random.one_in(3)});
             });
  return restrictions;
}

PackageState any_state(Random& random, ApiLevel api, UserId user) {
  PackageState state{user};
  state.is_installed = !random.one_in(user == kUserSystem ? 8 : 3);
  state.is_stopped = !state.is_installed || random.one_in(4);
  state.is_hidden = api >= ApiLevel{19} && random.one_in(8);
  if (random.one_in(4)) state.enabled = random.between(1, api >= ApiLevel{18} ? 4 : 3);
  return state;
}

Permissions any_permissions(Random& random, const Device& device, int count) {
  Permissions permissions;
  permissions.install.reserve(count);
  pick_names(random, install_permissions(device.api), count,
             [&](std::string_view name) { permissions.install.push_back(name); });
  pick_names(random, runtime_permissions(device.api), random.below(3 + count / 8),
             [&](std::string_view name) {
               RuntimePermission& permission =
                   permissions.runtime.emplace_back(RuntimePermission{name});
               for (const User& user : device.users) {
                 if (!random.one_in(3)) permission.granted_to.push_back(user.id);
               }
             });
  return permissions;
}

void add_user(Random& random, Device& device) {
  // 95, 150 and 999 are vendors' second spaces. Ids are not used again until a reboot, so they
  // grow.
  const bool is_first = device.users.size() == 1;
  User user{UserId{
      is_first && !random.one_in(4) ? 10 : random.pick({10, 11, 11, 12, 95, 100, 150, 256, 999})}};
  const auto has_id = [&](const User& other) { return other.id == user.id; };
  while (std::any_of(device.users.begin(), device.users.end(), has_id)) ++user.id.value;
  user.serial =
      std::max(device.next_serial, user.id.value) + random.pick({0, 0, 0, 1, 7, 256, 65536});
  device.next_serial = user.serial + 1;

  user.type = random.pick(user_kinds(device.api).subspan(1)).type;
  const auto has_type = [&](const User& other) { return other.type == user.type; };
  if (std::any_of(device.users.begin(), device.users.end(), has_type))
    user.type = UserType::kSecondary;
  user.flags = usual_flags(user.type, device.api);
  if (random.one_in(6)) user.flags &= ~users::kFlagInitialized;
  if (device.api >= ApiLevel{24} && random.one_in(3)) {
    if (user.type == UserType::kSecondary) user.flags |= users::kFlagAdmin;
    if (user.type == UserType::kGuest) user.flags |= users::kFlagEphemeral;
    if (user.type == UserType::kManaged) user.flags |= users::kFlagQuietMode;
  }
  if (user.id.value == 95 || user.id.value == 150)
    user.flags |= user.id.value == 95 ? 0x20000000 : 0x10060000;

  if (!random.one_in(12)) user.name = any_user_name(random);
  user.is_partial = random.one_in(10);
  user.is_running = random.one_in(2);
  user.restrictions = any_restrictions(random, device.api);
  user.details = random.bits32();
  device.users.push_back(std::move(user));
}

void add_package(Random& random, Device& device) {
  constexpr std::string_view kSandboxHost = "com.google.android.sdksandbox";
  const bool is_host = device.api >= ApiLevel{33} && random.one_in(24);
  std::string name = is_host ? std::string(kSandboxHost) : any_package_name(random);
  // "com.a.mail" before "com.a" catches a lookup by prefix.
  if (!device.packages.empty() && random.one_in(3)) {
    const std::string& earlier = device.packages.back().name;
    const std::size_t last_dot = earlier.rfind('.');
    if (last_dot != earlier.find('.')) name = earlier.substr(0, last_dot);
  }
  add_own_package(random, device, unused_package_name(device, name),
                  unused_app_id(device, any_app_id(random)));
  Package& package = device.packages.back();
  // Rare on phones, so a large device has none, and what fails only there fails for its size.
  package.is_renamed = package.is_system && random.one_in(24);
  if (random.one_in(3)) join_shared_user(random, device, package);
}

void add_process(Random& random, Device& device) {
  Process process;
  const int gap = device.processes.size() < 8 ? random.pick({9, 300, 3000}) : 20;
  process.pid =
      (device.processes.empty() ? 2 : device.processes.back().pid) + random.between(1, gap);
  if (!random.one_in(3)) {
    make_app_process(random, device, process);
  } else if (random.one_in(2)) {
    const Daemon daemon = random.pick(kDaemons);
    process.name = daemon.name;
    process.uid = Uid{daemon.uid};
  } else {
    process.name =
        random.pick({"kswapd0", "kworker/0:1", "kworker/u16:3", "irq/42-touch ic", "jbd2/dm-4-8"});
    process.is_kernel_thread = true;
  }
  process.details = random.bits32();
  device.processes.push_back(std::move(process));
}

Device generate(Random& random, ApiLevel api, Parts parts, Size size) {
  const auto count = [&](int small, int middling, int full) {
    return size == Size::kSmall      ? small
           : size == Size::kMiddling ? random.between(middling / 4, middling)
                                     : full;
  };
  Device device{api};
  device.details = random.bits32();
  User& owner = device.users.emplace_back();
  owner.flags = usual_flags(UserType::kSystem, api);
  if (!random.one_in(4)) owner.name = random.one_in(3) ? any_user_name(random) : "Owner";
  owner.details = random.bits32();
  if (parts.users) {
    owner.restrictions = any_restrictions(random, api);
    if (api >= ApiLevel{21}) device.guest_restrictions = any_restrictions(random, api);
    for (int n = count(random.pick({0, 1, 1, 2}), 6, 3); n > 0; --n) add_user(random, device);
    device.next_serial += random.pick({0, 0, 1, 7});
    settle(device);
  }
  if (parts.packages) {
    if (size == Size::kSmall) {
      for (int n = random.pick({1, 1, 2, 2, 3}); n > 0; --n) add_package(random, device);
    } else {
      add_many_packages(random, device, count(0, 48, 600));
    }
    if (parts.permissions) add_permissions(random, device, count(0, 2, 18), count(2, 12, 38));
  }
  if (parts.processes) {
    for (int n = count(random.between(1, 4), 120, 1000); n > 0; --n) add_process(random, device);
  }
  settle(device);
  return device;
}

}  // namespace uidspec::device
