#include "support/tree_laws.h"

#include <algorithm>
#include <initializer_list>
#include <string>
#include <vector>

#include "formats/unicode.h"
#include "support/expat_reading.h"
#include "support/file_laws.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/xml.h"

namespace uidspec::fuzz {
namespace {

using gen::Form;
using gen::Node;
using Forest = std::vector<Node>;
using Decoder = Result<xml::Document> (*)(std::string_view);

Result<Forest> forest_of(std::string_view bytes, Decoder decode = xml::decode) {
  return decode(bytes).map([](const xml::Document& document) {
    Forest forest;
    for (const xml::Element& root : document.roots()) forest.push_back(gen::to_node(root));
    return forest;
  });
}

bool is_ascii_name(std::string_view name) {
  constexpr std::string_view kParts =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_:0123456789.-";
  return !name.empty() && name.find_first_not_of(kParts) == std::string_view::npos &&
         kParts.find(name.front()) <= kParts.find(':');
}

bool has_only_xml_characters(std::string_view text) {
  while (!text.empty()) {
    const char32_t c = take_character(text).value_or(0);
    if (c < ' ' ? c != '\t' && c != '\n' && c != '\r' : c == 0xFFFE || c == 0xFFFF) return false;
  }
  return true;
}

void check_round_trips(const Node& root, std::initializer_list<Form> forms) {
  for (const Form form : forms) {
    const std::string bytes = gen::encode(root, form);
    require(forest_of(bytes) == Forest{root}, "writing then reading gives the same tree", bytes);
  }
}

// Decodes `bytes`, under the laws that do not depend on the encoding.
Result<Forest> decode_lawfully(std::string_view bytes, Decoder decode) {
  Result<Forest> whole = forest_of(bytes, decode);
  if (!whole) {
    check_refusal(whole.error());
    return whole;
  }
  for (const std::size_t size : {bytes.size() / 2, bytes.size() - 1}) {
    const Result<Forest> cut = forest_of(bytes.substr(0, size), decode);
    require(!cut || cut == whole, "no cut gives another tree");
  }
  return whole;
}

bool is_version_1(std::string_view version) {
  return version.size() > 2 && version.starts_with("1.") &&
         version.find_first_not_of("0123456789", 2) == std::string_view::npos;
}

// The reasons for which docs/formats.md lets a well-formed file be refused.
bool may_be_refused(const ExpatReading& reading, std::string_view bytes) {
  return reading.depth > kMaxDepth || reading.most_attributes > kMaxAttributes ||
         !is_version_1(reading.version) || !equals_in_any_case(reading.encoding, "utf-8") ||
         bytes.find('\0') != std::string_view::npos;  // UTF-16.
}

void check_against_expat(std::string_view bytes, const Result<Forest>& ours) {
  const ExpatReading theirs = read_with_expat(bytes);
  if (ours && theirs.root) {
    require(ours->front() == *theirs.root, "the tree equals expat's");
  } else if (ours) {
    // expat has the names of XML's fourth edition; the fifth allows more beyond ASCII.
    require(theirs.stopped_beyond_ascii, "what expat refuses is refused", theirs.problem);
  } else if (theirs.root) {
    require(may_be_refused(theirs, bytes), "a well-formed file is refused only as documented",
            ours.error().message);
  }
}

}  // namespace

std::optional<Node> as_text_keeps(Node node) {
  for (gen::Field& field : node.fields) {
    field = {field.name, xml::Attribute{field.name, field.bytes, field.type}.spelled()};
    if (!is_ascii_name(field.name) || !has_only_xml_characters(field.bytes)) return std::nullopt;
  }
  const std::string text = node.text.value_or("");
  if (!is_ascii_name(node.tag) || !has_only_xml_characters(text)) return std::nullopt;
  if (text.empty() || (!node.children.empty() && is_blank(text))) node.text.reset();
  for (Node& child : node.children) {
    std::optional<Node> kept = as_text_keeps(std::move(child));
    if (!kept) return std::nullopt;
    child = std::move(*kept);
  }
  return node;
}

void check_text_xml(std::string_view bytes) {
  const Result<Forest> strict = decode_lawfully(bytes, xml::decode_text);
  check_against_expat(bytes, strict);
  if (!strict) {
    if (const auto lenient = xml::decode(bytes); !lenient) check_refusal(lenient.error());
    return;
  }
  check_round_trips(strict->front(), {Form::kText, Form::kAbx});
  for (const std::string& form : brought_forms(bytes)) {
    require(forest_of(form) == strict, "XML as people bring it reads as the clean file", form);
  }
}

void check_abx(std::string_view bytes) {
  for (const Node& root : decode_lawfully(bytes, xml::decode_abx).value_or(Forest{})) {
    check_round_trips(root, {Form::kAbx, Form::kAbxSurrogates});
    if (const std::optional<Node> untyped = as_text_keeps(root)) {
      const std::string text = gen::encode(root, Form::kText);
      require(forest_of(text) == Forest{*untyped}, "ABX and its text say the same", text);
    }
  }
}

void check_axml(std::string_view bytes) {
  for (const Node& root : decode_lawfully(bytes, xml::decode_axml).value_or(Forest{})) {
    check_round_trips(root, {Form::kAxmlUtf16, Form::kAxmlUtf8});
  }
}

}  // namespace uidspec::fuzz
