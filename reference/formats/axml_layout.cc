// Offsets are named after the fields of the structs in ResourceTypes.h.
#include "formats/axml_layout.h"

#include <optional>

#include "formats/xml_characters.h"

namespace uidspec::xml {

// aapt writes five kinds of node, each of one size, and ends what it starts in reverse order.
void AxmlLayout::note_node(const Chunk& node, StringPool& pool) {
  notes_.add_if(least_body_size(node.type) == 0 || node.header_size != kNodeHeaderSize,
                Note::kNotAsAapt);
  notes_.add_if(node.header_size < kNodeHeaderSize || node.type == Chunk::kStringPool ||
                    node.type == Chunk::kResourceMap,
                Note::kReadOtherwise);
  if (node.type == kEndNamespaceNode || node.type == kEndElementNode) return note_end_node(node);
  if (node.type != kStartNamespaceNode && node.type != kStartElementNode) return;
  const std::string_view body = node.body();
  const OpenNode open =
      open_nodes_.emplace_back(OpenNode{node.type, field_at<4>(body, 0), field_at<4>(body, 4)});
  const std::optional<std::string_view> name = pool.at(open.second).text;
  notes_.add_if(!pool.is_sound_index(open.first) || !name, Note::kNotAsAapt);
  if (node.type == kStartNamespaceNode) {
    ++open_namespaces_[open.second];
    return;
  }
  attribute_count_ = 0;
  note_if_odd(name.value_or(""));
  notes_.add_if(field_at<2>(body, /*attributeStart*/ 8) != least_body_size(node.type) ||
                    field_at<2>(body, /*attributeSize*/ 10) != kAttributeSize,
                Note::kNotAsAapt);
}

void AxmlLayout::note_end_node(const Chunk& node) {
  const std::uint32_t start_type = node.type - 1;
  const OpenNode wanted{start_type, field_at<4>(node.body(), 0), field_at<4>(node.body(), 4)};
  if (open_nodes_.empty() || open_nodes_.back() != wanted) return notes_.add(Note::kNotAsAapt);
  if (node.type == kEndNamespaceNode) --open_namespaces_[wanted.second];
  open_nodes_.pop_back();
}

// Only the start of a name is looked at, since a long one may be used very often.
void AxmlLayout::note_if_odd(std::string_view name) {
  constexpr std::size_t kCheckedSize = 256;
  notes_.add_if(!is_ascii_name(name.substr(0, kCheckedSize)), Note::kNotAsAapt);
}

void AxmlLayout::note_name(const Attribute& attribute, std::string_view fields, StringPool& pool) {
  // Android goes by the resource id where there is one, so that name may be anything.
  if (attribute.resource_id == 0) note_if_odd(attribute.name);
  const std::uint32_t uri = field_at<4>(fields, /*ns*/ 0);
  notes_.add_if(attribute.has_namespace && open_namespaces_[uri] == 0, Note::kUndeclaredNamespace);
  if (pool.is_sound_index(uri)) return;
  // The model takes a damaged namespace for none, and so finds a `package` that Android may miss.
  notes_.add(attribute.name == "package" && uri < pool.size() ? Note::kReadOtherwise
                                                              : Note::kNotAsAapt);
}

// aapt gives both copies one index.
void AxmlLayout::note_two_copies(bool is_by_name, std::string_view fields, std::size_t place,
                                 StringPool& pool) {
  const std::uint32_t raw = field_at<4>(fields, /*rawValue*/ 8);
  const std::uint32_t typed = field_at<4>(fields, /*data*/ 16);
  if (raw == typed) return;
  const std::optional<std::string_view> unread = pool.at(is_by_name ? typed : raw).text;
  notes_.add_if(is_by_name || !unread, Note::kNotAsAapt);
  if (static_cast<std::int32_t>(raw) < 0) return notes_.add_if(is_by_name, Note::kReadOtherwise);
  if (unread) notes_->decoys.push_back({place, attribute_count_, *unread});
}

void AxmlLayout::note_attribute(const Attribute& attribute) {
  notes_.add_if(attribute.compiled == Compiled::kUnreadable, Note::kNotAsAapt);
  ++attribute_count_;
}

// After the root, aapt only ends its namespaces.
void AxmlLayout::note_the_end(std::string_view file, std::size_t at) {
  for (Chunk node(file.substr(at));
       node.type == kEndNamespaceNode && node.is_valid(kNodeHeaderSize);
       node = Chunk(file.substr(at))) {
    note_end_node(node);
    notes_.passed(at);
    at += node.size;
  }
  notes_.add_if(at != file.size() || !open_nodes_.empty(), Note::kNotAsAapt);
  notes_.passed(at);
}

}  // namespace uidspec::xml
