// What the writers of XML files write to, as Android's write to a TypedXmlSerializer.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "device/device.h"
#include "uidspec/formats/tree.h"

namespace uidspec::device {

// Attribute::bytes for one of ABX's types of number, from the number's bits.
std::string number_bytes(std::int64_t bits, xml::Type type);

// Builds a tree without the parts that a level does not write: see layout.h. It copies no
// string_view, so each must outlive the tree or come from `keep`.
class Serializer {
 public:
  Serializer(ApiLevel api, std::string_view root_tag);

  // Whether the level gives the open element an attribute or a child of this name.
  bool writes(std::string_view name) const;

  // An element that the level does not write is left out with all that is in it.
  Serializer& open(std::string_view tag);
  Serializer& close();

  Serializer& string(std::string_view name, std::string_view value,
                     xml::Type type = xml::Type::kString);
  Serializer& number(std::string_view name, std::int64_t bits, xml::Type type = xml::Type::kInt);
  Serializer& boolean(std::string_view name, bool value);
  Serializer& text(std::string_view text);

  // For one value of `details` in 16, an element that no reader knows, as vendors add them.
  void maybe_add_vendor_element(Details details);

  std::string_view keep(std::string text) { return builder_.keep(std::move(text)); }

  // Closes the root.
  xml::Document finish() { return builder_.close().finish(); }

 private:
  ApiLevel api_;
  xml::Builder builder_;
  int left_out_depth_ = 0;  // How many of the open elements are left out.
};

// Whether `device` has as many packages as a real phone.
inline bool is_full_phone(const Device& device) { return device.packages.size() > 100; }

// A time in milliseconds, as the files have them.
std::int64_t any_time(gen::Random& random);

inline constexpr std::string_view kFingerprint = "acme/heron/heron:1/A1/7:user/release-keys";

}  // namespace uidspec::device
