#include "cli/commands.h"
#include "process/fatal.h"

namespace uidspec {

int wrap_command(const Options& /*options*/) { throw Fatal("wrap is not available yet"); }

}  // namespace uidspec
