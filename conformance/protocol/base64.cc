#include "protocol/base64.h"

#include <array>
#include <cstdint>

#include "uidspec/formats/text.h"

namespace uidspec {
namespace {

constexpr std::uint8_t kNoBase64Digit = 0xff;
constexpr auto kBase64Values = [] {
  std::array<std::uint8_t, 256> values{};
  values.fill(kNoBase64Digit);
  for (std::uint8_t i = 0; i < 64; ++i) values[static_cast<unsigned char>(kBase64Alphabet[i])] = i;
  return values;
}();

}  // namespace

std::string to_base64(std::string_view bytes) { return encode_base64(bytes); }

tl::expected<std::string, std::string> from_base64(std::string_view text) {
  if (text.size() % 4 != 0)
    return tl::unexpected<std::string>("not base64: its length is no multiple of 4");
  text.remove_suffix(text.ends_with("==") ? 2 : text.ends_with('=') ? 1 : 0);
  std::string bytes(text.size() * 3 / 4, '\0');
  char* out = bytes.data();
  std::uint32_t bits = 0;
  int count = 0;
  for (const char& digit : text) {
    const std::uint8_t value = kBase64Values[static_cast<unsigned char>(digit)];
    if (value == kNoBase64Digit) {
      return tl::unexpected<std::string>("not base64 at character " +
                                         std::to_string(&digit - text.data() + 1));
    }
    bits = bits << 6 | value;
    count += 6;
    if (count >= 8) {
      count -= 8;
      *out++ = static_cast<char>(bits >> count);
    }
  }
  return bytes;
}

}  // namespace uidspec
