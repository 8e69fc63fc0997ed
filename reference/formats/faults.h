// The errors that decoders and readers have in common.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "uidspec/formats/tree.h"
#include "uidspec/result.h"

namespace uidspec {

using Fault = tl::unexpected<Error>;

// "line 3: <cause>" for text and "byte 17: <cause>" for the binary encodings.
Fault malformed_at(xml::Encoding encoding, std::size_t place, const std::string& cause);

// The same for the line of `text` that holds the byte `offset`.
Fault malformed_in(std::string_view text, std::size_t offset, const std::string& cause);

// The limits of limits.h.
Fault file_too_large();
Fault nested_too_deep();
Fault too_many_attributes();
Fault result_too_large();

// The start of `text` in quotes, for a message.
std::string excerpt(std::string_view text);

}  // namespace uidspec
