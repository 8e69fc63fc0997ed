#include "support/tree_laws.h"

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

#include "formats/unicode.h"
#include "ops/files/encode.h"
#include "support/expat_reading.h"
#include "support/file_laws.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/xml.h"

namespace uidspec::fuzz {
namespace {

using gen::Form;
using Decoded = Result<xml::Document>;

bool has_same_trees(const xml::Document& a, const xml::Document& b) {
  if (a.elements().size() != b.elements().size()) return false;
  xml::Siblings::Iterator other = b.roots().begin();
  for (const xml::Element& root : a.roots()) {
    if (!same_tree(root, *other)) return false;
    ++other;
  }
  return true;
}

bool reads_as(std::string_view bytes, const xml::Document& expected) {
  const Decoded read = xml::decode(bytes);
  return read && has_same_trees(*read, expected);
}

// What becomes of a tree on its way through a file.
struct Changes {
  void (*add_attribute)(xml::Builder&, const xml::Attribute&);
  void (*add_text)(xml::Builder&, const xml::Element&) =
      [](xml::Builder& builder, const xml::Element& element) { builder.text(element.text()); };
};

void add_changed(xml::Builder& builder, const xml::Element& element, const Changes& changes) {
  builder.open(element.tag());
  for (const xml::Attribute& attribute : element.attributes())
    changes.add_attribute(builder, attribute);
  if (element.has_text()) changes.add_text(builder, element);
  for (const xml::Element& child : element.children()) add_changed(builder, child, changes);
  builder.close();
}

xml::Document changed(const xml::Document& document, const Changes& changes) {
  xml::Builder builder;
  for (const xml::Element& root : document.roots()) add_changed(builder, root, changes);
  return builder.finish();
}

// ABX has one NaN of each width.
void add_with_one_nan(xml::Builder& builder, const xml::Attribute& attribute) {
  const bool is_float = attribute.type == xml::Type::kFloat;
  if ((is_float || attribute.type == xml::Type::kDouble) && attribute.spelled() == "NaN") {
    const std::int64_t bits = is_float ? 0x7FC00000 : 0x7FF8000000000000;
    builder.attribute(attribute.name, gen::number_bytes(bits, attribute.type), attribute.type);
  } else {
    builder.attribute(attribute);
  }
}

// The writer of AXML need not keep a value's type, or its damage.
void add_as_string(xml::Builder& builder, const xml::Attribute& attribute) {
  xml::Attribute string = attribute;
  string.compiled = xml::Compiled::kString;
  builder.attribute(string);
}

void check_round_trips(const xml::Document& document, std::initializer_list<Form> forms) {
  const bool is_axml = document.encoding() == xml::Encoding::kAxml;
  const Changes changes{is_axml ? add_as_string : add_with_one_nan};
  for (const Form form : forms) {
    const std::string bytes = gen::encode(document, form);
    const Decoded read = xml::decode(bytes);
    require(read && (has_same_trees(*read, document) ||
                     has_same_trees(changed(*read, changes), changed(document, changes))),
            "writing then reading gives the same tree", bytes);
  }
}

using Decode = Decoded (*)(std::string_view);

Decoded decode_or_refuse_lawfully(std::string_view bytes, Decode decode) {
  Decoded whole = decode(bytes);
  if (whole) return whole;
  check_refusal(whole.error());
  require(whole.error().cause != Cause::kNone, "a refusal has a cause", whole.error().message);
  return whole;
}

void check_cuts(std::string_view bytes, Decode decode, const xml::Document& whole) {
  for (const std::size_t size : {bytes.size() / 2, bytes.size() - 1}) {
    const Decoded cut = decode(bytes.substr(0, size));
    require(!cut || has_same_trees(*cut, whole), "no cut gives another tree");
  }
}

// Decodes `bytes`, under the laws that do not depend on the encoding.
Decoded decode_lawfully(std::string_view bytes, Decode decode) {
  Decoded whole = decode_or_refuse_lawfully(bytes, decode);
  if (whole) check_cuts(bytes, decode, *whole);
  return whole;
}

bool is_ascii_name(std::string_view name) {
  constexpr std::string_view kParts =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_:0123456789.-";
  return !name.empty() && name.find_first_not_of(kParts) == std::string_view::npos &&
         kParts.find(name.front()) <= kParts.find(':');
}

bool has_ascii_names(const xml::Element& element) {
  for (const xml::Attribute& attribute : element.attributes()) {
    if (!is_ascii_name(attribute.name)) return false;
  }
  for (const xml::Element& child : element.children()) {
    if (!has_ascii_names(child)) return false;
  }
  return is_ascii_name(element.tag());
}

bool is_version_1(std::string_view version) {
  return version.size() > 2 && version.starts_with("1.") &&
         version.find_first_not_of("0123456789", 2) == std::string_view::npos;
}

// The reasons for which docs/encodings.md lets a well-formed file be refused.
bool may_be_refused(const ExpatReading& reading, std::string_view bytes) {
  return reading.depth > kMaxDepth || reading.most_attributes > kMaxAttributes ||
         !is_version_1(reading.version) || !equals_in_any_case(reading.encoding, "utf-8") ||
         bytes.find('\0') != std::string_view::npos;  // UTF-16.
}

void check_against_expat(std::string_view bytes, const Decoded& ours) {
  const ExpatReading theirs = read_with_expat(bytes);
  if (ours && theirs.document) {
    require(has_same_trees(*ours, *theirs.document), "the tree equals expat's");
  } else if (ours) {
    // expat has the names of XML's fourth edition; the fifth allows more beyond ASCII.
    require(theirs.stopped_beyond_ascii, "what expat refuses is refused", theirs.problem);
  } else if (theirs.document) {
    require(may_be_refused(theirs, bytes), "a well-formed file is refused only as documented",
            ours.error().message);
  }
}

// `text` with × for each control character but NUL that XML forbids. No name may hold either.
std::string without_controls(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (c > 0 && c < ' ' && c != '\t' && c != '\n' && c != '\r') {
      result += "×";
    } else {
      result += c;
    }
  }
  return result;
}

// For a text that is not well-formed. expat cannot judge one with control characters, so it gets a
// twin that has an ordinary character in their place.
void check_beyond_xml(std::string_view bytes) {
  const Decoded read = xml::decode(bytes);
  if (!read) {
    check_refusal(read.error());
  } else if (read->encoding() == xml::Encoding::kText) {
    check_round_trips(*read, {Form::kText});
  }
  const std::string twin = without_controls(bytes);
  if (twin.size() == bytes.size() || twin.find("\r\r\n") != std::string::npos) return;
  const Decoded expected = xml::decode_text(twin);
  if (!expected) return;
  check_against_expat(twin, expected);
  const Changes crosses{[](xml::Builder& builder, const xml::Attribute& attribute) {
                          builder.attribute(attribute.name, without_controls(attribute.bytes));
                        },
                        [](xml::Builder& builder, const xml::Element& element) {
                          builder.text(without_controls(element.text()));
                        }};
  require(read && has_same_trees(changed(*read, crosses), *expected),
          "a control character reads like any other");
}

void check_text_form(const xml::Document& document) {
  for (const xml::Element& root : document.roots()) {
    if (const std::optional<xml::Document> untyped = as_text_keeps(root)) {
      // Text has room for one root.
      const bool is_alone = untyped->elements().size() == document.elements().size();
      const std::string text = gen::encode(is_alone ? document : *untyped, Form::kText);
      require(reads_as(text, *untyped), "ABX and its text say the same", text);
    }
  }
}

}  // namespace

std::optional<xml::Document> as_text_keeps(const xml::Element& root) {
  if (!has_ascii_names(root)) return std::nullopt;
  const Changes untyped{[](xml::Builder& builder, const xml::Attribute& attribute) {
                          builder.attribute(attribute.name, attribute.spelled());
                        },
                        [](xml::Builder& builder, const xml::Element& element) {
                          const bool is_lost = element.children().empty()
                                                   ? element.text().empty()
                                                   : is_blank(element.text());
                          if (!is_lost) builder.text(element.text());
                        }};
  xml::Builder builder;
  add_changed(builder, root, untyped);
  return builder.finish();
}

void check_text_xml(std::string_view bytes) {
  const Decoded strict = decode_lawfully(bytes, xml::decode_text);
  check_against_expat(bytes, strict);
  if (!strict) return check_beyond_xml(bytes);
  check_round_trips(*strict, {Form::kText, Form::kAbx});
  std::vector<std::string> forms = resaved_forms(bytes);
  if (forms.empty()) return;
  forms.push_back("demo:/ # cat a.xml\n" + std::string(bytes) + "demo:/ # ");
  for (std::size_t i = 0; i < forms.size(); ++i) {
    require(!picks(bytes, i, forms.size()) || reads_as(forms[i], *strict),
            "XML as people bring it reads as the clean file", forms[i]);
  }
}

void check_abx(std::string_view bytes) {
  const Decoded document = decode_lawfully(bytes, xml::decode_abx);
  if (!document) return;
  check_round_trips(*document, {Form::kAbx, Form::kAbxSurrogates});
  check_text_form(*document);
}

void check_abx_in_part(std::string_view bytes) {
  const Decoded document = decode_or_refuse_lawfully(bytes, xml::decode_abx);
  if (!document) return;
  if (picks(bytes, 0, 8)) check_cuts(bytes, xml::decode_abx, *document);
  if (picks(bytes, 1, 8)) check_round_trips(*document, {Form::kAbx});
  if (picks(bytes, 2, 8)) check_round_trips(*document, {Form::kAbxSurrogates});
  if (picks(bytes, 3, 8)) check_text_form(*document);
}

void check_axml(std::string_view bytes) {
  if (const Decoded document = decode_lawfully(bytes, xml::decode_axml)) {
    check_round_trips(*document, {Form::kAxmlUtf16, Form::kAxmlUtf8});
  }
}

}  // namespace uidspec::fuzz
