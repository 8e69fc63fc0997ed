// Compiled XML as the package parser sees it: ResXMLTree and ResXMLParser in androidfw, under
// XmlBlock. Offsets are named after the fields of the structs in ResourceTypes.h.
#include <array>
#include <charconv>
#include <memory>
#include <string>

#include "formats/axml.h"
#include "formats/axml_layout.h"
#include "formats/faults.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/xml.h"

namespace uidspec::xml {
namespace {

// The types of Res_value.
constexpr std::uint32_t kNullValue = 0x00;
constexpr std::uint32_t kReferenceValue = 0x01;
constexpr std::uint32_t kStringValue = 0x03;
constexpr std::uint32_t kDynamicReferenceValue = 0x07;
constexpr std::uint32_t kFirstIntValue = 0x10;
constexpr std::uint32_t kBooleanValue = 0x12;
constexpr std::uint32_t kLastIntValue = 0x1f;

std::string spell_reference(std::uint32_t id) {
  std::array<char, 8> digits{};
  char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), id, 16).ptr;
  return "@0x" + std::string(digits.data(), end);
}

// Keeps the first fault, and stops at the next chunk.
class AxmlDecoder {
 public:
  AxmlDecoder(const std::shared_ptr<const std::string>& bytes, Notes* notes)
      : bytes_(*bytes), builder_(Encoding::kAxml, bytes), notes_(notes) {}

  Result<Document> run() {
    std::optional<StringPool> pool = open();
    if (pool) read_nodes(*pool);
    if (!has_element_) refuse("the file has no element");
    if (fault_) return *fault_;
    if (notes_) layout_.note_the_end(bytes_, at_);
    // Android takes the end of the chunks for the end of the document.
    while (builder_.depth() > 0) builder_.close();
    return builder_.finish();
  }

 private:
  // ResXMLTree.setTo, which checks neither the type of the outer chunk nor its header's size.
  // Moves to the first node.
  std::optional<StringPool> open() {
    const Chunk file(bytes_);
    if (bytes_.size() < Chunk::kHeaderSize || file.size > bytes_.size()) {
      notes_.add_if(bytes_.starts_with(kAxmlStart), Note::kNoticedCut);
      const std::string wanted =
          bytes_.size() < Chunk::kHeaderSize ? "more" : std::to_string(file.size);
      refuse("the file is cut: it has " + std::to_string(bytes_.size()) +
                 " bytes and should have " + wanted,
             Cause::kCut);
      return std::nullopt;
    }
    notes_.add_if(!bytes_.starts_with(kAxmlStart) || file.size != bytes_.size(), Note::kNotAsAapt);
    bytes_ = file.whole();
    std::optional<StringPool> pool;
    for (at_ = file.header_size; at_ < bytes_.size();) {
      const Chunk chunk(bytes_.substr(at_));
      if (!chunk.is_valid(Chunk::kHeaderSize)) {
        refuse_chunk();
      } else if (chunk.size == chunk.rest.size()) {
        refuse("the file ends before its root element does");  // setTo never reads the last chunk.
      } else if (chunk.type == Chunk::kStringPool) {
        notes_.add_if(at_ != file.header_size, Note::kNotAsAapt);
        pool = StringPool::open(chunk, builder_, notes_);
      } else if (chunk.type == Chunk::kResourceMap) {
        notes_.add_if(!pool || !resource_ids_.empty() || chunk.header_size != Chunk::kHeaderSize,
                      Note::kNotAsAapt);
        resource_ids_ = chunk.body();
      } else if (chunk.type >= kStartNamespaceNode && chunk.type <= kLastNodeType) {
        if (!pool) refuse("the string pool is missing or damaged");
        return pool;
      } else {
        notes_.add(Note::kNotAsAapt);
      }
      if (fault_) break;
      notes_.passed(at_);
      at_ += chunk.size;
    }
    return std::nullopt;
  }

  // ResXMLParser.nextNode, up to the end of the root: the package parser asks for no more.
  void read_nodes(StringPool& pool) {
    while (!fault_ && at_ < bytes_.size() && (!has_element_ || builder_.depth() > 0)) {
      const Chunk node(bytes_.substr(at_));
      // Android wants a node's header even of a chunk that it skips. The model is content with
      // less.
      const std::size_t least_body = least_body_size(node.type);
      const std::size_t least_header = least_body == 0 ? Chunk::kHeaderSize : kNodeHeaderSize;
      if (!node.is_valid(least_header) || node.body().size() < least_body) {
        return refuse_chunk();
      }
      if (notes_) layout_.note_node(node, pool);
      if (node.type == kStartElementNode) start_element(node, pool);
      // The name in an end tag is not compared with the start tag's.
      if (node.type == kEndElementNode && builder_.depth() > 0) builder_.close();
      if (pool.is_past_limit()) refuse(too_much_overlap("strings"));
      notes_.passed(at_);
      at_ += node.size;
    }
  }

  void start_element(const Chunk& node, StringPool& pool) {
    const std::string_view body = node.body();
    const std::size_t start = field_at<2>(body, /*attributeStart*/ 8);
    const std::size_t stride = field_at<2>(body, /*attributeSize*/ 10);
    const std::size_t count = field_at<2>(body, /*attributeCount*/ 12);
    // ResXMLTree.validateNode. It does not mind attributes so narrow that they overlap.
    if (start + stride * count > body.size()) return refuse("attributes run past their chunk");
    if (builder_.depth() == kMaxDepth) return refuse(nested_too_deep());
    if (count > kMaxAttributes) return refuse(too_many_attributes());
    attribute_bytes_ += count * kAttributeSize;
    if (attribute_bytes_ > bytes_.size() + kMaxOverlapBytes) {
      return refuse(too_much_overlap("attributes"));
    }
    has_element_ = true;
    builder_.open(pool.at(field_at<4>(body, /*name*/ 4)).text.value_or(std::string_view()), at_);
    for (std::size_t i = 0; i < count; ++i) {
      attribute(node.rest.substr(node.header_size + start + i * stride), pool);
    }
  }

  // ResXMLTree_attribute.
  void attribute(std::string_view fields, StringPool& pool) {
    if (fields.size() < kAttributeSize) return refuse("attributes run past the end of the file");
    const std::size_t name = field_at<4>(fields, /*name*/ 4);
    const std::uint32_t raw = field_at<4>(fields, /*rawValue*/ 8);
    const std::uint32_t type = field_at<1>(fields, /*dataType*/ 15);
    const std::uint32_t data = field_at<4>(fields, /*data*/ 16);
    Attribute result{pool.at(name).text.value_or("")};
    result.has_namespace = pool.at(field_at<4>(fields, /*ns*/ 0)).text.has_value();
    result.resource_id = field_at<4>(resource_ids_, 4 * name);
    // A lookup by resource id gives the typed value. One by name, as for `package`, prefers the raw
    // value, and without it gives null for a string (XmlBlock.Parser.getAttributeValue).
    const bool is_by_name =
        result.resource_id == 0 || (result.name == "package" && !result.has_namespace);
    if (notes_) {
      layout_.note_name(result, fields, pool);
      if (type == kStringValue) layout_.note_two_copies(is_by_name, fields, at_, pool);
    }
    if (is_by_name && static_cast<std::int32_t>(raw) >= 0) {
      set_string(result, pool.at(raw));
    } else if (type != kStringValue) {
      set_typed(result, type, data);
    } else if (!is_by_name) {
      set_string(result, pool.at(data));
    } else {
      return;
    }
    if (notes_) layout_.note_attribute(result);
    builder_.attribute(result);
  }

  static void set_string(Attribute& attribute, const StringPool::String& string) {
    if (string.text && !string.is_garbled) {
      attribute.bytes = *string.text;
    } else {
      attribute.compiled = Compiled::kUnreadable;
    }
  }

  // All but truth values and references are spelled as plain numbers.
  void set_typed(Attribute& attribute, std::uint32_t type, std::uint32_t data) {
    const bool is_reference = type == kReferenceValue || type == kDynamicReferenceValue;
    if (type == kNullValue || (is_reference && data == 0)) {
      attribute.compiled = Compiled::kNull;
      return;
    }
    const bool is_integer = type >= kFirstIntValue && type <= kLastIntValue;
    attribute.compiled = is_integer ? Compiled::kInteger : Compiled::kOther;
    if (type == kBooleanValue) {
      attribute.bytes = data != 0 ? "true" : "false";
    } else {
      attribute.bytes = builder_.keep(
          is_reference ? spell_reference(data) : std::to_string(static_cast<std::int32_t>(data)));
    }
  }

  void refuse(const Fault& fault) {
    if (!fault_) fault_ = fault;
    notes_.stop();
  }
  void refuse(std::string_view explanation, Cause cause = Cause::kIllFormed) {
    refuse(malformed(cause, at_byte(at_), explanation));
  }
  void refuse_chunk() {
    refuse("a chunk is too small, runs past the end of the file or is no multiple of four bytes");
  }

  std::string_view bytes_;
  Builder builder_;
  NoteTaker notes_;
  AxmlLayout layout_{notes_};
  std::size_t at_ = 0;  // The current chunk.
  bool has_element_ = false;
  std::string_view resource_ids_;
  std::size_t attribute_bytes_ = 0;
  std::optional<Fault> fault_;
};

}  // namespace

Result<Document> decode_axml(std::string_view bytes) {
  return with_notes::decode_axml(bytes, nullptr);
}

}  // namespace uidspec::xml

namespace uidspec {

Result<xml::Document> with_notes::decode_axml(std::string_view bytes, xml::Notes* notes) {
  if (bytes.size() > kMaxFileBytes) return file_too_large();
  if (xml::detect_encoding(bytes) != xml::Encoding::kAxml) {
    return malformed(Cause::kWrongFormat, at_byte(0), "this is not compiled XML");
  }
  xml::NoteTaker(notes).add(xml::Note::kAxml);
  return xml::AxmlDecoder(std::make_shared<const std::string>(bytes), notes).run();
}

}  // namespace uidspec
