// Telling the encodings apart, and text XML by way of tinyxml2.
#include <tinyxml2.h>

#include <algorithm>
#include <memory>
#include <string>
#include <utility>

#include "formats/abx.h"
#include "formats/axml.h"
#include "formats/charset.h"
#include "formats/faults.h"
#include "formats/guard.h"
#include "formats/plain_text.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/text.h"
#include "uidspec/formats/xml.h"

namespace uidspec::xml {
namespace {

// What the strings of a decoded text are part of.
struct ParsedText {
  std::string text;
  tinyxml2::XMLDocument parsed;
};

// Copies tinyxml2's tree into a Builder.
class TreeCopier {
 public:
  TreeCopier(const std::shared_ptr<ParsedText>& owner, const Guarded& guarded)
      : source_(owner->text),
        place_(guarded.attributes.data()),
        has_nul_marks_(guarded.has_nul_marks),
        builder_(Encoding::kText, owner) {
    builder_.reserve(guarded.elements, guarded.attributes.size());
  }

  Document run(const tinyxml2::XMLElement& root) {
    copy(root);
    return builder_.finish();
  }

 private:
  void copy(const tinyxml2::XMLElement& element) {
    builder_.open(element.Name(), element.GetLineNum());
    for (const auto* next = element.FirstAttribute(); next != nullptr; next = next->Next()) {
      const auto& [name, value] = *place_++;
      builder_.attribute(part(name), value ? part(*value) : with_nuls(next->Value()));
    }
    bool has_children = false;
    for (const auto* node = element.FirstChild(); node != nullptr; node = node->NextSibling()) {
      if (const tinyxml2::XMLElement* child = node->ToElement()) {
        has_children = true;
        end_stretch(has_children);
        copy(*child);
      } else if (node->ToText() != nullptr) {
        const char* const text = node->Value();
        stretch_ += with_nuls(*text == kKeepSpace ? text + 1 : text);
      }
    }
    end_stretch(has_children);
    builder_.close();
  }

  void end_stretch(bool has_children) {
    if (stretch_.empty()) return;
    const bool is_blank = stretch_.find_first_not_of(kWhiteSpace) == std::string::npos;
    if (!has_children || !is_blank) builder_.text(stretch_);
    stretch_.clear();
  }

  std::string_view with_nuls(std::string_view marked) {
    if (!has_nul_marks_ || marked.find(kNulMark) == std::string_view::npos) return marked;
    std::string text(marked);
    std::replace(text.begin(), text.end(), kNulMark, '\0');
    return builder_.keep(std::move(text));
  }

  std::string_view part(Span span) const { return source_.substr(span.offset, span.size); }

  const std::string_view source_;
  const AttributePlace* place_;  // Of the next attribute.
  const bool has_nul_marks_;
  Builder builder_;
  std::string stretch_;  // The character data since the last tag.
};

// The arguments are as guard() requires them.
Result<Document> parse_guarded(std::string text, std::size_t start, Grammar grammar, Notes* notes) {
  const auto owner = std::make_shared<ParsedText>();
  owner->text = std::move(text);
  const Result<Guarded> guarded = guard(owner->text, start, grammar, notes);
  if (!guarded) return Fault(guarded.error());
  const std::string_view safe = guarded->mended.empty()
                                    ? std::string_view(owner->text).substr(0, guarded->size)
                                    : guarded->mended;
  tinyxml2::XMLDocument& parsed = owner->parsed;
  if (parsed.Parse(safe.data(), safe.size()) != tinyxml2::XML_SUCCESS) {
    return malformed(Cause::kIllFormed, at_line(parsed.ErrorLineNum()),
                     parsed.ErrorID() == tinyxml2::XML_ERROR_MISMATCHED_ELEMENT
                         ? "this element is closed by another's end tag"
                         : "an attribute is repeated");
  }
  return TreeCopier(owner, *guarded).run(*parsed.RootElement());
}

// `text` is what to_plain_text made of `bytes`, and its markup begins at `start`.
void note_how_it_was_saved(std::string_view bytes, std::string_view text, std::size_t start,
                           Notes& notes) {
  if (start > 0 || !bytes.starts_with('<')) notes.add(Note::kResaved);
  if (bytes == text) return;
  const bool is_converted = clean_utf8_prefix(bytes) < bytes.size();
  if (is_converted || bytes.find("\r\r") != std::string_view::npos) notes.add(Note::kResaved);
  if (!bytes.starts_with(kKxmlSerializerDeclaration)) notes.add(Note::kCarriageReturn);
}

Result<Document> decode_saved_text(std::string_view bytes, Notes* notes) {
  if (notes != nullptr && bytes.empty()) notes->add(Note::kCutBeforeRoot);
  Result<std::string> text = to_plain_text(bytes, StrayBytes::kKeep);
  if (!text) return Fault(text.error());
  const std::size_t start = markup_start(*text);
  if (notes != nullptr) note_how_it_was_saved(bytes, *text, start, *notes);
  // Prompts turn into spaces, so that every line keeps its number.
  std::replace_if(
      text->data(), text->data() + start, [](char c) { return c != '\n'; }, ' ');
  return parse_guarded(std::move(*text), start, Grammar::kAndroid, notes);
}

}  // namespace

Encoding detect_encoding(std::string_view bytes) {
  if (bytes.starts_with(kAbxMagic)) return Encoding::kAbx;
  return is_compiled_xml(bytes) ? Encoding::kAxml : Encoding::kText;
}

bool looks_like_xml(std::string_view bytes) {
  if (detect_encoding(bytes) != Encoding::kText) return true;
  const Result<std::string> text = to_utf8(bytes);
  if (!text) return !declared_encoding(bytes).empty();
  std::string_view rest = *text;
  if (rest.starts_with(kUtf8Mark)) rest.remove_prefix(kUtf8Mark.size());
  return rest.substr(markup_start(rest)).starts_with('<');
}

Result<Document> decode(std::string_view bytes) { return with_notes::decode(bytes, nullptr); }

Result<Document> decode_text(std::string_view bytes) {
  if (bytes.size() > kMaxFileBytes) return file_too_large();
  std::string text(bytes);
  unify_text(text, "\r\n");
  return parse_guarded(std::move(text), 0, Grammar::kXml, nullptr);
}

}  // namespace uidspec::xml

namespace uidspec {

Result<xml::Document> with_notes::decode(std::string_view bytes, xml::Notes* notes) {
  const xml::Encoding encoding = xml::detect_encoding(bytes);
  if (encoding == xml::Encoding::kAbx) return decode_abx(bytes, notes);
  if (encoding == xml::Encoding::kAxml) return decode_axml(bytes, notes);
  return xml::decode_saved_text(bytes, notes);
}

}  // namespace uidspec
