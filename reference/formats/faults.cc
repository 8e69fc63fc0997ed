#include "formats/faults.h"

#include <algorithm>

#include "formats/unicode.h"
#include "uidspec/formats/limits.h"

namespace uidspec {
namespace {

Fault past_limit(const std::string& what, std::size_t limit, const std::string& unit) {
  return fail(ErrorCode::kTooLarge, what + " than the limit of " + std::to_string(limit) + unit);
}

}  // namespace

Fault malformed_at(xml::Encoding encoding, std::size_t place, const std::string& cause) {
  const std::string unit = encoding == xml::Encoding::kText ? "line " : "byte ";
  return fail(ErrorCode::kMalformed, unit + std::to_string(place) + ": " + cause);
}

Fault malformed_in(std::string_view text, std::size_t offset, const std::string& cause) {
  const auto earlier_lines = std::count(text.data(), text.data() + offset, '\n');
  return malformed_at(xml::Encoding::kText, earlier_lines + 1, cause);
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

std::string excerpt(std::string_view text) {
  const std::string_view start = text.substr(0, clean_utf8_prefix(text.substr(0, 100)));
  return "\"" + std::string(start) + (start == text ? "\"" : "...\"");
}

}  // namespace uidspec
