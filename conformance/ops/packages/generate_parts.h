// The few names that package scenarios are made of: few, so that they collide.
#pragma once

#include <cstddef>
#include <iterator>
#include <string>
#include <vector>

#include "ops/random.h"
#include "uidspec/packages/device.h"

namespace uidspec::gen {

// The key of one entry of a map that is not empty. Unlike Random::pick, this copies nothing.
template <typename Map>
const std::string& any_key(Random& random, const Map& map) {
  return std::next(map.begin(), static_cast<std::ptrdiff_t>(random.below(map.size())))->first;
}

// Valid names. A shared user's is sometimes a built-in one.
std::string package_name(Random& random);
std::string shared_user_name(Random& random);

// One that `device` declares, or a normal one.
std::string permission_name(Random& random, const pm::Device& device);
std::vector<std::string> permission_requests(Random& random, const pm::Device& device);

// One to three certificates.
pm::Certificates signer_certs(Random& random);

// `certs` as they are or in another order or case, which still match; or, less often, with one
// more, one fewer or one repeated.
pm::Certificates certs_like(Random& random, pm::Certificates certs);

}  // namespace uidspec::gen
