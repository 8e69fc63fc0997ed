#include "device/xml/serializer.h"

#include <memory>

#include "device/xml/layout.h"

namespace uidspec::device {

std::string number_bytes(std::int64_t bits, xml::Type type) {
  using xml::Type;
  const bool is_wide = type == Type::kLong || type == Type::kLongHex || type == Type::kDouble;
  std::string bytes;
  for (int shift = is_wide ? 56 : 24; shift >= 0; shift -= 8)
    bytes += static_cast<char>(bits >> shift);
  return bytes;
}

// A Builder that is given an owner copies no string.
Serializer::Serializer(ApiLevel api, std::string_view root_tag)
    : api_(api), builder_(xml::Encoding::kText, std::make_shared<char>()) {
  builder_.reserve(16, 48);
  builder_.open(root_tag);
}

bool Serializer::writes(std::string_view name) const {
  return left_out_depth_ == 0 && levels_of_part(builder_.open_tag(), name).contains(api_.value);
}

Serializer& Serializer::open(std::string_view tag) {
  if (writes(tag)) {
    builder_.open(tag);
  } else {
    ++left_out_depth_;
  }
  return *this;
}

Serializer& Serializer::close() {
  if (left_out_depth_ > 0) {
    --left_out_depth_;
  } else {
    builder_.close();
  }
  return *this;
}

Serializer& Serializer::string(std::string_view name, std::string_view value, xml::Type type) {
  if (writes(name)) builder_.attribute(name, value, type);
  return *this;
}

Serializer& Serializer::number(std::string_view name, std::int64_t bits, xml::Type type) {
  if (writes(name)) builder_.attribute(name, keep(number_bytes(bits, type)), type);
  return *this;
}

Serializer& Serializer::boolean(std::string_view name, bool value) {
  return string(name, "", value ? xml::Type::kTrue : xml::Type::kFalse);
}

Serializer& Serializer::text(std::string_view text) {
  if (left_out_depth_ == 0) builder_.text(text);
  return *this;
}

void Serializer::maybe_add_vendor_element(Details details) {
  gen::Random random = choices(details, 'v');
  if (!random.one_in(16)) return;
  open(random.pick({"acme", "packages2", "user-extra"})).string("name", "com.acme");
  string("id", "x").open("entry").number("userId", 7).close().close();
}

std::int64_t any_time(gen::Random& random) { return 0x17e00000000 + random.bits32(); }

}  // namespace uidspec::device
