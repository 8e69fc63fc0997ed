// com.android.internal.util.FastXmlSerializer.
#include <algorithm>

#include "uidspec/formats/xml.h"

namespace uidspec::xml {
namespace {

void append_escaped(std::string& out, std::string_view text, Escaping escaping) {
  for (const char c : text) {
    if (c == '"') {
      out += "&quot;";
    } else if (c == '&') {
      out += "&amp;";
    } else if (c == '<') {
      out += "&lt;";
    } else if (c == '>') {
      out += "&gt;";
    } else if (escaping == Escaping::kControls && static_cast<unsigned char>(c) < ' ') {
      out += "&#" + std::to_string(c) + ";";
    } else {
      out += c;
    }
  }
}

// Writes `element` from its `<` to the end of its last line.
void append_element(std::string& out, const Element& element, std::size_t depth,
                    Escaping escaping) {
  constexpr std::size_t kMaxIndent = 62;
  const auto indent = [&](std::size_t levels) {
    out.append(std::min(4 * levels, kMaxIndent), ' ');
  };
  out.append("<").append(element.tag());
  for (const Attribute& attribute : element.attributes()) {
    out.append(" ").append(attribute.name).append("=\"");
    append_escaped(out, attribute.spelled(), escaping);
    out += '"';
  }
  if (!element.has_text() && element.children().empty()) {
    out += " />\n";
    return;
  }
  out += element.has_text() ? ">" : ">\n";
  append_escaped(out, element.text(), escaping);
  // Android indents a child that follows text too, which would lengthen the text.
  bool follows_text = element.has_text();
  for (const Element& child : element.children()) {
    if (!std::exchange(follows_text, false)) indent(depth + 1);
    append_element(out, child, depth + 1, escaping);
  }
  // Android 6 also indents the end tag after text that ends a line.
  if (!follows_text || (escaping == Escaping::kAndroid6 && out.back() == '\n')) indent(depth);
  out.append("</").append(element.tag()).append(">\n");
}

}  // namespace

std::string write_text(const Document& document, Escaping escaping) {
  std::string out = "<?xml version='1.0' encoding='utf-8' standalone='yes' ?>\n";
  for (const Element& root : document.roots()) append_element(out, root, 0, escaping);
  return out;
}

}  // namespace uidspec::xml
