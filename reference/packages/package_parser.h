// The checks of android.content.pm.PackageParser, which every level makes before it looks at any
// record.
#pragma once

#include <string_view>
#include <tl/expected.hpp>

#include "uidspec/packages/package_manager.h"

namespace uidspec::pm {

using Refused = tl::unexpected<Failure>;

// Checks the package's name, the shared user's unless it is empty, and that there is a signer.
tl::expected<void, Failure> parse_package(std::string_view package, std::string_view shared_user,
                                          const Certificates& certs);

}  // namespace uidspec::pm
