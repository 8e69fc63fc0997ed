#include "ops/files/encode.h"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include "uidspec/formats/xml.h"

namespace uidspec::gen {
namespace {

// Numbers of `width` bytes each, low byte first.
std::string packed(int width, std::initializer_list<std::size_t> numbers) {
  std::string bytes;
  for (const std::size_t number : numbers) {
    for (int i = 0; i < width; ++i) bytes += static_cast<char>(number >> 8 * i);
  }
  return bytes;
}

std::string axml_chunk(std::size_t type, const std::string& header, const std::string& body) {
  const std::size_t header_size = 8 + header.size();
  return packed(2, {type, header_size}) + packed(4, {header_size + body.size()}) + header + body;
}

class AxmlWriter {
 public:
  explicit AxmlWriter(bool utf8) : utf8_(utf8) {}

  std::string run(const xml::Element& root) {
    map_resources(root);
    const std::string binding = packed(4, {index("android"), index(kAndroidUri)});
    const std::string elements = element(root);
    strings_.resize((strings_.size() + 3) / 4 * 4);
    const std::string pool_header =
        packed(4, {indexes_.size(), 0, utf8_ ? 0x100U : 0U, 28 + offsets_.size(), 0});
    return axml_chunk(0x0003, "",
                      axml_chunk(0x0001, pool_header, offsets_ + strings_) +
                          axml_chunk(0x0180, "", resource_ids_) + tree_chunk(0x0100, binding) +
                          elements + tree_chunk(0x0101, binding));
  }

 private:
  static constexpr const char* kAndroidUri = "http://schemas.android.com/apk/res/android";
  static constexpr std::size_t kNone = 0xFFFFFFFF;

  // The names with a resource id come first in the pool, in step with the map.
  void map_resources(const xml::Element& node) {
    for (const xml::Attribute& field : node.attributes()) {
      if (field.resource_id != 0 &&
          4 * index(field.name, field.resource_id) == resource_ids_.size()) {
        resource_ids_ += packed(4, {field.resource_id});
      }
    }
    for (const xml::Element& child : node.children()) map_resources(child);
  }

  std::string element(const xml::Element& node) {
    const std::string name = packed(4, {kNone, index(node.tag())});
    std::string start = name + packed(2, {20, 20, node.attributes().size(), 0, 0, 0});
    for (const xml::Attribute& field : node.attributes()) {
      const std::size_t value = index(field.spelled());
      start += packed(4, {field.has_namespace ? index(kAndroidUri) : kNone,
                          index(field.name, field.resource_id), value, 0x03000008, value});
    }
    std::string chunks = tree_chunk(0x0102, start);
    for (const xml::Element& child : node.children()) chunks += element(child);
    return chunks + tree_chunk(0x0103, name);
  }

  static std::string tree_chunk(std::size_t type, const std::string& body) {
    return axml_chunk(type, packed(4, {/*line*/ 1, /*comment*/ kNone}), body);
  }

  std::size_t index(std::string_view text, std::uint32_t resource_id = 0) {
    const auto [entry, is_new] =
        indexes_.try_emplace({std::string(text), resource_id}, indexes_.size());
    if (is_new) {
      offsets_ += packed(4, {strings_.size()});
      const std::string wide = to_utf16(text);
      strings_ += length(wide.size() / 2);
      strings_ += utf8_ ? length(text.size()).append(text) + '\0' : wide + packed(2, {0});
    }
    return entry->second;
  }

  std::string length(std::size_t count) const {
    const int unit = utf8_ ? 1 : 2;
    const std::size_t top_bit = utf8_ ? 0x80 : 0x8000;
    return count < top_bit ? packed(unit, {count})
                           : packed(unit, {top_bit | count >> 8 * unit, count});
  }

  const bool utf8_;
  std::map<std::pair<std::string, std::uint32_t>, std::size_t> indexes_;
  std::string offsets_;
  std::string strings_;
  std::string resource_ids_;
};

}  // namespace

std::string encode(const xml::Document& document, Form form) {
  if (form >= Form::kAxmlUtf16) return AxmlWriter(form == Form::kAxmlUtf8).run(document.root());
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
  const bool has_surrogates = bytes.find('\xED') != std::string_view::npos &&
                              encode(document, Form::kAbx).size() < bytes.size() &&
                              encode(document, Form::kAbxSurrogates) == bytes;
  return has_surrogates ? Form::kAbxSurrogates : Form::kAbx;
}

std::string number_bytes(std::int64_t bits, xml::Type type) {
  using xml::Type;
  const bool is_wide = type == Type::kLong || type == Type::kLongHex || type == Type::kDouble;
  const std::string bytes = packed(is_wide ? 8 : 4, {static_cast<std::size_t>(bits)});
  return {bytes.rbegin(), bytes.rend()};
}

std::string to_utf16(std::string_view text) {
  std::string bytes;
  while (!text.empty()) {
    const auto lead = static_cast<unsigned char>(text.front());
    const int ones = std::countl_one(lead);
    const std::string_view sequence = text.substr(0, std::max(ones, 1));
    std::size_t c = lead & (0xFF >> ones);
    for (const char next : sequence.substr(1)) c = c << 6 | (next & 0x3F);
    bytes += c < 0x10000 ? packed(2, {c}) : packed(2, {0xD7C0 + (c >> 10), 0xDC00 | (c & 0x3FF)});
    text.remove_prefix(sequence.size());
  }
  return bytes;
}

}  // namespace uidspec::gen
