#include "formats/fields.h"

namespace uidspec {

std::optional<std::int32_t> written_number(const xml::Attribute* attribute) {
  if (attribute == nullptr) return std::nullopt;
  const std::optional<std::int32_t> number = attribute->int32();
  if (!number || attribute->type == xml::Type::kInt) return number;
  const bool is_plain = attribute->is_string() && attribute->bytes == std::to_string(*number);
  return is_plain ? number : std::nullopt;
}

std::size_t count_descendants(const xml::Element& parent, std::string_view tag) {
  std::size_t count = 0;
  for (const xml::Element& child : parent.children())
    count += (child.tag() == tag ? 1 : 0) + count_descendants(child, tag);
  return count;
}

bool has_nested(const xml::Element& parent, std::initializer_list<std::string_view> tags) {
  for (const xml::Element& child : parent.children()) {
    for (const std::string_view tag : tags) {
      if (count_descendants(child, tag) > 0) return true;
    }
  }
  return false;
}

Fields::Fields(const xml::Document& document, std::string_view root_tag, std::string_view kind,
               xml::Notes* notes)
    : encoding_(document.encoding()), notes_(notes) {
  for (const xml::Element& root : document.roots()) {
    if (&root != &document.root()) {
      refuse(root, Cause::kWrongRoot, "is a second root element");
    } else if (root.tag() != root_tag) {
      refuse(root, Cause::kWrongRoot,
             "is not the root of " + std::string(kind) + ", which is " + excerpt(root_tag));
    }
  }
  note_parts(document.root());
}

void Fields::note_parts(const xml::Element& element) const {
  if (!notes_) return;
  for (const xml::Attribute& attribute : element.attributes())
    notes_->parts.push_back({element.tag(), attribute.name});
  for (const xml::Element& child : element.children())
    notes_->parts.push_back({element.tag(), child.tag()});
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
  notes_.add_if(notes_ && !written_number(attribute), xml::Note::kOddValue);
  return number;
}

std::int32_t Fields::required_int(const xml::Element& element, std::string_view name) {
  const std::optional<std::int32_t> number = optional_int(element, name);
  if (!number) refuse(element, Cause::kMissingValue, "has no " + std::string(name));
  return number.value_or(std::int32_t{});
}

bool Fields::boolean(const xml::Element& element, std::string_view name, bool fallback) const {
  const xml::Attribute* attribute = element.find(name);
  return attribute != nullptr ? boolean(*attribute) : fallback;
}

bool Fields::boolean(const xml::Attribute& attribute) const {
  const bool value = attribute.boolean();
  notes_.add_if(attribute.is_string() ? attribute.bytes != (value ? "true" : "false")
                                      : attribute.type < xml::Type::kTrue,
                xml::Note::kOddValue);
  return value;
}

const std::string* Fields::distinct(std::string_view text) {
  const std::string*& known = names_by_place_[text.data()];
  if (known == nullptr || known->size() != text.size()) known = &*names_.emplace(text).first;
  return known;
}

const std::string* Fields::name(const xml::Element& element) {
  const xml::Attribute* attribute = element.find("name");
  const bool is_there = attribute != nullptr && attribute->is_string();
  notes_.add_if(!is_there || attribute->bytes.empty(), xml::Note::kDroppedEntry);
  if (is_there) return distinct(attribute->bytes);
  refuse(element, Cause::kMissingValue, "has no name");
  return distinct("");
}

void Fields::refuse(const xml::Element& element, Cause cause, const std::string& explanation) {
  if (fault_) return;
  notes_.stop();
  const auto at = encoding_ == xml::Encoding::kText ? at_line : at_byte;
  fault_ = malformed(cause, at(element.place()),
                     "the element " + excerpt(element.tag()) + " " + explanation);
}

}  // namespace uidspec
