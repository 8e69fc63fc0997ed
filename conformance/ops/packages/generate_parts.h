// The few names that package scenarios are made of: few, so that they collide.
#pragma once

#include <string>
#include <vector>

#include "ops/random.h"
#include "uidspec/packages/device.h"

namespace uidspec::gen {

// Users, declarations of every kind of permission, and sometimes system packages.
pm::Device package_device(Random& random);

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
