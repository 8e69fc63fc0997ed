// What a device prints, made from a known state. A sample's `says` comes from that state and not
// from a reader, so the laws can hold the readers against it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "ops/random.h"
#include "protocol/json.h"
#include "uidspec/ids/types.h"

namespace uidspec::gen {

struct Sample {
  std::string bytes;
  Json says;  // The op's result.
  std::string layout;
};

Sample packages_list_sample(Random& random, ApiLevel api);
Sample user_dump_sample(Random& random, ApiLevel api);
Sample ps_sample(Random& random, ApiLevel api);
Sample package_dump_sample(Random& random, ApiLevel api);
Sample package_uids_sample(Random& random, ApiLevel api);
Sample package_restrictions_sample(Random& random, ApiLevel api);

// The bytes of package_dump_sample alone, whose `says` costs more to make than they do.
std::string package_dump_text(Random& random);

// packages.list or packages.xml. It says what `read_packages_list` would.
Sample app_ids_sample(Random& random, ApiLevel api);

// A uid to ask about such a file: most often one of its packages', in any user.
std::int32_t uid_to_look_up(Random& random, std::string_view bytes);

// `text` as it is copied from a terminal: with prompts around it, and perhaps with colours.
std::string pasted_text(Random& random, const std::string& text);

// `bytes` as they are, or now and then pasted, saved anew, cut or with an id beyond 32 bits.
std::string sometimes_handled(Random& random, std::string bytes);

// A few different users in ascending order, most often with user 0.
std::vector<std::int32_t> device_users(Random& random);

struct InstalledPackage {
  std::string name;
  std::int32_t app_id;
  std::string shared_user;  // Empty if it has none.
};

// A few packages in no order. One name often starts another, and some share an id.
std::vector<InstalledPackage> installed_packages(Random& random);

}  // namespace uidspec::gen
