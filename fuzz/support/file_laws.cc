#include "support/file_laws.h"

#include <algorithm>

#include "formats/charset.h"
#include "formats/unicode.h"
#include "uidspec/formats/text.h"

namespace uidspec::fuzz {

void check_refusal(const Error& error) {
  const std::string& message = error.message;
  require(clean_utf8_prefix(message) == message.size(), "a message is UTF-8", message);
  if (error.code == ErrorCode::kTooLarge) return;
  require(error.code == ErrorCode::kMalformed, "a file is refused as malformed or too large");
  require(message.starts_with("line ") || message.starts_with("byte "),
          "a refusal names its line or byte", message);
}

std::vector<std::string> resaved_forms(std::string_view bytes) {
  const std::string mark = "\xEF\xBB\xBF";
  const std::string_view encoding = declared_encoding(bytes);
  if (clean_utf8_prefix(bytes) < bytes.size() || bytes.find('\r') != std::string_view::npos ||
      bytes.starts_with(mark) || !(encoding.empty() || equals_in_any_case(encoding, "utf-8"))) {
    return {};
  }
  const std::string text(bytes);
  std::string through_two_terminals;
  for (const char c : text) through_two_terminals += c == '\n' ? "\r\r\n" : std::string(1, c);
  return {mark + text, "\n" + text, through_two_terminals,
          to_utf16(mark + text, /*high_byte_first=*/false)};
}

bool spells(std::string_view text, long long number) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  if (text.empty()) return false;
  text.remove_prefix(std::min(text.find_first_not_of('0'), text.size() - 1));
  return (negative && text != "0" ? "-" : "") + std::string(text) == std::to_string(number);
}

}  // namespace uidspec::fuzz
