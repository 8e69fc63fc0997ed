// Compiled XML: ResXMLTree and ResStringPool in androidfw/ResourceTypes.h. Offsets are named
// after the fields of its structs.
#include <memory>
#include <unordered_map>

#include "formats/bytes.h"
#include "formats/faults.h"
#include "formats/unicode.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/xml.h"

namespace uidspec::xml {
namespace {

constexpr std::uint32_t kStringPoolChunk = 0x0001;
constexpr std::uint32_t kStartElementChunk = 0x0102;
constexpr std::uint32_t kEndElementChunk = 0x0103;
constexpr std::uint32_t kResourceMapChunk = 0x0180;
constexpr std::size_t kChunkHeaderSize = 8;
constexpr std::uint32_t kNoString = 0xFFFFFFFF;

// A Res_value that is no string. All but truth values and references come out as plain numbers.
std::string spell_resource_value(std::uint32_t type, std::uint32_t data) {
  constexpr std::uint32_t kReference = 0x01;
  constexpr std::uint32_t kBoolean = 0x12;
  if (type == kBoolean) return data != 0 ? "true" : "false";
  if (type != kReference) return std::to_string(static_cast<std::int32_t>(data));
  std::string digits(8, '\0');
  digits.erase(std::to_chars(digits.data(), digits.data() + digits.size(), data, 16).ptr -
               digits.data());
  return "@0x" + digits;
}

// Keeps the first fault. Reads after it give empty values, and the loop stops at the next chunk.
class AxmlDecoder {
 public:
  explicit AxmlDecoder(const std::shared_ptr<const std::string>& bytes)
      : bytes_(*bytes), builder_(Encoding::kAxml, bytes) {}

  Result<Document> run() {
    if (bytes_.size() < kChunkHeaderSize) refuse("the file is cut in its header", Cause::kCut);
    const std::size_t size = u32(bytes_, 4);
    if (size > bytes_.size()) {
      refuse("the file is cut: it should have " + std::to_string(size) + " bytes and has " +
                 std::to_string(bytes_.size()),
             Cause::kCut);
    }
    for (at_ = kChunkHeaderSize; !fault_ && at_ < size;)
      at_ += chunk(bytes_.substr(at_, size - at_));
    if (!has_element_ || builder_.depth() > 0) refuse("the file ends before its root element does");
    if (fault_) return *fault_;
    return builder_.finish();
  }

 private:
  // Reads the chunk at the front of `rest`, and returns its size.
  std::size_t chunk(std::string_view rest) {
    const std::size_t header_size = u16(rest, 2);
    const std::string_view whole = part(rest, 0, u32(rest, 4));
    if (header_size < kChunkHeaderSize) refuse("a chunk's header is too short");
    const std::string_view body = from(whole, header_size);
    const std::uint32_t type = u16(rest, 0);
    if (type == kStartElementChunk) {
      start_element(body);
    } else if (type == kEndElementChunk) {
      end_element();
    } else if (type == kStringPoolChunk && !has_element_) {
      string_pool(whole, body);
    } else if (type == kResourceMapChunk && !has_element_) {
      resource_ids_ = body;
    }
    return whole.size();
  }

  void string_pool(std::string_view whole, std::string_view body) {
    constexpr std::uint32_t kUtf8Flag = 0x100;
    offsets_ = part(body, 0, std::size_t{4} * u32(whole, /*stringCount*/ 8));
    unit_ = (u32(whole, /*flags*/ 16) & kUtf8Flag) != 0 ? 1 : 2;
    strings_ = from(whole, u32(whole, /*stringsStart*/ 20));
  }

  void start_element(std::string_view body) {
    if (builder_.depth() == kMaxDepth) refuse(nested_too_deep());
    has_element_ = true;
    builder_.open(string(u32(body, /*name*/ 4)), at_);
    const std::size_t start = u16(body, /*attributeStart*/ 8);
    const std::size_t stride = u16(body, /*attributeSize*/ 10);
    const std::size_t count = u16(body, /*attributeCount*/ 12);
    if (count > kMaxAttributes) return refuse(too_many_attributes());
    for (std::size_t i = 0; i < count; ++i) attribute(part(body, start + i * stride, stride));
  }

  void attribute(std::string_view fields) {
    constexpr std::uint32_t kStringType = 0x03;
    const std::size_t name = u32(fields, /*name*/ 4);
    const std::uint32_t raw = u32(fields, /*rawValue*/ 8);
    const std::uint32_t type = u8(fields, /*dataType*/ 15);
    const std::uint32_t data = u32(fields, /*data*/ 16);
    Attribute result{string(name)};
    result.has_namespace = u32(fields, /*ns*/ 0) != kNoString;
    if (name < resource_ids_.size() / 4) result.resource_id = u32(resource_ids_, 4 * name);
    // A lookup by name gives the raw value, and one by resource id the typed value. By name, a
    // string without its raw value is null (XmlBlock.Parser.getAttributeValue).
    if (result.resource_id == 0 && raw == kNoString && type == kStringType) return;
    if (result.resource_id == 0 && raw != kNoString) {
      result.bytes = string(raw);
    } else {
      result.bytes =
          type == kStringType ? string(data) : builder_.keep(spell_resource_value(type, data));
    }
    builder_.attribute(result);
  }

  // Like Android, this does not compare the name with the start tag's.
  void end_element() {
    if (builder_.depth() == 0) return refuse("an end tag has no start tag");
    builder_.close();
  }

  // ResStringPool.stringAt. Each string is converted once, however often it is used.
  std::string_view string(std::size_t index) {
    std::size_t at = u32(offsets_, 4 * index);
    const auto [known, is_new] = converted_.try_emplace(at);
    if (!is_new || fault_) return known->second;
    if (unit_ == 1) length(at);  // UTF-8 strings give their UTF-16 length first.
    const std::size_t size = unit_ * length(at);
    const std::string_view bytes = part(strings_, at, size);
    if (number(strings_, at + size, unit_) != 0) refuse("a string lacks its closing NUL");
    converted_bytes_ += size;
    if (converted_bytes_ > strings_.size()) refuse("strings overlap in their pool");
    auto text = unit_ == 1 ? from_modified_utf8(bytes) : from_utf16(bytes, false);
    if (!text) refuse("a string is not UTF-8", Cause::kStrayBytes);
    return known->second = builder_.keep(std::move(text).value_or(""));
  }

  // A length of one unit, or of two if the first has its top bit set. Moves `at` past it.
  std::size_t length(std::size_t& at) {
    const auto next = [&] { return number(strings_, std::exchange(at, at + unit_), unit_); };
    const std::size_t top_bit = unit_ == 1 ? 0x80 : 0x8000;
    const std::size_t first = next();
    return first < top_bit ? first : (first - top_bit) << (8 * unit_) | next();
  }

  std::string_view part(std::string_view whole, std::size_t at, std::size_t size) {
    if (at + size <= whole.size()) return whole.substr(at, size);
    refuse("a size, offset or index points outside its chunk; the file is cut or damaged");
    return {};
  }
  std::string_view from(std::string_view whole, std::size_t at) {
    return whole.substr(part(whole, 0, at).size());
  }
  std::uint32_t number(std::string_view whole, std::size_t at, std::size_t size) {
    return little_endian(part(whole, at, size));
  }
  std::uint32_t u8(std::string_view whole, std::size_t at) { return number(whole, at, 1); }
  std::uint32_t u16(std::string_view whole, std::size_t at) { return number(whole, at, 2); }
  std::uint32_t u32(std::string_view whole, std::size_t at) { return number(whole, at, 4); }

  void refuse(const Fault& fault) {
    if (!fault_) fault_ = fault;
  }
  void refuse(std::string_view explanation, Cause cause = Cause::kIllFormed) {
    if (!fault_) fault_ = malformed(cause, at_byte(at_), explanation);
  }

  const std::string_view bytes_;
  Builder builder_;
  std::size_t at_ = 0;  // The current chunk.
  bool has_element_ = false;
  std::string_view offsets_;
  std::string_view strings_;
  std::size_t unit_{};  // The bytes in a code unit of the pool.
  std::string_view resource_ids_;
  std::unordered_map<std::size_t, std::string_view> converted_;  // By offset.
  std::size_t converted_bytes_ = 0;
  std::optional<Fault> fault_;
};

}  // namespace

Result<Document> decode_axml(std::string_view bytes) {
  if (bytes.size() > kMaxFileBytes) return file_too_large();
  if (detect_encoding(bytes) != Encoding::kAxml) {
    return malformed(Cause::kWrongFormat, at_byte(0), "this is not compiled XML");
  }
  return AxmlDecoder(std::make_shared<const std::string>(bytes)).run();
}

}  // namespace uidspec::xml
