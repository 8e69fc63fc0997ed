// The structure-aware mutator: decodes a file, changes its tree in one place and writes it again in
// the same encoding. Lengths, string pools and end tags stay right, so the change gets past the
// decoder. A target uses it by linking this file.
#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "ops/files/file_tree.h"
#include "ops/ids/generator.h"
#include "ops/random.h"
#include "uidspec/formats/xml.h"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

namespace uidspec::fuzz {
namespace {

using gen::Field;
using gen::Form;
using gen::Node;
using gen::Random;

// libFuzzer's own mutation, with the dictionary and the operands of recent comparisons.
void mutate_bytes(std::string& text) {
  const std::size_t size = text.size();
  text.resize(size + 48);
  text.resize(LLVMFuzzerMutate(reinterpret_cast<std::uint8_t*>(text.data()), size, text.size()));
}

void list_nodes(Node& node, std::vector<Node*>& nodes) {
  nodes.push_back(&node);
  for (Node& child : node.children) list_nodes(child, nodes);
}

template <typename Items>
auto any_place(Random& random, Items& items) {
  return items.begin() + static_cast<std::ptrdiff_t>(random.below(items.size()));
}

Field typed_field(Random& random, const Field& old) {
  const auto type = static_cast<xml::Type>(
      random.between(static_cast<int>(xml::Type::kString), static_cast<int>(xml::Type::kFalse)));
  if (type <= xml::Type::kBytesBase64) return {old.name, old.bytes, type};
  if (type >= xml::Type::kTrue) return {old.name, "", type};
  const std::int64_t high = random.one_in(3) ? static_cast<std::int32_t>(random.bits32()) : 0;
  return gen::number_field(old.name, high * (1LL << 32) ^ gen::any_uid(random).value, type);
}

void mutate_field(Random& random, Field& field) {
  const auto as_string = [&](std::string value) {
    field = {field.name, std::move(value), xml::Type::kString, field.resource_id};
  };
  switch (random.below(6)) {
    case 0:
      return mutate_bytes(field.name);
    case 1:
      return as_string(std::to_string(gen::any_uid(random).value));
    case 2:
      return as_string(gen::near_miss_number(random, gen::any_app_id(random).value));
    case 3:
      field = typed_field(random, field);
      return;
    default:
      if (field.type > xml::Type::kBytesBase64) as_string("");
      return mutate_bytes(field.bytes);
  }
}

void mutate_tree(Random& random, Node& root) {
  std::vector<Node*> nodes;
  list_nodes(root, nodes);
  Node& node = *random.pick(nodes);
  Node donor = *random.pick(nodes);
  switch (random.below(12)) {
    case 0:
      return mutate_bytes(node.tag);
    case 1:
      node.tag = donor.tag;
      return;
    case 2:
      return mutate_bytes(node.text ? *node.text : node.text.emplace());
    case 3:
      node.children.insert(random.one_in(2) ? node.children.begin() : node.children.end(), donor);
      return;
    case 4:
    case 5:
      if (!node.children.empty()) node.children.erase(any_place(random, node.children));
      return;
    case 6:
      node.fields.push_back(donor.fields.empty() ? Field{"a"} : random.pick(donor.fields));
      return;
    case 7:
      if (!node.fields.empty()) node.fields.erase(any_place(random, node.fields));
      return;
    default:
      if (!node.fields.empty()) mutate_field(random, *any_place(random, node.fields));
  }
}

// Empty if `bytes` hold no tree.
std::string mutate_file(Random& random, std::string_view bytes) {
  const Result<xml::Document> document = xml::decode(bytes);
  if (!document) return "";
  Node root = gen::to_node(document->root());
  mutate_tree(random, root);
  if (document->encoding() == xml::Encoding::kText) return gen::encode(root, Form::kText);
  return gen::encode(root, document->encoding() == xml::Encoding::kAbx
                               ? random.pick({Form::kAbx, Form::kAbxSurrogates})
                               : random.pick({Form::kAxmlUtf8, Form::kAxmlUtf16}));
}

}  // namespace
}  // namespace uidspec::fuzz

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t max_size, unsigned seed) {
  uidspec::gen::Random random(seed);
  const std::string file =
      random.one_in(8) ? ""
                       : uidspec::fuzz::mutate_file(random, {reinterpret_cast<char*>(data), size});
  if (file.empty() || file.size() > max_size) return LLVMFuzzerMutate(data, size, max_size);
  std::copy(file.begin(), file.end(), data);
  return file.size();
}
