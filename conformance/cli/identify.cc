#include "runner/identify.h"
#include "cli/commands.h"
#include "cli/common.h"
#include "reports/reports.h"
#include "system/fatal.h"
#include "system/files.h"
#include "system/interrupt.h"

namespace uidspec {

int identify_command(const Options& options) {
  const Selection selection = selection_of(options);
  check_output_paths(options);
  AdapterOptions settings = adapter_options(options, options.max_restarts);
  settings.retries_crashes = true;  // The levels between two crashes may be the ones that it has.
  Adapter adapter(settings);
  const Identity identity = identify(adapter, selection);
  if (interrupted()) return kExitInterrupted;
  if (identity.ops.empty()) throw Fatal("nothing was checked");
  print(identity_text(identity));
  if (!options.json.empty()) write_file(options.json, identity_json(identity));
  return identity.matches.any() ? kExitConforms : kExitDiffers;
}

}  // namespace uidspec
