#include "ops/files/encode.h"

#include <forward_list>
#include <initializer_list>
#include <map>
#include <optional>
#include <utility>

#include "uidspec/formats/text.h"
#include "uidspec/formats/xml.h"

namespace uidspec::gen {
namespace {

// Appends numbers of `width` bytes each, low byte first.
void append_packed(std::string& out, int width, std::initializer_list<std::size_t> numbers) {
  for (const std::size_t number : numbers) {
    for (int i = 0; i < width; ++i) out += static_cast<char>(number >> 8 * i);
  }
}

// The structs are those of ResourceTypes.h.
class AxmlWriter {
 public:
  AxmlWriter(bool utf8, std::optional<std::string_view> decoy) : utf8_(utf8), decoy_(decoy) {}

  std::string run(const xml::Element& root) {
    map_resources(root);
    const std::size_t prefix = index("android");
    uri_ = index(kAndroidNamespace);
    node(kStartNamespace, 8, {prefix, uri_});
    element(root);
    node(kEndNamespace, 8, {prefix, uri_});
    strings_.resize((strings_.size() + 3) / 4 * 4);

    const std::size_t strings_start = 28 + offsets_.size();
    const std::size_t pool_size = strings_start + strings_.size();
    const std::size_t map_size = 8 + resource_ids_.size();
    const std::size_t size = 8 + pool_size + map_size + nodes_.size();
    std::string out;
    out.reserve(size);
    chunk_header(out, kFile, 8, size);
    chunk_header(out, kPool, 28, pool_size);
    append_packed(out, 4, {indexes_.size(), 0, utf8_ ? 0x100U : 0U, strings_start, 0});
    out.append(offsets_).append(strings_);
    chunk_header(out, kResourceMap, 8, map_size);
    out.append(resource_ids_).append(nodes_);
    return out;
  }

 private:
  enum Chunk : std::size_t {
    kPool = 0x1,
    kFile = 0x3,
    kStartNamespace = 0x100,
    kEndNamespace,
    kStartElement,
    kEndElement,
    kResourceMap = 0x180,
  };
  static constexpr std::size_t kNone = 0xFFFFFFFF;

  // The names with a resource id come first in the pool, in step with the map.
  void map_resources(const xml::Element& element) {
    for (const xml::Attribute& attribute : element.attributes()) {
      if (attribute.resource_id != 0 &&
          4 * index(attribute.name, attribute.resource_id) == resource_ids_.size()) {
        append_packed(resource_ids_, 4, {attribute.resource_id});
      }
    }
    for (const xml::Element& child : element.children()) map_resources(child);
  }

  void element(const xml::Element& element) {
    const std::size_t tag = index(element.tag());
    const std::size_t count = element.attributes().size();
    node(kStartElement, 20 + 20 * count, {kNone, tag});
    append_packed(nodes_, 2, {20, 20, count, 0, 0, 0});
    for (const xml::Attribute& attribute : element.attributes()) {
      append_packed(
          nodes_, 4,
          {attribute.has_namespace ? uri_ : kNone, index(attribute.name, attribute.resource_id)});
      value(attribute);
    }
    for (const xml::Element& child : element.children()) this->element(child);
    node(kEndElement, 8, {kNone, tag});
  }

  // The raw value, and a Res_value of 8 bytes with its type in the highest of the first four.
  void value(const xml::Attribute& attribute) {
    const std::optional<std::int32_t> number =
        attribute.compiled == xml::Compiled::kInteger ? attribute.int32() : std::nullopt;
    if (number) {
      append_packed(nodes_, 4, {kNone, 0x10000008, static_cast<std::uint32_t>(*number)});
    } else if (attribute.compiled == xml::Compiled::kNull) {
      append_packed(nodes_, 4, {kNone, 0x00000008, 0});
    } else {
      const std::size_t text = index(
          attribute.is_string() ? attribute.bytes : spellings_.emplace_front(attribute.spelled()));
      const bool has_decoy = decoy_ && attribute.resource_id != 0;
      append_packed(nodes_, 4, {has_decoy ? index(*decoy_) : text, 0x03000008, text});
    }
  }

  static void chunk_header(std::string& out, Chunk type, std::size_t header_size,
                           std::size_t size) {
    append_packed(out, 2, {type, header_size});
    append_packed(out, 4, {size});
  }

  void node(Chunk type, std::size_t body_size, std::initializer_list<std::size_t> first_fields) {
    chunk_header(nodes_, type, 16, 16 + body_size);
    append_packed(nodes_, 4, {/*line*/ 1, /*comment*/ kNone});
    append_packed(nodes_, 4, first_fields);
  }

  // `text` must outlive the writer.
  std::size_t index(std::string_view text, std::uint32_t resource_id = 0) {
    const auto [entry, is_new] = indexes_.try_emplace({text, resource_id}, indexes_.size());
    if (!is_new) return entry->second;
    append_packed(offsets_, 4, {strings_.size()});
    const std::string wide = to_utf16(text, /*high_byte_first=*/false);
    length(wide.size() / 2);
    if (utf8_) length(text.size());
    strings_.append(utf8_ ? text : wide).append(utf8_ ? 1 : 2, '\0');
    return entry->second;
  }

  void length(std::size_t count) {
    const int unit = utf8_ ? 1 : 2;
    const std::size_t top_bit = utf8_ ? 0x80 : 0x8000;
    if (count >= top_bit) append_packed(strings_, unit, {top_bit | count >> 8 * unit});
    append_packed(strings_, unit, {count});
  }

  const bool utf8_;
  const std::optional<std::string_view> decoy_;
  std::size_t uri_ = 0;
  std::map<std::pair<std::string_view, std::uint32_t>, std::size_t> indexes_;
  std::forward_list<std::string> spellings_;
  std::string offsets_;
  std::string strings_;
  std::string resource_ids_;
  std::string nodes_;
};

// A high surrogate starts with ED A0 to ED AF. So may a number.
bool may_hold_surrogate(std::string_view bytes) {
  for (std::size_t at = 0; (at = bytes.find('\xED', at)) != std::string_view::npos;) {
    if (++at < bytes.size() && (bytes[at] & 0xF0) == 0xA0) return true;
  }
  return false;
}

}  // namespace

std::string encode(const xml::Document& document, Form form) {
  if (form >= Form::kAxmlUtf16) return encode_axml(document.root(), form == Form::kAxmlUtf8);
  if (form == Form::kText) return xml::write_text(document, xml::Escaping::kControls);
  return xml::write_abx(document, form == Form::kAbx ? xml::Supplementary::kFourBytes
                                                     : xml::Supplementary::kSurrogates)
      .value_or("");
}

Form form_of(const xml::Document& document, std::string_view bytes) {
  if (document.encoding() == xml::Encoding::kText) return Form::kText;
  if (document.encoding() == xml::Encoding::kAxml) {
    constexpr std::size_t kUtf8FlagByte = 25;  // In the string pool that follows the file's header.
    const bool is_utf8 = bytes.size() > kUtf8FlagByte && (bytes[kUtf8FlagByte] & 1) != 0;
    return is_utf8 ? Form::kAxmlUtf8 : Form::kAxmlUtf16;
  }
  const bool has_surrogates = may_hold_surrogate(bytes) && encode(document, Form::kAbx) != bytes;
  return has_surrogates ? Form::kAbxSurrogates : Form::kAbx;
}

std::string encode_axml(const xml::Element& root, bool is_utf8,
                        std::optional<std::string_view> decoy) {
  return AxmlWriter(is_utf8, decoy).run(root);
}

}  // namespace uidspec::gen
