// What a device file says, laid out for a terminal.
#pragma once

#include <string>
#include <string_view>

#include "protocol/json.h"
#include "uidspec/ids/types.h"

namespace uidspec {

// The lines that show `result`, the answer of the file op `op`, with the names of level `api`.
// Empty if there is nothing worth showing. All text from the file is made printable.
std::string inspect_table(std::string_view op, const Json& result, ApiLevel api);

}  // namespace uidspec
