#include "cli/inspect.h"

namespace uidspec {

int inspect_command(const InspectOptions& /*options*/) { return 2; }

}  // namespace uidspec
