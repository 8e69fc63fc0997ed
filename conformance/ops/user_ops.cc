#include "ops/registry.h"

namespace uidspec {

std::vector<Op> user_ops() { return {}; }

}  // namespace uidspec
