// The files on which a port may answer otherwise than the model: see docs/formats.md.
#pragma once

#include <string_view>

#include "ops/files/results.h"

namespace uidspec {

// Whether the protocol fixes no answer for these bytes: they pass a limit, are damaged in a way
// that it does not name, or are sound but unlike anything that Android writes.
bool is_unspecified_file(const FileReader& reader, std::string_view bytes, ApiLevel api);

}  // namespace uidspec
