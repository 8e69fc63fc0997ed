// com.android.modules.utils.BinaryXmlPullParser and FastDataInput. Android takes the end of the
// bytes for the end of the document and leaves the nesting to its caller; this checks both.
#include <memory>
#include <unordered_map>

#include "formats/abx.h"
#include "formats/bytes.h"
#include "formats/faults.h"
#include "formats/plain_text.h"
#include "formats/unicode.h"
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
  explicit AbxDecoder(const std::shared_ptr<const std::string>& bytes)
      : bytes_(*bytes), builder_(Encoding::kAbx, bytes) {}

  Result<Document> run() {
    // Enough for any packages.xml, whose tree then never has to move.
    builder_.reserve(bytes_.size() / 48, bytes_.size() / 16);
    while (!fault_ && token()) {
    }
    if (builder_.depth() > 0) refuse("the document ends inside " + excerpt(builder_.open_tag()));
    if (element_ == nullptr) refuse("the document has no element");
    if (at_ < bytes_.size()) refuse("bytes follow the end of the document");
    if (fault_) return *fault_;
    return builder_.finish();
  }

 private:
  // A distinct interned string, and the start tag in which it last named an attribute. Equal
  // strings share one entry, so that no use of a long one has to read it.
  using Interned = std::pair<const std::string_view, const char*>;

  // Returns false at the end of the document.
  bool token() {
    token_at_ = at_;
    const std::uint64_t byte = big_endian(take(1));
    const auto kind = static_cast<AbxToken>(byte & 15);
    if (kind == AbxToken::kAttribute) {
      attribute(static_cast<Type>(byte >> 4));
      return true;
    }
    in_start_tag_ = kind == AbxToken::kStartTag;
    switch (kind) {
      case AbxToken::kStartDocument:
        if (token_at_ != kAbxMagic.size()) refuse("the document starts again");
        break;
      case AbxToken::kEndDocument:
        return false;
      case AbxToken::kStartTag:
        start_tag();
        break;
      case AbxToken::kEndTag:
        end_tag();
        break;
      case AbxToken::kText:
      case AbxToken::kCdata:
        text(string());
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
    return true;
  }

  void start_tag() {
    if (builder_.depth() == kMaxDepth) refuse(nested_too_deep());
    builder_.open(interned().first, token_at_);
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
    if (!in_start_tag_) return refuse("an attribute stands outside a start tag");
    if (attribute_count_++ == kMaxAttributes) refuse(too_many_attributes());
    auto& [name, last_element] = interned();
    if (std::exchange(last_element, element_) == element_) {
      refuse("the attribute " + excerpt(name) + " is repeated");
    }
    if (type != kAbxNoValue) builder_.attribute(name, value(type), type);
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
      refuse("text stands outside every element");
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

  Interned& interned() {
    const std::uint64_t index = big_endian(take(2));
    if (index < pool_.size() && index != kAbxNewString) return *pool_[index];
    if (index != kAbxNewString) refuse("string " + std::to_string(index) + " is not defined yet");
    return *pool_.emplace_back(&*distinct_.emplace(string(), nullptr).first);
  }

  std::string_view string() {
    const std::string_view bytes = take(big_endian(take(2)));
    if (clean_utf8_prefix(bytes) == bytes.size()) return bytes;
    std::optional<std::string> converted = from_modified_utf8(bytes);
    if (!converted) refuse("a string is not UTF-8", Cause::kStrayBytes);
    return builder_.keep(std::move(converted).value_or(""));
  }

  std::string_view take(std::size_t count) {
    if (count > bytes_.size() - at_) return cut();
    return {bytes_.data() + std::exchange(at_, at_ + count), count};
  }

  std::string_view cut() {
    refuse("the file is cut: it ends before its document does", Cause::kCut);
    return {};
  }

  void refuse(const Fault& fault) {
    if (!fault_) fault_ = fault;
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
  std::size_t at_ = kAbxMagic.size();
  std::size_t token_at_{};
  const char* element_ = nullptr;  // The last start tag.
  bool in_start_tag_ = false;
  std::size_t attribute_count_{};
  std::unordered_map<std::string_view, const char*> distinct_;
  std::vector<Interned*> pool_;
  std::optional<Fault> fault_;
};

}  // namespace

Result<Document> decode_abx(std::string_view bytes) {
  if (bytes.size() > kMaxFileBytes) return file_too_large();
  if (!bytes.starts_with(kAbxMagic)) {
    return malformed(bytes.empty()                  ? Cause::kEmpty
                     : kAbxMagic.starts_with(bytes) ? Cause::kCut
                                                    : Cause::kWrongFormat,
                     at_byte(0), "this is not binary XML, which starts with ABX and a NUL");
  }
  return AbxDecoder(std::make_shared<const std::string>(bytes)).run();
}

}  // namespace uidspec::xml
