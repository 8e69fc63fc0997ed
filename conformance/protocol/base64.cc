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
  const auto value = [](char digit) -> std::uint32_t {
    return kBase64Values[static_cast<unsigned char>(digit)];
  };
  std::string bytes((text.size() + 3) / 4 * 3, '\0');
  char* out = bytes.data();
  std::uint32_t seen = 0;  // The bits of all values, to check them at once.
  const auto decode_four = [&](const char* digits) {
    const std::uint32_t a = value(digits[0]), b = value(digits[1]);
    const std::uint32_t c = value(digits[2]), d = value(digits[3]);
    seen |= a | b | c | d;
    *out++ = static_cast<char>(a << 2 | b >> 4);
    *out++ = static_cast<char>(b << 4 | c >> 2);
    *out++ = static_cast<char>(c << 6 | d);
  };
  std::string_view rest = text;
  for (; rest.size() >= 4; rest.remove_prefix(4)) decode_four(rest.data());
  if (!rest.empty()) decode_four((std::string(rest) + "AA").data());
  if (seen == kNoBase64Digit) {
    return tl::unexpected<std::string>("not base64 at character " +
                                       std::to_string(text.find_first_not_of(kBase64Alphabet) + 1));
  }
  bytes.resize(text.size() * 3 / 4);
  return bytes;
}

}  // namespace uidspec
