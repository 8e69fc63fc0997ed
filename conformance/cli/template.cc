#include "cli/commands.h"
#include "process/fatal.h"

namespace uidspec {

int template_command(const Options& /*options*/) { throw Fatal("template is not available yet"); }

}  // namespace uidspec
