// Names of ids, right and nearly right. All are valid UTF-8 without NUL.
#pragma once

#include <string>

#include "ops/random.h"
#include "uidspec/ids/types.h"

namespace uidspec::gen {

// For getpwnam and getgrnam: bionic's spelling on `api` or another level, or a near miss.
std::string bionic_name(Random& random, ApiLevel api);

// For parse_formatted_uid: the framework's spelling on `api` or another level, or a near miss.
std::string framework_name(Random& random, ApiLevel api);

// For a `--user` option.
std::string user_arg(Random& random);

}  // namespace uidspec::gen
