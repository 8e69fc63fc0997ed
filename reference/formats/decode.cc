// Telling the encodings apart, and text XML by way of tinyxml2.
#include <tinyxml2.h>

#include <algorithm>
#include <memory>

#include "formats/abx.h"
#include "formats/faults.h"
#include "formats/guard.h"
#include "formats/plain_text.h"
#include "formats/unicode.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/xml.h"

namespace uidspec::xml {
namespace {

// What the strings of a decoded text are part of.
struct ParsedText {
  std::string text;
  tinyxml2::XMLDocument parsed;
};

// Moves `place` past the attributes of the element and of its descendants.
void copy_element(const tinyxml2::XMLElement& element, std::string_view source,
                  const AttributePlace*& place, Builder& builder) {
  builder.open(element.Name(), element.GetLineNum());
  for (const auto* next = element.FirstAttribute(); next != nullptr; next = next->Next()) {
    const auto& [name, value] = *place++;
    builder.attribute(source.substr(name.offset, name.size),
                      value ? source.substr(value->offset, value->size) : next->Value());
  }
  std::string stretch;  // The character data since the last tag.
  bool has_children = false;
  const auto end_stretch = [&] {
    if (stretch.empty()) return;
    const bool is_blank = stretch.find_first_not_of(kWhiteSpace) == std::string::npos;
    if (!has_children || !is_blank) builder.text(stretch);
    stretch.clear();
  };
  for (const auto* node = element.FirstChild(); node != nullptr; node = node->NextSibling()) {
    if (const tinyxml2::XMLElement* child = node->ToElement()) {
      has_children = true;
      end_stretch();
      copy_element(*child, source, place, builder);
    } else if (node->ToText() != nullptr) {
      const char* const text = node->Value();
      stretch += *text == kKeepSpace ? text + 1 : text;
    }
  }
  end_stretch();
  builder.close();
}

// `text` is as guard() requires it.
Result<Document> parse_guarded(std::string text) {
  const auto owner = std::make_shared<ParsedText>();
  owner->text = std::move(text);
  const Result<Guarded> guarded = guard(owner->text);
  if (!guarded) return Fault(guarded.error());
  const std::string& safe = guarded->mended.empty() ? owner->text : guarded->mended;
  tinyxml2::XMLDocument& parsed = owner->parsed;
  if (parsed.Parse(safe.data(), safe.size()) != tinyxml2::XML_SUCCESS) {
    return malformed(Cause::kIllFormed, at_line(parsed.ErrorLineNum()),
                     parsed.ErrorID() == tinyxml2::XML_ERROR_MISMATCHED_ELEMENT
                         ? "this element is closed by another's end tag"
                         : "an attribute is repeated");
  }
  Builder builder(Encoding::kText, owner);
  builder.reserve(guarded->elements, guarded->attributes.size());
  const AttributePlace* place = guarded->attributes.data();
  copy_element(*parsed.RootElement(), owner->text, place, builder);
  return builder.finish();
}

// Moves blank lines from before the declaration to behind it, and corrects an encoding that no
// longer applies, now that the text is UTF-8.
void mend_declaration(std::string& text) {
  const std::size_t start = text.find_first_not_of(kWhiteSpace);
  const std::size_t end = text.find('>');
  if (text.compare(start, 5, "<?xml") != 0 || end == std::string::npos) return;
  std::rotate(text.data(), text.data() + start, text.data() + end + 1);
  const std::string_view label = declared_encoding(text);
  for (const std::string_view known :
       {"utf8", "utf-16", "utf-16le", "utf-16be", "us-ascii", "iso-8859-1"}) {
    if (equals_in_any_case(label, known)) {
      text.replace(label.data() - text.data(), label.size(), "utf-8");
      return;
    }
  }
}

}  // namespace

Encoding detect_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with(kAbxMagic)) return Encoding::kAbx;
  return bytes.starts_with("\3\0\10\0"sv) ? Encoding::kAxml : Encoding::kText;
}

Result<Document> decode(std::string_view bytes) {
  const Encoding encoding = detect_encoding(bytes);
  if (encoding == Encoding::kAbx) return decode_abx(bytes);
  if (encoding == Encoding::kAxml) return decode_axml(bytes);
  Result<std::string> text = to_plain_text(bytes, StrayBytes::kRefuse);
  if (!text) return Fault(text.error());
  mend_declaration(*text);
  return parse_guarded(std::move(*text));
}

Result<Document> decode_text(std::string_view bytes) {
  if (bytes.size() > kMaxFileBytes) return file_too_large();
  if (const std::size_t clean = clean_utf8_prefix(bytes); clean < bytes.size()) {
    return malformed(Cause::kStrayBytes, line_in(bytes, clean),
                     "a NUL or a byte that is not UTF-8");
  }
  std::string text(bytes);
  unify_text(text, "\r\n");
  return parse_guarded(std::move(text));
}

}  // namespace uidspec::xml
