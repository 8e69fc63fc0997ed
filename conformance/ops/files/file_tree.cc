#include "ops/files/file_tree.h"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include "uidspec/formats/xml.h"

namespace uidspec::gen {
namespace {

void build_node(const Node& node, xml::Builder& builder) {
  builder.open(node.tag);
  for (const Field& field : node.fields)
    builder.attribute(
        {field.name, field.bytes, field.type, field.resource_id != 0, field.resource_id});
  if (node.text) builder.text(*node.text);
  for (const Node& child : node.children) build_node(child, builder);
  builder.close();
}

}  // namespace

Field number_field(std::string name, std::int64_t bits, xml::Type type) {
  return {std::move(name), number_bytes(bits, type), type};
}

Field boolean_field(std::string name, bool value) {
  return {std::move(name), "", value ? xml::Type::kTrue : xml::Type::kFalse};
}

Node to_node(const xml::Element& element) {
  Node node{std::string(element.tag())};
  for (const xml::Attribute& attribute : element.attributes()) {
    node.fields.push_back({std::string(attribute.name), std::string(attribute.bytes),
                           attribute.type, attribute.resource_id});
  }
  for (const xml::Element& child : element.children()) node.children.push_back(to_node(child));
  if (element.has_text()) node.text = element.text();
  return node;
}

xml::Document to_document(const Node& root) {
  xml::Builder builder;
  build_node(root, builder);
  return builder.finish();
}

std::string encode(const Node& root, Form form) { return encode(to_document(root), form); }

}  // namespace uidspec::gen
