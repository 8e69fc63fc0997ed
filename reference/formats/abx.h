// ABX's constants (BinaryXmlSerializer). docs/encodings.md has the grammar.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "uidspec/formats/tree.h"

namespace uidspec::xml {

inline constexpr std::string_view kAbxMagic{"ABX\0", 4};

// The low four bits of a token's first byte, mostly XmlPullParser's events. The high four are a
// Type, or kAbxNoValue.
enum class AbxToken : std::uint8_t {
  kStartDocument,
  kEndDocument,
  kStartTag,
  kEndTag,
  kText,
  kCdata,
  kEntity,
  kWhiteSpace,
  kInstruction,
  kComment,
  kDoctype,
  kAttribute = 15,
};
inline constexpr Type kAbxNoValue{1};

// In place of an index into the pool of interned strings: the string follows, and joins the pool.
inline constexpr std::size_t kAbxNewString = 0xFFFF;

// The bytes that are written for a value that is no string and has no length. Only a NaN differs
// from Attribute::bytes: Float.floatToIntBits and Double.doubleToLongBits know only one each.
std::string_view with_canonical_nan(std::string_view bytes, Type type);

}  // namespace uidspec::xml
