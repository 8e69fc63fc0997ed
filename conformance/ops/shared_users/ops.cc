#include "ops/registry.h"

namespace uidspec {

std::vector<Op> shared_user_ops() { return {}; }

}  // namespace uidspec
