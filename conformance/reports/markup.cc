#include <algorithm>

#include "protocol/printable.h"
#include "reports/reports.h"

namespace uidspec {

std::string escape_markup(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const std::size_t special = std::min(text.find_first_of("&<>\"'\n"), text.size());
    out += printable(text.substr(0, special));
    if (special == text.size()) break;
    const char c = text[special];
    out += c == '\n'  ? "\n"
           : c == '&' ? "&amp;"
           : c == '<' ? "&lt;"
           : c == '>' ? "&gt;"
                      : "&#" + std::to_string(c) + ";";
    text.remove_prefix(special + 1);
  }
  return out;
}

}  // namespace uidspec
