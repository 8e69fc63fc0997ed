// com.android.modules.utils.BinaryXmlPullParser and FastDataInput. Android takes the end of the
// bytes for the end of the document and leaves the nesting to its caller; this checks both.
#include <algorithm>
#include <memory>
#include <unordered_map>

#include "formats/abx.h"
#include "formats/bytes.h"
#include "formats/faults.h"
#include "formats/note_taker.h"
#include "formats/plain_text.h"
#include "formats/unicode.h"
#include "formats/xml_characters.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/xml.h"

namespace uidspec::xml {
namespace {

// Whether there are LFs and a CR stands before each, as after passing through a terminal.
bool has_only_crlf(std::string_view bytes) {
  std::size_t at = bytes.find('\n');
  if (at == std::string_view::npos) return false;
  while (at != std::string_view::npos && bytes[at - 1] == '\r') at = bytes.find('\n', at + 1);
  return at == std::string_view::npos;
}

// Keeps the first fault. Reads after it give empty values, and the loop stops at the next token.
class AbxDecoder {
 public:
  AbxDecoder(const std::shared_ptr<const std::string>& bytes, Notes* notes)
      : bytes_(*bytes), builder_(Encoding::kAbx, bytes), notes_(notes) {}

  Result<Document> run() {
    // Enough for any packages.xml, whose tree then never has to move.
    builder_.reserve(bytes_.size() / 48, bytes_.size() / 16);
    while (!fault_ && token()) notes_.passed(token_at_);
    if (builder_.depth() > 0) refuse("the document ends inside " + excerpt(builder_.open_tag()));
    if (element_ == nullptr) refuse("the document has no element");
    if (at_ < bytes_.size()) refuse_unlike_android("bytes follow the end of the document");
    if (notes_ && notes_->has(Note::kFourByteCharacter) && notes_->has(Note::kSixByteCharacter)) {
      notes_.add(Note::kOddTokens);
    }
    if (fault_) return *fault_;
    return builder_.finish();
  }

 private:
  // What is known of a distinct interned string. Equal strings share one entry, so that no use of a
  // long one has to read it.
  struct Uses {
    const char* last_element = nullptr;  // The start tag in which it last named an attribute.
    bool is_name = false;
  };
  using Interned = std::pair<const std::string_view, Uses>;

  // Returns false at the end of the document.
  bool token() {
    token_at_ = at_;
    const std::uint64_t byte = big_endian(take(1));
    const auto kind = static_cast<AbxToken>(byte & 15);
    const auto type = static_cast<Type>(byte >> 4);
    if (kind == AbxToken::kAttribute) {
      attribute(type);
      return true;
    }
    is_looking_ahead_ = false;
    switch (kind) {
      case AbxToken::kStartDocument:
        if (token_at_ != kAbxMagic.size()) refuse_unlike_android("the document starts again");
        break;
      case AbxToken::kEndDocument:
        break;
      case AbxToken::kStartTag:
        start_tag();
        break;
      case AbxToken::kEndTag:
        end_tag();
        break;
      case AbxToken::kText:
      case AbxToken::kCdata:
        text(string());
        is_looking_ahead_ = kind == AbxToken::kText;
        break;
      case AbxToken::kEntity:
        text(entity(string()));
        break;
      case AbxToken::kWhiteSpace:
      case AbxToken::kInstruction:
      case AbxToken::kComment:
        string();
        break;
      case AbxToken::kDoctype:
        refuse("a DOCTYPE is not allowed", Cause::kDoctype);
        break;
      default:
        refuse("an unknown token");
    }
    if (notes_) note_token(kind, type);
    in_start_tag_ = kind == AbxToken::kStartTag;
    return kind != AbxToken::kEndDocument;
  }

  // BinaryXmlSerializer gives each kind of token one type, and services write text only at the
  // start of an element.
  void note_token(AbxToken kind, Type type) {
    const bool is_tag = kind == AbxToken::kStartTag || kind == AbxToken::kEndTag;
    const bool is_text = kind == AbxToken::kText;
    const bool is_first = token_at_ == kAbxMagic.size();
    notes_.add_if(type != (is_tag    ? Type::kInterned
                           : is_text ? Type::kString
                                     : kAbxNoValue) ||
                      kind > AbxToken::kText || (is_text && !in_start_tag_) ||
                      is_first != (kind == AbxToken::kStartDocument),
                  Note::kOddTokens);
    // BinaryXmlPullParser.next joins CDATA and entities only to a text before them.
    const bool is_joined = kind == AbxToken::kCdata || kind == AbxToken::kEntity;
    notes_.add_if(kind == AbxToken::kWhiteSpace || (is_joined && !is_in_text_) ||
                      (is_text && builder_.depth() == 0),
                  Note::kDoubtfulToken);
    is_in_text_ = is_text || (is_in_text_ && !is_tag);
  }

  void start_tag() {
    if (builder_.depth() == kMaxDepth) refuse(nested_too_deep());
    const std::string_view tag = name().first;
    notes_.add_if(builder_.depth() == kMostUsualDepth, Note::kOutsized);
    notes_.add_if(builder_.depth() == 0 && element_ != nullptr, Note::kSecondRoot);
    if (notes_ && element_ == nullptr) notes_->first_tag = tag;
    builder_.open(tag, token_at_);
    is_looking_ahead_ = true;
    element_ = bytes_.data() + token_at_;
    attribute_count_ = 0;
  }

  void end_tag() {
    const std::string_view tag = interned().first;
    if (builder_.depth() == 0 || tag.data() != builder_.open_tag().data()) {
      return refuse("the end tag " + excerpt(tag) + " does not close the open element");
    }
    builder_.close();
  }

  void attribute(Type type) {
    auto& [key, uses] = name();
    if (!in_start_tag_) {
      // BinaryXmlPullParser reads it, and forgets it at the next token.
      if (type != kAbxNoValue) value(type);
      return notes_.add(Note::kLateAttribute);
    }
    notes_.add_if(attribute_count_ == kMostUsualAttributes, Note::kOutsized);
    if (attribute_count_++ == kMaxAttributes) refuse(too_many_attributes());
    if (std::exchange(uses.last_element, element_) == element_) {
      refuse_unlike_android("the attribute " + excerpt(key) + " is repeated");
    }
    if (type == kAbxNoValue) return notes_.add(Note::kDoubtfulToken);
    const std::string_view bytes = value(type);
    if (notes_ && (type == Type::kFloat || type == Type::kDouble)) {
      notes_.add_if(with_canonical_nan(bytes, type) != bytes, Note::kOddTokens);
    }
    builder_.attribute(key, bytes, type);
  }

  std::string_view value(Type type) {
    switch (type) {
      case Type::kString:
        return string();
      case Type::kInterned:
        return interned().first;
      case Type::kBytesHex:
      case Type::kBytesBase64:
        return take(big_endian(take(2)));
      case Type::kInt:
      case Type::kIntHex:
      case Type::kFloat:
        return take(4);
      case Type::kLong:
      case Type::kLongHex:
      case Type::kDouble:
        return take(8);
      case Type::kTrue:
      case Type::kFalse:
        return {};
    }
    refuse("an unknown type of value");
    return {};
  }

  void text(std::string_view characters) {
    if (builder_.depth() > 0) {
      builder_.text(characters);
    } else if (characters.find_first_not_of(kWhiteSpace) != std::string_view::npos) {
      refuse_unlike_android("text stands outside every element");
    }
  }

  // BinaryXmlPullParser.resolveEntity.
  std::string entity(std::string_view name) {
    using Entity = std::pair<std::string_view, const char*>;
    for (const auto& [known, text] :
         {Entity{"lt", "<"}, {"gt", ">"}, {"amp", "&"}, {"apos", "'"}, {"quot", "\""}}) {
      if (name == known) return text;
    }
    const auto unit =
        name.starts_with('#') ? parse_whole<std::uint16_t>(name.substr(1), 10) : std::nullopt;
    std::string text;
    if (unit && !is_surrogate(*unit)) {
      append_character(text, *unit);
    } else {
      refuse("the unknown entity " + excerpt(name));
    }
    return text;
  }

  Interned& name() {
    Interned& entry = interned();
    if (notes_ && !std::exchange(entry.second.is_name, true))
      notes_.add_if(!is_ascii_name(entry.first), Note::kOddName);
    return entry;
  }

  Interned& interned() {
    const std::uint64_t index = big_endian(take(2));
    if (index < pool_.size() && index != kAbxNewString) return *pool_[index];
    if (index != kAbxNewString) refuse("string " + std::to_string(index) + " is not defined yet");
    const auto [entry, is_new] = distinct_.try_emplace(string());
    notes_.add_if(!is_new && pool_.size() < kAbxNewString, Note::kOddTokens);
    return *pool_.emplace_back(&*entry);
  }

  std::string_view string() {
    const std::string_view bytes = take(big_endian(take(2)));
    return !notes_ && clean_utf8_prefix(bytes) == bytes.size() ? bytes : converted(bytes);
  }

  // From modified UTF-8.
  std::string_view converted(std::string_view bytes) {
    const auto starts_four_bytes = [](unsigned char byte) { return byte >= 0xF0; };
    notes_.add_if(std::any_of(bytes.begin(), bytes.end(), starts_four_bytes),
                  Note::kFourByteCharacter);
    if (clean_utf8_prefix(bytes) == bytes.size()) return bytes;
    std::optional<std::string> utf8 = from_modified_utf8(bytes);
    if (!utf8) refuse("a string is not UTF-8", Cause::kStrayBytes);
    const std::string_view text = builder_.keep(std::move(utf8).value_or(""));
    if (notes_ && to_modified_utf8(text, /*as_surrogates=*/false) != bytes) {
      const bool has_nul = bytes.find('\0') != std::string_view::npos;
      notes_.add_if(has_nul, Note::kRawNul);
      notes_.add(to_modified_utf8(text, /*as_surrogates=*/true) == bytes ? Note::kSixByteCharacter
                 : text.find("\uFFFD") != std::string_view::npos         ? Note::kLoneSurrogate
                                                                         : Note::kOddTokens);
    }
    return text;
  }

  std::string_view take(std::size_t count) {
    if (count > bytes_.size() - at_) return cut();
    return {bytes_.data() + std::exchange(at_, at_ + count), count};
  }

  std::string_view cut() {
    notes_.add_if(is_looking_ahead_, Note::kNoticedCut);
    notes_.add_if(element_ == nullptr, Note::kCutBeforeRoot);
    refuse("the file is cut: it ends before its document does", Cause::kCut);
    return {};
  }

  void refuse(const Fault& fault) {
    if (!fault_) fault_ = fault;
    notes_.stop();
  }
  // For a token that has no place in a tree, and that Android's parser lets pass.
  void refuse_unlike_android(std::string explanation) {
    notes_.add(Note::kDoubtfulToken);
    refuse(std::move(explanation));
  }
  void refuse(std::string explanation, Cause cause = Cause::kIllFormed) {
    if (fault_) return;
    if (has_only_crlf(bytes_)) {
      explanation +=
          "; newline translation has mangled this binary file, so copy it again with "
          "`adb exec-out` or `adb pull`";
    }
    refuse(malformed(cause, at_byte(token_at_), explanation));
  }

  const std::string_view bytes_;
  Builder builder_;
  NoteTaker notes_;
  std::size_t at_ = kAbxMagic.size();
  std::size_t token_at_{};
  const char* element_ = nullptr;  // The last start tag.
  bool in_start_tag_ = false;
  bool is_in_text_ = false;  // Whether there has been a text since the last tag.
  // Android's parser looks ahead after a start tag and after a text. Only there does it notice a
  // cut.
  bool is_looking_ahead_ = false;
  std::size_t attribute_count_{};
  std::unordered_map<std::string_view, Uses> distinct_;
  std::vector<Interned*> pool_;
  std::optional<Fault> fault_;
};

}  // namespace

Result<Document> decode_abx(std::string_view bytes) {
  return with_notes::decode_abx(bytes, nullptr);
}

}  // namespace uidspec::xml

namespace uidspec {

Result<xml::Document> with_notes::decode_abx(std::string_view bytes, xml::Notes* notes) {
  if (bytes.size() > kMaxFileBytes) return file_too_large();
  if (!bytes.starts_with(xml::kAbxMagic)) {
    const bool is_cut = xml::kAbxMagic.starts_with(bytes);
    xml::NoteTaker(notes).add_if(is_cut, xml::Note::kNoticedCut);
    return malformed(bytes.empty() ? Cause::kEmpty
                     : is_cut      ? Cause::kCut
                                   : Cause::kWrongFormat,
                     at_byte(0), "this is not binary XML, which starts with ABX and a NUL");
  }
  xml::NoteTaker(notes).add(xml::Note::kAbx);
  return xml::AbxDecoder(std::make_shared<const std::string>(bytes), notes).run();
}

}  // namespace uidspec
