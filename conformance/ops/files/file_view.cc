#include "ops/files/file_view.h"

#include <array>
#include <cstdio>

#include "protocol/printable.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

std::string padded_hex(unsigned number, int digits) {
  std::array<char, 9> text{};
  std::snprintf(text.data(), text.size(), "%0*x", digits, number);
  return text.data();
}

// A resource id follows its name after #. A value that is no string has no quotes.
void append_tree(std::string& out, xml::Siblings elements, std::size_t limit) {
  for (const xml::Element& element : elements) {
    if (out.size() > limit) return;
    out.append("<").append(element.tag());
    for (const xml::Attribute& attribute : element.attributes()) {
      if (out.size() > limit) return;
      out.append(" ").append(attribute.name);
      if (attribute.resource_id != 0) out += "#" + padded_hex(attribute.resource_id, 8);
      const char* quote = attribute.is_string() ? "\"" : "";
      out.append("=").append(quote).append(attribute.spelled()).append(quote);
    }
    if (element.text().empty() && element.children().empty()) {
      out += "/>";
      continue;
    }
    out.append(">").append(element.text());
    append_tree(out, element.children(), limit);
    out.append("</").append(element.tag()).append(">");
  }
}

}  // namespace

std::string show_file(std::string_view bytes, std::size_t limit) {
  const xml::Encoding encoding = xml::detect_encoding(bytes);
  if (encoding == xml::Encoding::kText)
    return std::string(bytes.substr(0, limit)) +
           (bytes.size() > limit ? "... (" + std::to_string(bytes.size()) + " bytes)" : "");
  std::string out = std::to_string(bytes.size()) + " bytes of " +
                    (encoding == xml::Encoding::kAbx ? "ABX: " : "AXML: ");
  if (const Result<xml::Document> document = xml::decode(bytes)) {
    append_tree(out, document->roots(), limit);
  } else {
    constexpr std::size_t kShownInHex = 48;
    for (const unsigned char byte : bytes.substr(0, kShownInHex)) out += padded_hex(byte, 2);
    if (bytes.size() > kShownInHex) out += "...";
  }
  return printable(out.substr(0, limit)) + (out.size() > limit ? "..." : "");
}

}  // namespace uidspec
