// What outlives a boot of the system server.
#pragma once

#include <optional>

#include "uidspec/users/types.h"
#include "users/disk.h"
#include "users/rules.h"

namespace uidspec::users {

struct Device {
  Device(const Rules& release, const DeviceConfig& configuration)
      : rules(release), config(configuration), now(config.clock), disk(rules) {}

  void broadcast(Action action, UserId to, std::optional<UserId> about) {
    events.broadcasts.push_back({action, to, about});
  }
  void call_back(Callback::Kind kind, UserId user) { events.callbacks.push_back({kind, user}); }

  const Rules& rules;
  const DeviceConfig config;
  Millis now;
  Disk disk;
  Events events;
};

}  // namespace uidspec::users
