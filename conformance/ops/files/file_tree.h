// An element tree that can be edited, and its three encodings.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ops/files/encode.h"
#include "uidspec/formats/tree.h"

namespace uidspec::gen {

// An attribute that owns its strings. In AXML, one with a resource id is in Android's namespace.
struct Field {
  std::string name;
  std::string bytes;
  xml::Type type = xml::Type::kString;
  std::uint32_t resource_id = 0;

  friend bool operator==(const Field&, const Field&) = default;
};

// A field of one of ABX's types of number, from the number's bits.
Field number_field(std::string name, std::int64_t bits, xml::Type type = xml::Type::kInt);
Field boolean_field(std::string name, bool value);

struct Node {
  std::string tag;
  std::vector<Field> fields;
  std::vector<Node> children;
  std::optional<std::string> text;

  friend bool operator==(const Node&, const Node&) = default;
};

Node to_node(const xml::Element& element);
xml::Document to_document(const Node& root);

// The file for `root`, or nothing if ABX cannot hold it. AXML is laid out as aapt does it, with
// every value a string and no text.
std::string encode(const Node& root, Form form);

}  // namespace uidspec::gen
