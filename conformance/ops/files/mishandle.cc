#include "ops/files/mishandle.h"

#include "ops/files/mutator.h"
#include "uidspec/formats/text.h"
#include "uidspec/formats/xml.h"

namespace uidspec::gen {
namespace {

std::string with_line_ends(const std::string& text, std::string_view line_end) {
  std::string result;
  for (const char c : text) {
    if (c == '\n') {
      result += line_end;
    } else {
      result += c;
    }
  }
  return result;
}

}  // namespace

std::string mishandled_xml(Random& random, std::string bytes) {
  if (random.one_in(4)) return mutate_file(random, bytes, {.damage_odds = 2});
  if (xml::detect_encoding(bytes) == xml::Encoding::kText && random.one_in(3)) {
    if (!random.one_in(4)) return resaved_text(random, bytes);
    return bytes.insert(bytes.find('\n') + 1, "<!DOCTYPE packages>\n");
  }
  bytes.resize(random.below(bytes.size()));
  return bytes;
}

std::string resaved_text(Random& random, const std::string& text) {
  const char* const line_end = random.pick({"\r\n", "\n", "\r\r\n"});
  std::string result = random.one_in(4) ? line_end : "";
  result += with_line_ends(text, line_end);
  if (!random.one_in(2)) return result;
  result.insert(0, "\xEF\xBB\xBF");
  return random.one_in(2) ? to_utf16(result, /*high_byte_first=*/false) : result;
}

}  // namespace uidspec::gen
