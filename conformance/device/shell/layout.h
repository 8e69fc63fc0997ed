// Text that differs between releases, as a table.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "uidspec/ids/types.h"

namespace uidspec::device {

inline constexpr int kNow = kLastApi.value;

// {34, kNow, "    appId=$id\n"} is printed from API 34, with the value of "id" for `$id`. A row is
// left out if one of its values is absent. A value's name has small letters and underscores.
struct LayoutRow {
  int first_api;
  int last_api;
  std::string_view text;
};

struct LayoutValue {
  std::string_view name;
  std::optional<std::string_view> text;
};

// Appends the rows of `api`. `values` must have each name that they use.
void print_rows(std::string& out, std::span<const LayoutRow> rows, ApiLevel api,
                std::initializer_list<LayoutValue> values);

// `text`, or absent. With no text it only switches rows on and off, as in "$is_frozen FROZEN!\n".
inline std::optional<std::string_view> only_if(bool condition, std::string_view text = "") {
  return condition ? std::optional(text) : std::nullopt;
}
inline std::optional<std::string_view> unless_empty(std::string_view text) {
  return only_if(!text.empty(), text);
}

inline std::string_view java_bool(bool value) { return value ? "true" : "false"; }

// In small letters, with zeros in front up to `width`.
std::string hex_digits(std::uint64_t number, std::size_t width = 1);

}  // namespace uidspec::device
