#include "ops/registry.h"

namespace uidspec {

std::vector<Op> shell_ops() { return {}; }

}  // namespace uidspec
