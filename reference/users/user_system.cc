// The Binder calls: each checks its caller and hands over to the records or the running state.
#include "uidspec/users/user_system.h"

#include <limits>
#include <utility>

#include "uidspec/access/component_permission.h"
#include "uidspec/ids/user_handle.h"
#include "users/device.h"
#include "users/dump.h"
#include "users/queue.h"
#include "users/records.h"
#include "users/running.h"

namespace uidspec::users {
namespace {

constexpr ApiLevel kAndroid6Api{23};

bool may_manage(const Caller& caller) {
  return check_component_permission(caller.uid, caller.manage_users, kAndroid6Api);
}

bool may_cross_users(const Caller& caller) {
  return check_component_permission(caller.uid, caller.interact_across_users_full, kAndroid6Api);
}

// ActivityManagerService.enforceShellRestriction.
bool shell_is_barred(const Caller& caller, UserId user, const Records& records) {
  return caller.uid == kShellUid &&
         (user < kUserSystem || records.is_restricted(user, "no_debugging_features"));
}

tl::unexpected<Error> lacks(const Caller& caller, const std::string& what) {
  return fail(ErrorCode::kSecurity, "uid " + std::to_string(caller.uid.value) + " lacks " + what);
}

}  // namespace

struct UserSystem::Parts {
  // All that a reboot loses.
  struct SystemServer {
    explicit SystemServer(Device& host)
        : queue(host.now), records(host, queue), running(host, queue, records) {}

    Queue queue;
    Records records;
    RunningUsers running;
  };

  explicit Parts(const DeviceConfig& config) : device(kAndroid6, config) {}

  Records& records() const { return server->records; }
  RunningUsers& running() const { return server->running; }

  Device device;
  std::unique_ptr<SystemServer> server;
};

UserSystem::UserSystem(const DeviceConfig& config) : parts_(std::make_unique<Parts>(config)) {
  reboot();
  take_events();
}
UserSystem::UserSystem(UserSystem&&) noexcept = default;
UserSystem& UserSystem::operator=(UserSystem&&) noexcept = default;
UserSystem::~UserSystem() = default;

UserSystem::Created UserSystem::create_user(std::optional<std::string> name, std::int32_t flags,
                                            const Caller& caller) {
  if (!may_manage(caller)) return lacks(caller, "MANAGE_USERS");
  return parts_->records().create(std::move(name), flags, Records::Group::kNone,
                                  get_user_id(caller.uid));
}

UserSystem::Created UserSystem::create_guest(std::optional<std::string> name,
                                             const Caller& caller) {
  Created guest = create_user(std::move(name), kFlagGuest, caller);
  if (guest && *guest) parts_->records().restrict_new_guest((*guest)->id);
  return guest;
}

UserSystem::Created UserSystem::create_profile(std::optional<std::string> name, std::int32_t flags,
                                               UserId parent, const Caller& caller) {
  if (!may_manage(caller)) return lacks(caller, "MANAGE_USERS");
  if (parent != kUserSystem) return std::nullopt;
  return parts_->records().create(std::move(name), flags, Records::Group::kOwners,
                                  get_user_id(caller.uid));
}

Result<bool> UserSystem::remove_user(UserId user, const Caller& caller) {
  if (!may_manage(caller)) return lacks(caller, "MANAGE_USERS");
  Records& records = parts_->records();
  if (!records.begin_removal(user, get_user_id(caller.uid))) return false;
  const auto finish = [&records, user](bool stopped) {
    if (stopped) records.finish_removal(user);
  };
  return parts_->running().stop(user, finish) == StopResult::kSuccess;
}

Result<bool> UserSystem::mark_guest_for_deletion(UserId user, const Caller& caller) {
  if (!may_manage(caller)) return lacks(caller, "MANAGE_USERS");
  return parts_->records().mark_guest(user, get_user_id(caller.uid));
}

Result<void> UserSystem::set_restriction(UserId user, std::string_view key, bool value,
                                         const Caller& caller) {
  if (!may_manage(caller)) return lacks(caller, "MANAGE_USERS");
  return parts_->records().set_restriction(user, key, value);
}

Result<void> UserSystem::set_default_guest_restrictions(Restrictions restrictions,
                                                        const Caller& caller) {
  if (!may_manage(caller)) return lacks(caller, "MANAGE_USERS");
  parts_->records().set_guest_defaults(std::move(restrictions));
  return {};
}

Result<bool> UserSystem::switch_user(UserId user, const Caller& caller) {
  if (shell_is_barred(caller, user, parts_->records())) return lacks(caller, "access to the user");
  // switchUser checks no permission itself, but looks the user up as its caller.
  if (!may_manage(caller)) return lacks(caller, "MANAGE_USERS");
  return parts_->running().switch_to(user);
}

Result<bool> UserSystem::start_user_in_background(UserId user, const Caller& caller) {
  if (!may_cross_users(caller)) return lacks(caller, "INTERACT_ACROSS_USERS_FULL");
  return parts_->running().start_in_background(user);
}

Result<StopResult> UserSystem::stop_user(UserId user, const Caller& caller) {
  if (!may_cross_users(caller)) return lacks(caller, "INTERACT_ACROSS_USERS_FULL");
  if (user <= kUserSystem) {
    return android_throws(ErrorCode::kIllegalArgument,
                          "Can't stop primary user " + std::to_string(user.value));
  }
  if (shell_is_barred(caller, user, parts_->records())) return lacks(caller, "access to the user");
  return parts_->running().stop(user, [&device = parts_->device, user](bool stopped) {
    device.call_back(stopped ? Callback::Kind::kStopped : Callback::Kind::kStopAborted, user);
  });
}

std::vector<Work> UserSystem::deliver(std::size_t count) {
  std::vector<Work> done;
  Queue& queue = parts_->server->queue;
  while (done.size() < count && !is_settled()) {
    if (!queue.has_due()) {
      activity_idle();
      done.push_back(Work::kIdle);
      continue;
    }
    done.push_back(queue.run_first());
    if (queue.crashed()) {
      parts_->device.events.crashed = true;
      reboot();
      return done;
    }
  }
  return done;
}

void UserSystem::settle() { deliver(std::numeric_limits<std::size_t>::max()); }
void UserSystem::activity_idle() { parts_->running().idle(); }
std::optional<UserId> UserSystem::observer_reply() { return parts_->running().observer_reply(); }
void UserSystem::advance_clock(Millis duration) { parts_->device.now += duration; }
void UserSystem::reboot() {
  parts_->server = std::make_unique<Parts::SystemServer>(parts_->device);
}

Events UserSystem::take_events() { return std::exchange(parts_->device.events, {}); }
const std::map<UserId, UserInfo>& UserSystem::users() const { return parts_->records().all(); }

Restrictions UserSystem::restrictions(UserId user) const {
  return parts_->records().restrictions(user);
}

UserId UserSystem::current_user() const { return parts_->running().current(); }
std::optional<UserId> UserSystem::target_user() const { return parts_->running().target(); }
std::map<UserId, UserState> UserSystem::started_users() const { return parts_->running().states(); }
std::vector<UserId> UserSystem::lru() const { return parts_->running().lru(); }
Millis UserSystem::now() const { return parts_->device.now; }

bool UserSystem::is_settled() const {
  return !parts_->server->queue.has_due() && !parts_->running().awaits_idle();
}

bool UserSystem::is_queued(Work work) const { return parts_->server->queue.contains(work); }
std::map<std::string, std::string> UserSystem::files() const { return parts_->device.disk.files(); }
std::string UserSystem::dumpsys() const { return dump_users(users(), now()); }

}  // namespace uidspec::users
