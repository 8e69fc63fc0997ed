#include "ops/registry.h"

namespace uidspec {

std::vector<Op> file_ops() { return {}; }

}  // namespace uidspec
