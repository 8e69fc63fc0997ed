// The guard around tinyxml2, which accepts much that is not XML and misreads some that is.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "uidspec/formats/xml_notes.h"
#include "uidspec/result.h"

namespace uidspec::xml {

// Marks in the mended text. UTF-8 has neither byte, and tinyxml2 passes both through.
inline constexpr char kKeepSpace = '\xFF';  // Stands before white space that tinyxml2 would drop.
inline constexpr char kNulMark = '\xFE';    // Stands for a NUL, at which tinyxml2 would stop.

// What starts a system file, and runtime-permissions.xml.
inline constexpr std::string_view kFastSerializerDeclaration =
    "<?xml version='1.0' encoding='utf-8' standalone='yes' ?>";
inline constexpr std::string_view kKxmlSerializerDeclaration =
    "<?xml version='1.0' encoding='UTF-8' standalone='yes' ?>";

enum class Grammar {
  kXml,  // XML 1.0, to the letter.
  // Also the characters that FastXmlSerializer lets through and KXmlParser reads back, a
  // declaration of any encoding, and prompts below the root element.
  kAndroid,
};

// A part of the text.
struct Span {
  std::uint32_t offset;
  std::uint32_t size;
};

// Where an attribute stands. Asked for its strings, tinyxml2 would go over every byte once more.
struct AttributePlace {
  Span name;
  std::optional<Span> value;  // Only if it needs no decoding.
};

struct Guarded {
  // The text with what tinyxml2 would misread mended, and every tag on its old line. Empty if the
  // text needs no mending.
  std::string mended;
  std::size_t size = 0;  // Of the text without the prompts below it.
  bool has_nul_marks = false;
  std::size_t elements = 0;
  std::vector<AttributePlace> attributes;  // In the order of the text.
};

// Checks `text` against the limits and against all of XML's grammar but two rules that tinyxml2
// gets right: end tags match, and attributes are not repeated.
// `text` must have no CR, and be followed by a NUL. The document begins at `start`. `notes` may be
// null.
Result<Guarded> guard(std::string_view text, std::size_t start, Grammar grammar, Notes* notes);

}  // namespace uidspec::xml
