#include "cli/explain.h"

#include "cli/commands.h"
#include "cli/common.h"
#include "process/console.h"
#include "process/fatal.h"

namespace uidspec {

int explain_command(const Options& options) {
  std::string_view text = options.value;
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  text = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
  if (text.empty()) throw Fatal("explain needs a uid, a name such as u10_a24, or a denial");

  auto explanation = explain_denial(text);
  if (!explanation) explanation = explain_id(text, options.api.value_or(Levels{}));
  if (!explanation) {
    note("uidspec: '" + std::string(text) +
         "' is no uid, no name that Android reads or prints on API " +
         to_string(options.api.value_or(Levels{})) + ", and no refusal of handleIncomingUser");
    return kExitDiffers;
  }
  print(*explanation);
  return kExitConforms;
}

}  // namespace uidspec
