// Package scenarios that go where ports go wrong: holes in the ids, the end of their range,
// certificates in another order or case, members that come and go, and odd files.
#pragma once

#include <functional>
#include <vector>

#include "ops/packages/steps.h"
#include "ops/random.h"
#include "ops/takes.h"

namespace uidspec::gen {

// Users, declarations of every kind of permission, and sometimes system packages.
pm::Device package_device(Random& random);

// A data partition to boot from, and what was put into its files.
struct Partition {
  // A package, or a shared user whose name is in `apk.package`.
  struct Owner {
    bool is_shared_user;
    int id;
    pm::Apk apk;
    bool has_perms = false;             // Whether packages.xml grants it its normal requests.
    std::vector<UserId> runtime_users;  // Whose runtime files grant it its dangerous requests.
  };

  pm::Load load;
  std::vector<Owner> owners;
  bool faulty = false;  // Whether the files and APKs may depart from `owners`.
};

// Well-formed files and their APKs, with holes in the ids and sometimes ids up to 19999. About half
// have faults that a boot must survive: clashing ids and names, bad numbers, lost keys, APKs that
// disagree with their records.
Partition package_partition(Random& random, const pm::Device& device);

// A step that is likely to matter in the model's present state. It never updates a system package.
pm::Step package_step(Random& random, const pm::PackageManager& model);

// Draws up to about 25 steps, of which the last asks for the state. `take` must take each on
// `model`.
void draw_package_steps(Random& random, const pm::PackageManager& model,
                        const std::function<void(pm::Step)>& take);

// A device, and those of such steps that the port takes.
pm::Scenario package_scenario(Random& random, const Takes& takes = {});

}  // namespace uidspec::gen
