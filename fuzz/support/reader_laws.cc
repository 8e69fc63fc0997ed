#include "support/reader_laws.h"

#include <algorithm>

#include "formats/bytes.h"
#include "ops/files/edit.h"
#include "ops/files/encode.h"
#include "support/tree_laws.h"

namespace uidspec::fuzz {
namespace {

// Whether each value means to a reader what its spelling does, and text stays where it is. A hex
// int, for one, does not.
bool reads_the_same_as_text(const xml::Document& document) {
  using xml::Type;
  for (const xml::Element& element : document.elements()) {
    if (element.tag() == "name" && !element.children().empty()) return false;
    for (const xml::Attribute& attribute : element.attributes()) {
      if (attribute.type == Type::kIntHex || attribute.type == Type::kBytesBase64) return false;
    }
  }
  return as_text_keeps(document.root()).has_value();
}

// Whether gen::encode keeps what a reader sees of the root and its children.
bool reads_the_same_compiled_again(const xml::Element& root) {
  const auto has_only_strings = [](const xml::Element& element) {
    const auto attributes = element.attributes();
    return std::all_of(attributes.begin(), attributes.end(), [](const xml::Attribute& attribute) {
      return attribute.compiled == xml::Compiled::kString || attribute.resource_id != 0x01010003;
    });
  };
  for (const xml::Element& child : root.children()) {
    if (!has_only_strings(child)) return false;
  }
  return true;
}

// The unknown element holds copies of the known ones, where none of them may count.
xml::Document with_decoys(const xml::Element& root) {
  xml::Builder builder;
  gen::open_copy(builder, root).open("fuzz-unknown");
  for (const xml::Attribute& attribute : root.attributes()) builder.attribute(attribute);
  for (const xml::Element& child : root.children()) gen::open_copy(builder, child).close();
  return gen::add_children(builder.close(), root).close().finish();
}

}  // namespace

ReaderInput::ReaderInput(std::string_view bytes) : document(xml::decode(bytes)), bytes_(bytes) {}

std::vector<std::string> ReaderInput::equivalent_files() const {
  const bool wants_first = picks(bytes_, 0, 32);
  const bool wants_second = picks(bytes_, 1, 32);
  if (!wants_first && !wants_second) return {};
  const xml::Element& root = document->root();
  std::vector<std::string> files;
  const auto add_if = [&](bool is_wanted, gen::Form form) {
    if (is_wanted) files.push_back(gen::encode(with_decoys(root), form));
  };
  if (document->encoding() == xml::Encoding::kAxml) {
    if (!reads_the_same_compiled_again(root)) return {};
    add_if(wants_first, gen::Form::kAxmlUtf8);
    add_if(wants_second, gen::Form::kAxmlUtf16);
  } else if (root.tag() == "manifest") {
    add_if(true, gen::Form::kText);
  } else {
    const bool is_text = document->encoding() == xml::Encoding::kText;
    add_if(wants_first, gen::Form::kAbxSurrogates);
    add_if(wants_second && (is_text || reads_the_same_as_text(*document)), gen::Form::kText);
  }
  return files;
}

bool is_whole_file(const xml::Document& document, std::string_view root_tag) {
  const auto is_one_of = [](std::string_view word, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
  };
  const bool is_about_users = root_tag.starts_with("user");
  for (const xml::Element& element : document.elements()) {
    const std::string_view tag = element.tag();
    const xml::Attribute* const name = element.find("name");
    const bool has_id = element.find(is_about_users ? "id" : "userId") != nullptr ||
                        (tag == "package" && element.find("sharedUserId") != nullptr);
    if (is_one_of(tag, {"package", "shared-user", "pkg", "item", "permission"}) &&
        (name == nullptr || !name->is_string()))
      return false;
    if (!has_id &&
        (is_about_users ? tag == "user"
                        : root_tag == "packages" && is_one_of(tag, {"package", "shared-user"})))
      return false;
    for (const xml::Attribute& attribute : element.attributes()) {
      const bool is_number =
          is_about_users
              ? is_one_of(attribute.name, {"id", "serialNumber", "flags", "profileGroupId",
                                           "nextSerialNumber", "version"})
              : is_one_of(attribute.name, {"userId", "sharedUserId", "enabled"});
      if (is_number && !attribute.int32()) return false;
    }
  }
  return document.root().tag() == root_tag && ++document.roots().begin() == document.roots().end();
}

void check_number(const xml::Element& element, std::string_view name, std::int32_t number) {
  const xml::Attribute* const attribute = element.find(name);
  if (attribute == nullptr) broken("a number in a result stands in the file", name);
  const std::string spelled = attribute->spelled();
  require(attribute->type == xml::Type::kIntHex
              ? big_endian(attribute->bytes) == static_cast<std::uint32_t>(number)
              : spells(spelled, number),
          "a number in a result is the one in the file", spelled);
}

void check_optional_number(const xml::Element& element, std::string_view name,
                           std::optional<std::int32_t> number) {
  if (number) return check_number(element, name, *number);
  require(element.find(name) == nullptr, "a number in the file is in the result", name);
}

void check_restrictions(const xml::Element* restrictions, const RestrictionValues& values) {
  RestrictionValues in_file;
  if (restrictions != nullptr) {
    for (const xml::Attribute& attribute : restrictions->attributes())
      in_file.emplace(attribute.name, says_true(*restrictions, attribute.name));
  }
  require(values == in_file, "the restrictions are those that stand in the file");
}

bool says_true(const xml::Element& element, std::string_view name) {
  std::string value = element.get(name).value_or("");
  for (char& c : value) c = static_cast<char>(c | 0x20);
  return value == "true";
}

void list_grants(const xml::Element& owner, const xml::Element& list, std::string_view tag,
                 GrantedPermissions& grants) {
  for (const xml::Element& item : list.children()) {
    if (item.tag() != tag) continue;
    // Android 11's `permission` must say that it is granted; an `item` need not.
    if (item.find("granted") == nullptr ? tag != "item" : !says_true(item, "granted")) continue;
    auto& owners = owner.tag() == "shared-user" ? grants.shared_users : grants.packages;
    owners[owner.get("name").value_or("")].insert(item.get("name").value_or(""));
  }
}

}  // namespace uidspec::fuzz
