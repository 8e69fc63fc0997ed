#include "ops/registry.h"

namespace uidspec {

std::vector<Op> package_ops() { return {}; }

}  // namespace uidspec
