// Trees for the ops that take any ABX file. BinaryXmlSerializer can write each of them.
#include <bit>
#include <cmath>
#include <limits>
#include <string>

#include "device/names.h"
#include "device/xml/files.h"
#include "device/xml/serializer.h"

namespace uidspec::device {
namespace {

using gen::Random;

void add_number(xml::Builder& builder, std::string_view name, std::int64_t bits, xml::Type type) {
  builder.attribute(name, number_bytes(bits, type), type);
}

// ABX's lengths are unsigned, so a reader with signed ones goes wrong from 32768 on.
std::size_t length_near_32768(Random& random) { return random.between(32767, 32769); }

std::string any_abx_string(Random& random) {
  if (random.one_in(4000)) return std::string(length_near_32768(random), 's');
  // Text XML cannot carry these, so a converter is not asked about a file that has one.
  if (random.one_in(80)) return random.pick<std::string>({{"a\0b", 3}, "\x1b[0m", "\xEF\xBF\xBF"});
  if (random.one_in(5)) return random.pick({"two\nlines", "a\tb", "a\r\nb", "]]>", "&amp;"});
  // A converter that guesses a type from the text changes these.
  if (random.one_in(5))
    return random.pick({"007", "+5", "1e3", "1.50", "0x10", "TRUE", "4294967296", "-0"});
  return random.one_in(12) ? "" : std::string(any_user_name(random));
}

std::string any_abx_bytes(Random& random) {
  if (random.one_in(600)) return std::string(length_near_32768(random), '\xFB');
  // MIME's base64 breaks its line after 57 bytes.
  const std::size_t size = random.pick({1, 2, 3, 0, 4, 58});
  std::string bytes(size, '\xFB');
  for (std::size_t i = 0; i < size && i < 4; ++i) bytes[i] = static_cast<char>(random.below(256));
  return bytes;
}

double any_real(Random& random) {
  using Limits = std::numeric_limits<double>;
  if (random.one_in(12))
    return random.pick({Limits::infinity(), -Limits::infinity(), Limits::quiet_NaN(), -0.0});
  if (!random.one_in(4)) return random.pick({1.0, 0.75, -2.25, 16.7, 1e7, -1.25e-5, 0.0});
  const double fraction = 1.0 / random.between(3, 1000);
  return std::ldexp(fraction, random.between(-40, 80));
}

void add_real(xml::Builder& builder, std::string_view name, double real, xml::Type type) {
  add_number(builder, name,
             type == xml::Type::kFloat ? std::bit_cast<std::int32_t>(static_cast<float>(real))
                                       : std::bit_cast<std::int64_t>(real),
             type);
}

std::int64_t any_whole_number(Random& random) {
  using Limits = std::numeric_limits<std::int64_t>;
  if (random.one_in(2))
    return random.pick({1, 100, 100000, -1}) * std::int64_t{random.between(0, 20000)};
  // A double holds only 53 bits.
  return random.pick<std::int64_t>({0, -1, 0x300, 0x80000000, 0x100000000,
                                    (std::int64_t{1} << 53) + 1, Limits::min(), Limits::max()});
}

void add_typed_attribute(Random& random, xml::Builder& builder, std::string_view name) {
  using xml::Type;
  const auto type = static_cast<Type>(
      random.between(static_cast<int>(Type::kString), static_cast<int>(Type::kFalse)));
  if (type <= Type::kInterned) {
    builder.attribute(name, any_abx_string(random), type);
  } else if (type <= Type::kBytesBase64) {
    builder.attribute(name, any_abx_bytes(random), type);
  } else if (type <= Type::kLongHex) {
    add_number(builder, name, any_whole_number(random), type);
  } else if (type <= Type::kDouble) {
    add_real(builder, name, any_real(random), type);
  } else {
    builder.attribute(name, "", type);
  }
}

// So many interned strings that every later one has an index above 32767. It costs as much to try
// as a thousand small files.
void add_long_pool(xml::Builder& builder) {
  constexpr int kStringsPerRow = 128;
  const auto short_string = [](char first, int number) {
    return std::string{first, static_cast<char>('a' + number / 676),
                       static_cast<char>('a' + number / 26 % 26),
                       static_cast<char>('a' + number % 26)};
  };
  builder.open("filler");
  for (int row = 0; row < 32768 / kStringsPerRow; ++row) {
    builder.open("row");
    for (int i = row * kStringsPerRow / 2; i < (row + 1) * kStringsPerRow / 2; ++i)
      builder.attribute(short_string('n', i), short_string('v', i), xml::Type::kInterned);
    builder.close();
  }
  builder.close();
  for (int use = 0; use < 2; ++use)
    builder.open("late").attribute("value", "late", xml::Type::kInterned).close();
}

void add_typed_element(Random& random, xml::Builder& builder, int most_children,
                       bool has_long_pool = false) {
  builder.open(random.pick({"a", "item", "b-c", "user"}));
  for (int count = random.between(0, 3); count > 0; --count)
    add_typed_attribute(random, builder, "v" + std::to_string(count));
  if (random.one_in(40)) {
    // A stream that was set up for the whole number may keep its precision for the fraction.
    const xml::Type type = random.pick({xml::Type::kFloat, xml::Type::kDouble});
    add_real(builder, "whole", 1.0, type);
    add_real(builder, "fraction", 0.75, type);
  }
  const int children = random.between(0, most_children);
  if (random.one_in(children == 0 ? 4 : 40)) builder.text("t" + any_abx_string(random));
  if (has_long_pool) add_long_pool(builder);
  for (int i = 0; i < children; ++i) add_typed_element(random, builder, most_children - 1);
  builder.close();
}

}  // namespace

xml::Document typed_tree(const Device& device) {
  Random random = choices(device.details, 't');
  xml::Builder builder;
  add_typed_element(random, builder, 2, /*has_long_pool=*/random.one_in(3000));
  // The settings provider's files have two roots.
  if (random.one_in(30)) add_typed_element(random, builder, 0);
  return builder.finish();
}

}  // namespace uidspec::device
