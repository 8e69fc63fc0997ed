// Making devices, and records for them.
#pragma once

#include <cstddef>

#include "device/device.h"

namespace uidspec::device {

enum class Size {
  kSmall,     // Up to 3 users, 3 packages and 4 processes.
  kMiddling,  // Dozens of packages and processes.
  // 600 packages, 40 of them in one shared user, with 15,000 grants; 4 users; 1,000 processes.
  kFullPhone,
};

Device generate(gen::Random& random, ApiLevel api, Parts parts, Size size = Size::kSmall);

// Each adds one record that clashes with no other. Call `settle` afterwards.
void add_user(gen::Random& random, Device& device);
void add_package(gen::Random& random, Device& device);
void add_process(gen::Random& random, Device& device);

// `count` install permissions and a few runtime permissions, granted to some of the users.
Permissions any_permissions(gen::Random& random, const Device& device, int count);

PackageState any_state(gen::Random& random, ApiLevel api, UserId user);
std::vector<Restriction> any_restrictions(gen::Random& random, ApiLevel api);

// The first app id from `id` on that nothing has.
AppId unused_app_id(const Device& device, std::int32_t id);

bool has_package(const Device& device, std::string_view name);

}  // namespace uidspec::device
