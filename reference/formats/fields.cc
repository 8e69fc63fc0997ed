#include "formats/fields.h"

namespace uidspec {

Fields::Fields(const xml::Document& document, std::string_view root_tag, std::string_view kind)
    : encoding_(document.encoding()) {
  for (const xml::Element& root : document.roots()) {
    if (&root != &document.root()) {
      refuse(root, Cause::kWrongRoot, "is a second root element");
    } else if (root.tag() != root_tag) {
      refuse(root, Cause::kWrongRoot,
             "is not the root of " + std::string(kind) + ", which is " + excerpt(root_tag));
    }
  }
}

std::optional<std::int32_t> Fields::optional_int(const xml::Element& element,
                                                 std::string_view name) {
  const xml::Attribute* attribute = element.find(name);
  if (attribute == nullptr || fault_) return std::nullopt;
  const std::optional<std::int32_t> number = attribute->int32();
  if (!number) {
    const bool is_id = name == "id" || name == "userId" || name == "sharedUserId";
    refuse(element, is_id ? Cause::kBadId : Cause::kBadNumber,
           "has " + std::string(name) + "=" + excerpt(attribute->spelled()) +
               ", which is not a decimal 32-bit integer");
  }
  return number;
}

std::int32_t Fields::required_int(const xml::Element& element, std::string_view name) {
  const std::optional<std::int32_t> number = optional_int(element, name);
  if (!number) refuse(element, Cause::kMissingValue, "has no " + std::string(name));
  return number.value_or(std::int32_t{});
}

const std::string* Fields::distinct(std::string_view text) {
  const std::string*& known = names_by_place_[text.data()];
  if (known == nullptr || known->size() != text.size()) known = &*names_.emplace(text).first;
  return known;
}

const std::string* Fields::name(const xml::Element& element) {
  const xml::Attribute* attribute = element.find("name");
  if (attribute != nullptr && attribute->is_string()) return distinct(attribute->bytes);
  refuse(element, Cause::kMissingValue, "has no name");
  return distinct("");
}

void Fields::refuse(const xml::Element& element, Cause cause, const std::string& explanation) {
  if (fault_) return;
  const auto at = encoding_ == xml::Encoding::kText ? at_line : at_byte;
  fault_ = malformed(cause, at(element.place()),
                     "the element " + excerpt(element.tag()) + " " + explanation);
}

}  // namespace uidspec
