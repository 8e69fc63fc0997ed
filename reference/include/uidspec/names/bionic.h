// bionic's spelling of ids (`u0_a24`, `u10_system`, `all_a24`), as `ps` and `ls` print them, on a
// device without passwd or group files. Pure functions; none allocates.
#pragma once

#include <optional>
#include <string_view>

#include "uidspec/ids/types.h"
#include "uidspec/names/name.h"

namespace uidspec {

// The id of the user or the group called `name`, if there is one.
std::optional<NativeId> getpwnam(std::string_view name, ApiLevel api);
std::optional<NativeId> getgrnam(std::string_view name, ApiLevel api);

// The name of the user or the group `id`, if there is one. Until API 29 the name may be found yet
// empty: bionic writes none for an unassigned system id in a user above 0.
std::optional<Name> getpwuid(NativeId id, ApiLevel api);
std::optional<Name> getgrgid(NativeId id, ApiLevel api);

}  // namespace uidspec
