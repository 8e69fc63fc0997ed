// Compiled XML as the package parser sees it: ResXMLTree and ResXMLParser in androidfw, under
// XmlBlock. Offsets are named after the fields of the structs in ResourceTypes.h.
#include <array>
#include <charconv>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "formats/axml.h"
#include "formats/faults.h"
#include "formats/xml_characters.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/xml.h"

namespace uidspec::xml {
namespace {

// The types of ResXMLTree_node.
constexpr std::uint32_t kStartNamespaceNode = 0x0100;
constexpr std::uint32_t kEndNamespaceNode = 0x0101;
constexpr std::uint32_t kStartElementNode = 0x0102;
constexpr std::uint32_t kEndElementNode = 0x0103;
constexpr std::uint32_t kTextNode = 0x0104;
constexpr std::uint32_t kLastNodeType = 0x017f;
constexpr std::size_t kNodeHeaderSize = 16;
constexpr std::size_t kAttributeSize = 20;

// The types of Res_value.
constexpr std::uint32_t kNullValue = 0x00;
constexpr std::uint32_t kReferenceValue = 0x01;
constexpr std::uint32_t kStringValue = 0x03;
constexpr std::uint32_t kDynamicReferenceValue = 0x07;
constexpr std::uint32_t kFirstIntValue = 0x10;
constexpr std::uint32_t kBooleanValue = 0x12;
constexpr std::uint32_t kLastIntValue = 0x1f;

// ResXMLParser.nextNode's minExtSize, which is 0 for the chunks that it skips.
std::size_t least_body_size(std::uint32_t node_type) {
  switch (node_type) {
    case kStartElementNode:
      return 20;
    case kTextNode:
      return 12;
    case kStartNamespaceNode:
    case kEndNamespaceNode:
    case kEndElementNode:
      return 8;
    default:
      return 0;
  }
}

std::string spell_reference(std::uint32_t id) {
  std::array<char, 8> digits{};
  char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), id, 16).ptr;
  return "@0x" + std::string(digits.data(), end);
}

// So much of a name is checked at each use. A long one may be used very often.
constexpr std::size_t kCheckedNameSize = 256;

// The start of a namespace, with its prefix and URI, or of an element, with its namespace and tag.
struct OpenNode {
  std::uint32_t type;
  std::uint32_t first;
  std::uint32_t second;

  friend bool operator==(const OpenNode&, const OpenNode&) = default;
};

OpenNode names_of(const Chunk& node) {
  return {node.type, field_at<4>(node.body(), 0), field_at<4>(node.body(), 4)};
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
    if (notes_) note_the_end();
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
      if (notes_) note_node(node, pool);
      if (node.type == kStartElementNode) start_element(node, pool);
      // The name in an end tag is not compared with the start tag's.
      if (node.type == kEndElementNode && builder_.depth() > 0) builder_.close();
      if (pool.is_past_limit()) refuse(too_much_overlap("strings"));
      notes_.passed(at_);
      at_ += node.size;
    }
  }

  // aapt writes the five kinds of node, each of one size, and ends what it starts in reverse order.
  void note_node(const Chunk& node, StringPool& pool) {
    notes_.add_if(least_body_size(node.type) == 0 || node.header_size != kNodeHeaderSize,
                  Note::kNotAsAapt);
    notes_.add_if(node.header_size < kNodeHeaderSize || node.type == Chunk::kStringPool ||
                      node.type == Chunk::kResourceMap,
                  Note::kReadOtherwise);
    const OpenNode names = names_of(node);
    if (node.type == kStartNamespaceNode || node.type == kStartElementNode) {
      notes_.add_if(!pool.is_sound_index(names.first) || !pool.at(names.second).text,
                    Note::kNotAsAapt);
      open_nodes_.push_back(names);
      if (node.type == kStartNamespaceNode) ++open_namespaces_[names.second];
    } else if (node.type == kEndNamespaceNode || node.type == kEndElementNode) {
      note_end_node(node);
    }
  }

  void note_end_node(const Chunk& node) {
    OpenNode wanted = names_of(node);
    --wanted.type;  // That of the start.
    if (open_nodes_.empty() || open_nodes_.back() != wanted) return notes_.add(Note::kNotAsAapt);
    if (node.type == kEndNamespaceNode) --open_namespaces_[wanted.second];
    open_nodes_.pop_back();
  }

  // After the root, aapt only ends its namespaces.
  void note_the_end() {
    for (Chunk node(bytes_.substr(at_));
         node.type == kEndNamespaceNode && node.is_valid(kNodeHeaderSize);
         node = Chunk(node.rest.substr(node.size))) {
      note_end_node(node);
      notes_.passed(at_);
      at_ += node.size;
    }
    notes_.add_if(at_ != bytes_.size() || !open_nodes_.empty(), Note::kNotAsAapt);
    notes_.passed(at_);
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
    notes_.add_if(start != least_body_size(node.type) || stride != kAttributeSize,
                  Note::kNotAsAapt);
    has_element_ = true;
    const auto tag = pool.at(field_at<4>(body, /*name*/ 4)).text.value_or(std::string_view());
    notes_.add_if(notes_ && !is_ascii_name(tag.substr(0, kCheckedNameSize)), Note::kNotAsAapt);
    builder_.open(tag, at_);
    attribute_count_ = 0;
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
    const std::uint32_t uri = field_at<4>(fields, /*ns*/ 0);
    result.has_namespace = pool.at(uri).text.has_value();
    result.resource_id = field_at<4>(resource_ids_, 4 * name);
    // A lookup by resource id gives the typed value. One by name, as for `package`, prefers the raw
    // value, and without it gives null for a string (XmlBlock.Parser.getAttributeValue).
    const bool is_by_name =
        result.resource_id == 0 || (result.name == "package" && !result.has_namespace);
    if (notes_) {
      note_name(result, uri, pool);
      if (type == kStringValue && raw != data) note_two_copies(is_by_name, raw, data, pool);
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
    notes_.add_if(result.compiled == Compiled::kUnreadable, Note::kNotAsAapt);
    builder_.attribute(result);
    ++attribute_count_;
  }

  // Android goes by the resource id where there is one, so that name may be anything.
  void note_name(const Attribute& attribute, std::uint32_t uri, StringPool& pool) {
    notes_.add_if(
        attribute.resource_id == 0 && !is_ascii_name(attribute.name.substr(0, kCheckedNameSize)),
        Note::kNotAsAapt);
    notes_.add_if(attribute.has_namespace && open_namespaces_[uri] == 0,
                  Note::kUndeclaredNamespace);
    // The model takes a damaged namespace for none, and so finds a `package` that Android may miss.
    if (!pool.is_sound_index(uri)) {
      notes_.add(attribute.name == "package" && uri < pool.size() ? Note::kReadOtherwise
                                                                  : Note::kNotAsAapt);
    }
  }

  // A string is there twice, raw and typed, and aapt gives both one index.
  void note_two_copies(bool is_by_name, std::uint32_t raw, std::uint32_t typed, StringPool& pool) {
    const std::optional<std::string_view> unread = pool.at(is_by_name ? typed : raw).text;
    notes_.add_if(is_by_name || !unread, Note::kNotAsAapt);
    if (static_cast<std::int32_t>(raw) < 0) return notes_.add_if(is_by_name, Note::kReadOtherwise);
    if (unread) notes_->decoys.push_back({at_, attribute_count_, *unread});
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
  std::size_t at_ = 0;  // The current chunk.
  bool has_element_ = false;
  std::string_view resource_ids_;
  std::size_t attribute_bytes_ = 0;
  std::optional<Fault> fault_;

  // Only for the notes.
  std::size_t attribute_count_ = 0;  // Of the last element.
  std::vector<OpenNode> open_nodes_;
  std::unordered_map<std::uint32_t, int> open_namespaces_;  // How many, by the index of the URI.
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
