// Shell output and files of lines.
#pragma once

#include <string>

#include "ops/random.h"
#include "uidspec/ids/types.h"

namespace uidspec::gen {

// Sound texts.
std::string packages_list_text(Random& random);
std::string user_dump_text(Random& random);
std::string ps_text(Random& random);

// Texts that are sound, cut, saved in another encoding or hold an id beyond 32 bits.
std::string packages_list_file(Random& random, ApiLevel api);
std::string user_dump_file(Random& random, ApiLevel api);
std::string ps_file(Random& random, ApiLevel api);

}  // namespace uidspec::gen
