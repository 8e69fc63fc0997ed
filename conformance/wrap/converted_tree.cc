#include "wrap/converted_tree.h"

#include <string>
#include <string_view>

namespace uidspec {
namespace {

constexpr std::string_view kXmlSpace = " \t\r\n";

bool is_xml_space(char c) { return kXmlSpace.find(c) != std::string_view::npos; }

std::string without_spaces(std::string_view text) {
  std::string rest(text);
  std::erase_if(rest, is_xml_space);
  return rest;
}

// Nothing, or white space with a line break in it.
bool is_indentation(std::string_view text) {
  return text.empty() || (text.find_first_not_of(kXmlSpace) == std::string_view::npos &&
                          text.find('\n') != std::string_view::npos);
}

// Whether `text` is `source` with indentation before and after it.
bool is_on_own_line(std::string_view text, std::string_view source) {
  const std::size_t word = source.find_first_not_of(kXmlSpace);
  if (word == std::string_view::npos) {
    return text == source ||
           (is_indentation(text) &&
            (is_indentation(source) || text.find(source) != std::string_view::npos));
  }
  const std::size_t start = text.find_first_not_of(kXmlSpace) - word;
  if (start > text.size() || !text.substr(start).starts_with(source)) return false;
  // FastXmlSerializer indents the end tag after a text that ends its own line.
  const std::size_t end = start + source.size() - source.ends_with('\n');
  return is_indentation(text.substr(0, start)) && is_indentation(text.substr(end));
}

// Whether `text` is `source` with white space added anywhere.
bool has_only_more_spaces(std::string_view text, std::string_view source) {
  for (const char c : text) {
    if (source.starts_with(c)) {
      source.remove_prefix(1);
    } else if (!is_xml_space(c)) {
      return false;
    }
  }
  return source.empty();
}

bool is_same_but_for_indentation(std::string_view text, const xml::Element& source,
                                 Spacing spacing) {
  // Between children, text is joined with indentation, and there is no telling them apart.
  if (!source.children().empty()) return without_spaces(text) == without_spaces(source.text());
  return is_on_own_line(text, source.text()) ||
         (spacing == Spacing::kAnywhere && has_only_more_spaces(text, source.text()));
}

}  // namespace

Json converted_tree(xml::Siblings output, xml::Siblings source, Spacing spacing) {
  Json elements = Json::array();
  auto next = source.begin();
  for (const xml::Element& element : output) {
    std::string_view text = element.text();
    xml::Siblings source_children(nullptr, nullptr);
    if (next != source.end()) {
      if (is_same_but_for_indentation(text, *next, spacing)) text = (*next).text();
      source_children = (*next).children();
      ++next;
    }
    Json attributes = Json::object();
    for (const xml::Attribute& each : element.attributes()) {
      attributes.emplace(each.name, each.spelled());
    }
    Json& added = elements.emplace_back(Json{{"tag", element.tag()}, {"text", text}});
    added["attrs"] = std::move(attributes);
    added["children"] = converted_tree(element.children(), source_children, spacing);
  }
  return elements;
}

}  // namespace uidspec
