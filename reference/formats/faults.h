// The errors that decoders and readers have in common.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "uidspec/result.h"

namespace uidspec {

using Fault = tl::unexpected<Error>;

constexpr Place at_line(std::size_t line) { return {Place::Unit::kLine, line}; }
constexpr Place at_byte(std::size_t byte) { return {Place::Unit::kByte, byte}; }

// The line of `text` that holds the byte `offset`.
Place line_in(std::string_view text, std::size_t offset);

// kMalformed, with the message "line 3: <explanation>" or "byte 17: <explanation>".
Fault malformed(Cause cause, Place place, std::string_view explanation);

// kStrayBytes, for a NUL or a byte that is not UTF-8 at `offset`.
Fault stray_bytes_in(std::string_view text, std::size_t offset);

// kTooLarge with kPastLimit: in general, and for each limit of limits.h.
Fault too_large(std::string message);
Fault file_too_large();
Fault nested_too_deep();
Fault too_many_attributes();
Fault result_too_large();
Fault too_much_overlap(const std::string& parts);

// The start of `text` in quotes, for a message.
std::string excerpt(std::string_view text);

}  // namespace uidspec
