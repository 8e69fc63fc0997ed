#include "ops/registry.h"

namespace uidspec {

std::vector<Op> user_type_ops() { return {}; }

}  // namespace uidspec
