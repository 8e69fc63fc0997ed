// A made-up device of one API level. Every file and shell text that a port must read is printed
// from one, and what the device holds is the expected answer. generate.h, mutate.h and shrink.h
// give only devices that their level can hold, so printers need not check.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ops/random.h"
#include "uidspec/ids/types.h"

namespace uidspec::device {

// Stands for all about a record that no op reports: hashes, times, paths, optional lines.
using Details = std::uint32_t;

// The choices that `details` stands for. With 0, each is the simplest: 0, the first item, false.
// Different values of `topic` give unrelated choices.
inline gen::Random choices(Details details, std::uint32_t topic = 0) {
  return gen::Random(std::uint64_t{topic} << 32 | details, details == 0 ? 0 : UINT64_MAX);
}

// Each string_view in these records is from a table in names.cc, and lives as long as the program.

struct Restriction {
  std::string_view key;
  bool value = true;  // False only to API 23. Later levels leave such a one out.

  friend bool operator==(const Restriction&, const Restriction&) = default;
};

enum class UserType { kSystem, kSecondary, kGuest, kRestricted, kManaged, kDemo, kClone, kPrivate };

struct User {
  UserId id;
  std::int32_t serial = 0;
  UserType type = UserType::kSystem;
  std::int32_t flags = 0;               // Never negative.
  std::optional<std::string> name;      // Not empty, and without control characters.
  std::optional<UserId> profile_group;  // 0 for a profile, and for user 0 if there is a profile.
  bool is_partial = false;              // Half made or half removed. `pm list users` leaves it out.
  bool is_running = false;
  std::vector<Restriction> restrictions;  // From API 18.
  Details details = 0;

  friend bool operator==(const User&, const User&) = default;
};

struct RuntimePermission {
  std::string_view name;
  std::vector<UserId> granted_to;  // In rising order. The other users have not granted it.

  bool is_granted_to(UserId user) const;
  friend bool operator==(const RuntimePermission&, const RuntimePermission&) = default;
};

// What a package or a shared user has requested. No name occurs twice.
struct Permissions {
  std::vector<std::string_view> install;   // All are granted.
  std::vector<RuntimePermission> runtime;  // From API 23.

  friend bool operator==(const Permissions&, const Permissions&) = default;
};

// PackageUserState.
struct PackageState {
  UserId user;
  bool is_installed = true;
  bool is_hidden = false;  // From API 19, which like 20 calls it "blocked".
  bool is_stopped = false;
  int enabled = 0;  // COMPONENT_ENABLED_STATE_*: 0 to 3, and from API 18 also 4.

  friend bool operator==(const PackageState&, const PackageState&) = default;
};

struct Package {
  std::string name;
  AppId app_id;             // A member has that of its shared user.
  std::string shared_user;  // Empty if it has none.
  bool is_system = false;
  bool is_updated = false;           // A system package whose first version is kept, but hidden.
  bool is_renamed = false;           // A system package that has taken an older one's name.
  Permissions permissions;           // Empty for a member: see Device::permissions_of.
  std::vector<PackageState> states;  // One for each user, in their order. Some user has it.
  Details details = 0;

  friend bool operator==(const Package&, const Package&) = default;
};

struct SharedUser {
  std::string name;
  AppId app_id;  // Only those of the platform, below 10000, can be without a member.
  Permissions permissions;
  Details details = 0;

  friend bool operator==(const SharedUser&, const SharedUser&) = default;
};

struct Process {
  std::int32_t pid = 1;
  Uid uid;
  std::string name;  // "com.a:remote", "/system/bin/vold" or, in the kernel, "kworker/0:1".
  bool is_kernel_thread = false;
  Details details = 0;

  friend bool operator==(const Process&, const Process&) = default;
};

struct Device {
  ApiLevel api;
  std::vector<User> users;                      // By rising id, from user 0.
  std::int32_t next_serial = 10;                // Above every user's id and serial number.
  std::vector<Restriction> guest_restrictions;  // From API 21.
  std::vector<Package> packages;                // In no order, as in Android's hash maps.
  std::vector<SharedUser> shared_users;         // Likewise.
  std::vector<Process> processes;               // By rising pid.
  Details details = 0;

  // What a file or a command about one package or one user is about.
  const Package& chosen_package() const { return packages.front(); }
  const User& chosen_user() const { return users.back(); }

  // Null if `package` is no member.
  const SharedUser* shared_user_of(const Package& package) const;

  // Its own, or those of its shared user.
  const Permissions& permissions_of(const Package& package) const;

  friend bool operator==(const Device&, const Device&) = default;
};

// The parts of a device that a printer looks at. The others are left empty, which saves making,
// changing and shrinking them. There are always users, if only user 0.
struct Parts {
  bool users = false;        // More users than user 0.
  bool packages = false;     // At least one, and the shared users.
  bool permissions = false;  // Those of the packages and shared users.
  bool processes = false;    // At least one.
};
inline constexpr Parts kAllParts{true, true, true, true};

// Brings the rest of `device` into line after records were added, dropped or changed, as Android
// does: a removed user's states and grants go, as does a shared user without members.
void settle(Device& device);

}  // namespace uidspec::device
