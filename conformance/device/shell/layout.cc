#include "device/shell/layout.h"

#include <algorithm>
#include <charconv>
#include <stdexcept>

namespace uidspec::device {
namespace {

void print_row(std::string& out, std::string_view text, std::initializer_list<LayoutValue> values) {
  const std::size_t start = out.size();
  for (std::size_t mark = 0; (mark = text.find('$')) != std::string_view::npos;) {
    std::size_t end = mark + 1;
    while (end < text.size() && ((text[end] >= 'a' && text[end] <= 'z') || text[end] == '_')) ++end;
    const std::string_view name = text.substr(mark + 1, end - mark - 1);
    const LayoutValue* value = values.begin();
    while (value != values.end() && value->name != name) ++value;
    if (value == values.end()) throw std::logic_error("no value for $" + std::string(name));
    if (!value->text) return out.resize(start);
    out.append(text.substr(0, mark)).append(*value->text);
    text.remove_prefix(end);
  }
  out.append(text);
}

}  // namespace

void print_rows(std::string& out, std::span<const LayoutRow> rows, ApiLevel api,
                std::initializer_list<LayoutValue> values) {
  for (const LayoutRow& row : rows) {
    if (row.first_api <= api.value && api.value <= row.last_api) print_row(out, row.text, values);
  }
}

std::string hex_digits(std::uint64_t number, std::size_t width) {
  char digits[16];
  const auto size =
      static_cast<std::size_t>(std::to_chars(digits, digits + 16, number, 16).ptr - digits);
  return std::string(std::max(width, size) - size, '0').append(digits, size);
}

}  // namespace uidspec::device
