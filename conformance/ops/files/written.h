// Looks at a tree for the tiers, which must not lean on the model's readers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "uidspec/formats/tree.h"

namespace uidspec {

// The number, if it is there as Android writes one: an int, or its plain decimal text.
inline std::optional<std::int32_t> written_number(const xml::Attribute* attribute) {
  if (attribute == nullptr) return std::nullopt;
  const std::optional<std::int32_t> number = attribute->int32();
  if (!number || attribute->type == xml::Type::kInt) return number;
  const bool is_plain = attribute->is_string() && attribute->bytes == std::to_string(*number);
  return is_plain ? number : std::nullopt;
}

// The same for a truth value.
inline std::optional<bool> written_truth(const xml::Attribute& attribute) {
  if (attribute.type >= xml::Type::kTrue) return attribute.type == xml::Type::kTrue;
  if (!attribute.is_string() || (attribute.bytes != "true" && attribute.bytes != "false"))
    return std::nullopt;
  return attribute.bytes == "true";
}

inline std::size_t count_children(const xml::Element& parent, std::string_view tag) {
  std::size_t count = 0;
  for (const xml::Element& child : parent.children()) count += child.tag() == tag ? 1 : 0;
  return count;
}

inline std::size_t count_descendants(const xml::Element& parent, std::string_view tag) {
  std::size_t count = 0;
  for (const xml::Element& child : parent.children())
    count += (child.tag() == tag ? 1 : 0) + count_descendants(child, tag);
  return count;
}

// Whether one of `tags` stands deeper in `parent` than among its children.
inline bool has_nested(const xml::Element& parent, std::initializer_list<std::string_view> tags) {
  for (const xml::Element& child : parent.children()) {
    if (child.children().empty()) continue;
    for (const std::string_view tag : tags) {
      if (count_descendants(child, tag) > 0) return true;
    }
  }
  return false;
}

}  // namespace uidspec
