#include "support/reader_laws.h"

#include <algorithm>

#include "formats/bytes.h"
#include "support/tree_laws.h"

namespace uidspec::fuzz {
namespace {

// Whether each value means to a reader what its spelling does. A hex int, for one, does not.
bool has_plain_values(const xml::Document& document) {
  using xml::Type;
  for (const xml::Element& element : document.elements()) {
    for (const xml::Attribute& attribute : element.attributes()) {
      if (attribute.type == Type::kIntHex || attribute.type == Type::kBytesBase64) return false;
    }
  }
  return true;
}

// In AXML an attribute can be in a namespace and have no resource id, which a Node cannot say.
bool fits_a_node(const xml::Element& element) {
  const auto attributes = element.attributes();
  return std::all_of(attributes.begin(), attributes.end(), [](const xml::Attribute& attribute) {
    return attribute.has_namespace == (attribute.resource_id != 0);
  });
}

void list_granted(const xml::Element& parent, std::set<std::string>& names) {
  for (const xml::Element& child : parent.children()) {
    if (child.get("granted") != "false") names.insert(child.get("name").value_or(""));
    list_granted(child, names);
  }
}

}  // namespace

std::vector<std::string> equivalent_files(const xml::Document& document) {
  gen::Node root = gen::to_node(document.root());
  // The unknown element holds copies of the known ones, where none of them may count.
  gen::Node unknown{"fuzz-unknown", root.fields, root.children};
  for (gen::Node& child : unknown.children) child.children.clear();
  root.children.insert(root.children.begin(), unknown);

  if (document.encoding() == xml::Encoding::kAxml) {
    if (!fits_a_node(document.root())) return {};
    return {gen::encode(root, gen::Form::kAxmlUtf8), gen::encode(root, gen::Form::kAxmlUtf16)};
  }
  std::vector<std::string> files;
  if (root.tag != "manifest") files.push_back(gen::encode(root, gen::Form::kAbxSurrogates));
  const xml::Element* const name = document.root().child("name");
  const bool loses_text = name != nullptr && !name->children().empty();
  if (document.encoding() == xml::Encoding::kText ||
      (has_plain_values(document) && !loses_text && as_text_keeps(root))) {
    files.push_back(gen::encode(root, gen::Form::kText));
  }
  return files;
}

void check_number(const xml::Element& element, std::string_view name, std::int32_t number) {
  const xml::Attribute* const attribute = element.find(name);
  if (attribute == nullptr) broken("a number in a result stands in the file", name);
  require(attribute->type == xml::Type::kIntHex
              ? big_endian(attribute->bytes) == static_cast<std::uint32_t>(number)
              : spells(attribute->spelled(), number),
          "a number in a result is the one in the file", attribute->spelled());
}

void check_grants(const xml::Element& root, const GrantedPermissions& grants) {
  GrantedPermissions named;
  for (const xml::Element& owner : root.children()) {
    auto& owners = owner.tag() == "shared-user" ? named.shared_users : named.packages;
    list_granted(owner, owners[owner.get("name").value_or("")]);
  }
  for (const auto kind : {&GrantedPermissions::packages, &GrantedPermissions::shared_users}) {
    for (const auto& [owner, granted] : grants.*kind) {
      const std::set<std::string>& all = (named.*kind)[owner];
      require(!granted.empty(), "an owner without a grant is left out");
      require(std::includes(all.begin(), all.end(), granted.begin(), granted.end()),
              "each grant stands in the file");
    }
  }
}

}  // namespace uidspec::fuzz
