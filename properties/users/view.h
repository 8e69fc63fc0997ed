// What the laws of the user life cycle see of a device between two steps.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "uidspec/users/user_system.h"

namespace uidspec::users {

// It is read after most steps, so it holds no text, and reading it again reuses its memory.
struct View {
  struct Record {
    bool has(std::int32_t flag) const { return (flags & flag) != 0; }
    bool is_live() const { return !partial && !marked; }
    friend bool operator==(const Record&, const Record&) = default;

    UserId id;
    std::int32_t serial;
    std::int32_t flags;
    bool partial;
    bool marked;  // guest_to_remove.
    bool has_name;
  };
  using States = std::vector<std::pair<UserId, UserState>>;

  void read(const UserSystem& system) {
    users.clear();
    for (const auto& [id, user] : system.users()) {
      users.push_back(
          {id, user.serial, user.flags, user.partial, user.guest_to_remove, user.name.has_value()});
    }
    const auto states = system.started_users();
    started.assign(states.begin(), states.end());
    lru = system.lru();
    current = system.current_user();
    target = system.target_user();
  }

  // Null if there is no such user.
  const Record* find(UserId id) const {
    for (const Record& user : users) {
      if (user.id == id) return &user;
    }
    return nullptr;
  }

  // None for a user that is not started.
  std::optional<UserState> state_of(UserId id) const {
    for (const auto& [user, state] : started) {
      if (user == id) return state;
    }
    return std::nullopt;
  }

  bool is_alive(UserId id) const {
    const std::optional<UserState> state = state_of(id);
    return state == UserState::kBooting || state == UserState::kRunning;
  }

  friend bool operator==(const View&, const View&) = default;

  std::vector<Record> users;  // By id, as is `started`.
  States started;
  std::vector<UserId> lru;
  UserId current;
  std::optional<UserId> target;
};

}  // namespace uidspec::users
