// Data partitions for a package manager to boot from.
#pragma once

#include "ops/packages/steps.h"
#include "ops/random.h"

namespace uidspec::gen {

// Well-formed files and their APKs, with holes in the ids and sometimes ids up to 19999. About half
// have faults that a boot must survive: clashing ids and names, bad numbers, lost keys, APKs that
// disagree with their records.
pm::Load package_load(Random& random, const pm::Device& device);

}  // namespace uidspec::gen
