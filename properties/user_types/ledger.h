// A second statement of docs/user-types.md, which shares no code with the model: one list of users,
// searched and counted afresh for every question. It does not know what happens when ids run out.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "ops/user_types/steps.h"

namespace uidspec::user_types {

class Ledger {
 public:
  Ledger(int api, const DeviceConfig& config);

  // Enters `step`, and gives the answer that a device must give to it.
  StepResult enter(const Step& step);

  const std::vector<User>& users() const { return users_; }  // By id.
  UserId current() const { return current_; }
  std::string list() const;  // What `pm list users` must print.

 private:
  Created create(const NewUser& request, UserId caller);
  bool has_room(const User& user, const User* parent) const;
  User add(User user, User* parent);

  bool remove(UserId id, UserId caller, bool stall);
  RemoveResult remove_when_possible(UserId id, UserId caller);
  bool may_not_remove(UserId id, UserId caller);
  void drop(UserId id, bool stall);
  void drop_profiles(UserId parent, bool stall);

  bool mark_guest(UserId id, UserId caller);
  void restrict(const step::SetRestriction& step);
  void reboot();

  User* find(UserId id);
  bool is_restricted(UserId id, std::string_view key);
  bool is_permanent(const User& user) const;

  int api_;
  DeviceConfig config_;
  std::vector<User> users_;
  std::vector<UserId> retired_;
  UserId current_;
  std::int32_t next_serial_ = 10;
};

}  // namespace uidspec::user_types
