#include "formats/faults.h"

#include <algorithm>
#include <utility>

#include "formats/unicode.h"
#include "uidspec/formats/limits.h"

namespace uidspec {
namespace {

Fault past_limit(const std::string& what, std::size_t limit, const std::string& unit) {
  return too_large(what + " than the limit of " + std::to_string(limit) + unit);
}

}  // namespace

Place line_in(std::string_view text, std::size_t offset) {
  return at_line(std::count(text.data(), text.data() + offset, '\n') + 1);
}

Fault malformed(Cause cause, Place place, std::string_view explanation) {
  std::string message = place.unit == Place::Unit::kLine ? "line " : "byte ";
  message.append(std::to_string(place.number)).append(": ").append(explanation);
  return Fault(Error{ErrorCode::kMalformed, std::move(message), false, cause, place});
}

Fault stray_bytes_in(std::string_view text, std::size_t offset) {
  return malformed(
      Cause::kStrayBytes, line_in(text, offset),
      "a NUL or a byte that is not UTF-8; the file is binary or cut, or needs saving as UTF-8");
}

Fault too_large(std::string message) {
  return Fault(Error{ErrorCode::kTooLarge, std::move(message), false, Cause::kPastLimit});
}

Fault file_too_large() { return past_limit("the file is larger", kMaxFileBytes, " bytes"); }

Fault nested_too_deep() { return past_limit("elements are nested deeper", kMaxDepth, ""); }

Fault too_many_attributes() {
  return past_limit("an element has more attributes", kMaxAttributes, "");
}

Fault result_too_large() {
  return past_limit("with its repeated strings written out, the result is larger", kMaxResultBytes,
                    " bytes");
}

Fault too_much_overlap(const std::string& parts) {
  return past_limit("the " + parts + " overlap by more", kMaxOverlapBytes, " bytes");
}

std::string excerpt(std::string_view text) {
  const std::string_view start = text.substr(0, clean_utf8_prefix(text.substr(0, 100)));
  return "\"" + std::string(start) + (start == text ? "\"" : "...\"");
}

}  // namespace uidspec
