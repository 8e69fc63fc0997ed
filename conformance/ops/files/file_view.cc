#include "ops/files/file_view.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <utility>
#include <vector>

#include "ops/files/results.h"
#include "protocol/base64.h"
#include "protocol/printable.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/text.h"
#include "uidspec/formats/xml.h"
#include "uidspec/formats/xml_notes.h"

namespace uidspec {
namespace {

using xml::Note;

std::string padded_hex(unsigned number, int digits) {
  std::array<char, 9> text{};
  std::snprintf(text.data(), text.size(), "%0*x", digits, number);
  return text.data();
}

std::string in_hex(std::string_view bytes) {
  return xml::Attribute{"", bytes, xml::Type::kBytesHex}.spelled();
}

// As BinaryXmlSerializer's TYPE_ constants.
std::string_view type_name(xml::Type type) {
  constexpr std::string_view kNames[] = {"string", "interned", "bytes_hex", "bytes_base64",
                                         "int",    "int_hex",  "long",      "long_hex",
                                         "float",  "double",   "boolean",   "boolean"};
  return kNames[static_cast<int>(type) - static_cast<int>(xml::Type::kString)];
}

bool holds_bytes(const xml::Attribute& attribute) {
  return attribute.type == xml::Type::kBytesHex || attribute.type == xml::Type::kBytesBase64;
}

std::string_view emoji_form(const xml::Notes& notes) {
  if (!notes.has(Note::kSixByteCharacter))
    return notes.has(Note::kFourByteCharacter) ? "four bytes" : "";
  return notes.has(Note::kFourByteCharacter) ? "both four and six bytes" : "six bytes";
}

// What the tree does not show.
constexpr std::pair<Note, std::string_view> kHiddenDetails[] = {
    {Note::kLoneSurrogate, "a surrogate without its partner"},
    {Note::kRawNul, "a NUL in one byte, not as C0 80"},
    {Note::kLateAttribute, "an attribute after a child or a text"},
    {Note::kDoubtfulToken, "a token that Android drops or reads otherwise"},
    {Note::kOddTokens, "other tokens than Android writes for this tree"},
    {Note::kUndeclaredNamespace, "a namespace without its chunks"},
    {Note::kNotAsAapt, "not laid out as aapt does it"},
    {Note::kReadOtherwise, "a chunk or a string that Android reads otherwise"},
};

class TreeView {
 public:
  TreeView(const xml::Notes& notes, std::size_t limit, std::string& out)
      : decoy_(notes.decoys.begin()), decoys_end_(notes.decoys.end()), limit_(limit), out_(out) {}

  void add(xml::Siblings elements, std::size_t depth) {
    for (const xml::Element& element : elements) {
      if (out_.size() > limit_) return;
      const std::string tag = printable(element.tag());
      out_.append("\n").append(2 * depth, ' ').append("<").append(tag);
      for (std::size_t i = 0; i < element.attributes().size() && out_.size() <= limit_; ++i)
        add_attribute(element, i);
      if (!element.has_text() && element.children().empty()) {
        out_ += "/>";
        continue;
      }
      out_.append(">").append(printable(element.text()));
      add(element.children(), depth + 1);
      if (!element.children().empty()) out_.append("\n").append(2 * depth, ' ');
      out_.append("</").append(tag).append(">");
    }
  }

 private:
  // `ns:` stands for a namespace, and a resource id follows the name after #.
  void add_attribute(const xml::Element& element, std::size_t index) {
    constexpr std::string_view kCompiled[] = {"", "(integer)", "(not a string)", "(null)",
                                              "(damaged string)"};
    constexpr std::size_t kMostBytes = 16;
    const xml::Attribute& attribute = element.attributes()[index];
    out_.append(attribute.has_namespace ? " ns:" : " ").append(printable(attribute.name));
    if (attribute.resource_id != 0) out_ += "#" + padded_hex(attribute.resource_id, 8);
    if (holds_bytes(attribute)) {
      out_ += "=" + in_hex(attribute.bytes.substr(0, kMostBytes));
      if (attribute.bytes.size() > kMostBytes) out_ += "...";
      out_.append("(").append(type_name(attribute.type)).append(", ");
      out_ += count_of(attribute.bytes.size(), "byte") + ")";
      return;
    }
    out_ += "=\"" + printable(attribute.spelled()) + "\"";
    if (attribute.type != xml::Type::kString)
      out_.append("(").append(type_name(attribute.type)).append(")");
    out_ += kCompiled[static_cast<int>(attribute.compiled)];
    if (decoy_ != decoys_end_ && decoy_->element == element.place() && decoy_->attribute == index)
      out_ += "(its other copy is \"" + printable(decoy_++->text) + "\")";
  }

  std::vector<xml::Notes::Decoy>::const_iterator decoy_;  // The next one.
  const std::vector<xml::Notes::Decoy>::const_iterator decoys_end_;
  const std::size_t limit_;
  std::string& out_;
};

// A line of hex, with the bytes about `offset`.
std::string hex_about(std::string_view bytes, std::size_t offset) {
  constexpr std::size_t kShown = 48;
  const std::size_t start =
      std::min(offset, bytes.size()) < kShown ? 0 : std::min(offset, bytes.size()) - kShown / 2;
  return "\nhex from byte " + std::to_string(start) + ": " + in_hex(bytes.substr(start, kShown)) +
         (start + kShown < bytes.size() ? "..." : "");
}

std::string binary_view(std::string_view bytes, std::size_t limit) {
  xml::Notes notes;
  const Result<xml::Document> document = with_notes::decode(bytes, &notes);
  std::string out =
      std::to_string(bytes.size()) + (notes.has(Note::kAbx) ? " bytes of ABX" : " bytes of AXML");
  if (!document) {
    return out + " that hold no tree (" + printable(document.error().message) + "):" +
           hex_about(bytes, document.error().cause == Cause::kCut ? bytes.size()
                                                                  : document.error().place.number);
  }
  if (notes.has(Note::kAxml))
    out += notes.has(Note::kUtf8Pool) ? ", strings in UTF-8" : ", strings in UTF-16";
  if (!emoji_form(notes).empty()) out.append(", emoji in ").append(emoji_form(notes));
  bool has_hidden_detail = false;
  for (const auto& [note, words] : kHiddenDetails) {
    if (notes.has(note)) out.append(", ").append(words);
    has_hidden_detail |= notes.has(note);
  }
  out += ":";
  TreeView(notes, limit, out).add(document->roots(), 0);
  return has_hidden_detail ? out + hex_about(bytes, notes.first_oddity) : out;
}

Json typed_elements(xml::Siblings elements) {
  Json array = Json::array();
  for (const xml::Element& element : elements) {
    Json& object = array.emplace_back();
    object["tag"] = element.tag();
    object["text"] = element.text();
    object["children"] = typed_elements(element.children());
    Json& attributes = object["attrs"] = Json::object();
    for (const xml::Attribute& attribute : element.attributes()) {
      Json& typed = attributes[std::string(attribute.name)];
      typed["type"] = type_name(attribute.is_string() ? xml::Type::kString : attribute.type);
      typed["value"] = holds_bytes(attribute) ? in_hex(attribute.bytes) : attribute.spelled();
    }
  }
  return array;
}

}  // namespace

std::string show_file(std::string_view bytes, std::size_t limit) {
  if (xml::detect_encoding(bytes) == xml::Encoding::kText)
    return std::string(bytes.substr(0, limit)) +
           (bytes.size() > limit ? "... (" + std::to_string(bytes.size()) + " bytes)" : "");
  const std::string view = binary_view(bytes, limit);
  return view.size() > limit ? view.substr(0, clean_utf8_prefix(view.substr(0, limit))) + "..."
                             : view;
}

Json unpack_abx(const Json& result) {
  if (!result.is_string()) return "no file: the result is not a string";
  const auto bytes = from_base64(result.get_ref<const std::string&>());
  if (!bytes) return "no file: the result is not base64";
  xml::Notes notes;
  const Result<xml::Document> document = with_notes::decode_abx(*bytes, &notes);
  if (!document) {
    // Without its place, so that one cause has one text.
    const std::string& message = document.error().message;
    return "no sound ABX file: " +
           message.substr(message.starts_with("byte ") ? message.find(": ") + 2 : 0);
  }
  if (written_out_size(*document) > kMaxResultBytes) return "an ABX file whose tree is too large";
  Json unpacked;
  unpacked["children"] = typed_elements(document->roots());
  if (!emoji_form(notes).empty()) unpacked["emoji"] = emoji_form(notes);
  for (const auto& [note, words] : kHiddenDetails) {
    if (note != Note::kOddTokens && notes.has(note)) unpacked["fault"] = words;
  }
  return unpacked;
}

}  // namespace uidspec
