// An attribute's value as text, as a number and as a truth value.
#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>

#include "formats/bytes.h"
#include "formats/unicode.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/text.h"
#include "uidspec/formats/tree.h"

namespace uidspec::xml {
namespace {

// Long.toString: a negative number has a minus sign in every base.
std::string spell_integer(std::int64_t number, int base) {
  std::array<char, sizeof "-9223372036854775808"> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), number, base).ptr};
}

// In the layout of Double.toString and Float.toString: at least one digit after the point, and an
// exponent outside 0.001 to 10^7. The digits are the fewest that read back as the number; Android
// prints more for some.
template <typename Real>
std::string spell_real(Real number) {
  if (std::isnan(number)) return "NaN";
  if (std::signbit(number)) return "-" + spell_real(-number);
  if (std::isinf(number)) return "Infinity";
  std::array<char, sizeof "2.2250738585072014e-308"> buffer{};
  const auto print = [&](auto... format) {
    char* const first = buffer.data();
    return std::string(first, std::to_chars(first, first + buffer.size(), number, format...).ptr);
  };
  if (number == 0 || (number >= Real(0.001) && number < Real(1e7))) {
    const std::string text = print(std::chars_format::fixed);
    return text.find('.') == std::string::npos ? text + ".0" : text;
  }
  std::string text = print(std::chars_format::scientific);
  if (text[1] != '.') text = print(std::chars_format::scientific, 1);
  const std::size_t e = text.find('e');
  return text.substr(0, e) + "E" + std::to_string(std::stoi(text.substr(e + 1)));
}

std::string spell_hex(std::string_view bytes) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string text;
  for (const unsigned char byte : bytes) {
    text += kDigits[byte >> 4];
    text += kDigits[byte & 15];
  }
  return text;
}

}  // namespace

std::optional<std::int32_t> parse_java_int(std::string_view text) {
  if (text.size() > kMaxNumberLength || text.starts_with("+-")) return std::nullopt;
  if (text.starts_with('+')) text.remove_prefix(1);
  return parse_whole<std::int32_t>(text, 10);
}

std::optional<std::int32_t> parse_int32(std::string_view text) {
  if (text.starts_with('+') || text.size() - text.starts_with('-') > 19) return std::nullopt;
  return parse_java_int(text);
}

std::string Attribute::spelled() const {
  const auto bits32 = [&] { return static_cast<std::int32_t>(big_endian(bytes)); };
  const auto bits64 = [&] { return static_cast<std::int64_t>(big_endian(bytes)); };
  switch (type) {
    case Type::kBytesHex:
      return spell_hex(bytes);
    case Type::kBytesBase64:
      return encode_base64(bytes);
    case Type::kInt:
      return spell_integer(bits32(), 10);
    case Type::kIntHex:
      return spell_integer(bits32(), 16);
    case Type::kLong:
      return spell_integer(bits64(), 10);
    case Type::kLongHex:
      return spell_integer(bits64(), 16);
    case Type::kFloat:
      return spell_real(std::bit_cast<float>(bits32()));
    case Type::kDouble:
      return spell_real(std::bit_cast<double>(bits64()));
    case Type::kTrue:
      return "true";
    case Type::kFalse:
      return "false";
    default:
      return std::string(bytes);
  }
}

std::optional<std::int32_t> Attribute::int32() const {
  if (is_string()) return parse_java_int(bytes);
  if (type == Type::kLong) return parse_java_int(spelled());
  if (type != Type::kInt && type != Type::kIntHex) return std::nullopt;
  return static_cast<std::int32_t>(big_endian(bytes));
}

bool Attribute::boolean() const {
  return is_string() ? equals_in_any_case(bytes, "true") : type == Type::kTrue;
}

}  // namespace uidspec::xml
