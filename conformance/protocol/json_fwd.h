// The name Json alone. A header that only passes JSON along includes this, not protocol/json.h,
// whose library takes longer to compile than most of our files.
#pragma once

#include <nlohmann/json_fwd.hpp>

namespace uidspec {

using Json = nlohmann::json;

}  // namespace uidspec
