#include "ops/files/generator.h"

#include <utility>
#include <vector>

#include "ops/files/edit.h"
#include "ops/ids/generator.h"
#include "uidspec/formats/text.h"
#include "uidspec/formats/xml.h"

namespace uidspec::gen {
namespace {

const xml::Element& any_element(Random& random, const xml::Document& document) {
  return document.elements()[random.below(document.elements().size())];
}

xml::Document with_a_bad_id(Random& random, xml::Document document) {
  std::vector<std::pair<const xml::Element*, std::size_t>> ids;
  for (const xml::Element& element : document.elements()) {
    for (std::size_t i = 0; i < element.attributes().size(); ++i) {
      const std::string_view name = element.attributes()[i].name;
      const bool is_id = name == "userId" || name == "sharedUserId" || name == "id";
      if (is_id && element.attributes()[i].type == xml::Type::kInt) ids.emplace_back(&element, i);
    }
  }
  if (ids.empty()) return document;
  const auto [element, index] = random.pick(ids);
  std::vector attributes(element->attributes().begin(), element->attributes().end());
  const std::string spelling = near_miss_number(random, attributes[index].int32().value_or(0));
  attributes[index] = {attributes[index].name, spelling};
  return replace_attributes(document, *element, attributes);
}

xml::Document with_another_root(const xml::Document& document) {
  return replace_element(document, document.root(), [&](xml::Builder& builder) {
    builder.open("settings");
    for (const xml::Attribute& attribute : document.root().attributes())
      builder.attribute(attribute);
    add_children(builder, document.root()).close();
  });
}

// `document` with so many interned strings in front that every later one has an index above 32767.
// It costs as much to try as a thousand small files.
xml::Document with_a_long_pool(const xml::Document& document) {
  constexpr int kStringsPerRow = 128;
  const auto short_string = [](char first, int number) {
    return std::string{first, static_cast<char>('a' + number / 676),
                       static_cast<char>('a' + number / 26 % 26),
                       static_cast<char>('a' + number % 26)};
  };
  return replace_element(document, document.root(), [&](xml::Builder& builder) {
    open_copy(builder, document.root()).open("filler");
    for (int row = 0; row < 32768 / kStringsPerRow; ++row) {
      builder.open("row");
      for (int i = row * kStringsPerRow / 2; i < (row + 1) * kStringsPerRow / 2; ++i)
        builder.attribute(short_string('n', i), short_string('v', i), xml::Type::kInterned);
      builder.close();
    }
    builder.close();
    for (int use = 0; use < 2; ++use)
      builder.open("late").attribute("value", "late", xml::Type::kInterned).close();
    add_children(builder, document.root()).close();
  });
}

std::string with_line_ends(const std::string& text, std::string_view line_end) {
  std::string result;
  for (const char c : text) {
    if (c == '\n') {
      result += line_end;
    } else {
      result += c;
    }
  }
  return result;
}

Form any_abx_form(Random& random) { return random.one_in(4) ? Form::kAbxSurrogates : Form::kAbx; }

Form any_system_form(Random& random) {
  return random.one_in(2) ? any_abx_form(random) : Form::kText;
}

// The bytes of `document`, now and then with something added or wrong.
std::string sometimes_changed(Random& random, xml::Document document, Form form) {
  if (random.one_in(8)) {
    const bool has_decoy = random.one_in(3);
    document = with_unknown_content(random, document, has_decoy);
  }
  if (random.one_in(30)) document = with_a_bad_id(random, std::move(document));
  if (random.one_in(80)) document = with_another_root(document);
  if (form != Form::kText) return encode(document, form);
  std::string text = xml::write_text(
      document, random.one_in(4) ? xml::Escaping::kAndroid6 : xml::Escaping::kControls);
  if (random.one_in(60))
    text.insert(text.find('\n') + 1, "<!DOCTYPE " + std::string(document.root().tag()) + ">\n");
  return random.one_in(20) ? resaved_text(random, text) : text;
}

std::string finished_file(Random& random, xml::Document document, Form form) {
  return sometimes_cut(random, sometimes_changed(random, std::move(document), form));
}

std::string packages_xml(Random& random, int perms_odds) {
  const Form form = any_system_form(random);
  xml::Document document = packages_sample(random, perms_odds).document;
  if (form != Form::kText && random.one_in(8000)) return encode(with_a_long_pool(document), form);
  return finished_file(random, std::move(document), form);
}

}  // namespace

std::string package_ids_file(Random& random, ApiLevel /*api*/) { return packages_xml(random, 10); }

std::string packages_file(Random& random, ApiLevel /*api*/) { return packages_xml(random, 2); }

std::string runtime_permissions_file(Random& random, ApiLevel /*api*/) {
  const Form form = random.one_in(16) ? Form::kAbx : Form::kText;
  xml::Document document = runtime_permissions_sample(random).document;
  std::string bytes = sometimes_changed(random, std::move(document), form);
  // As KXmlSerializer writes it.
  if (bytes.starts_with("<?xml") && bytes.find('\r') == std::string::npos && random.one_in(2))
    bytes = with_line_ends(bytes.replace(bytes.find("utf-8"), 3, "UTF"), "\r\n");
  return sometimes_cut(random, std::move(bytes));
}

std::string user_list_file(Random& random, ApiLevel /*api*/) {
  const Form form = any_system_form(random);
  return finished_file(random, user_list_sample(random, form).document, form);
}

std::string user_file(Random& random, ApiLevel /*api*/) {
  const Form form = any_system_form(random);
  return finished_file(random, user_sample(random, form).document, form);
}

std::string manifest_file(Random& random, ApiLevel api) {
  const Form form = random.pick({Form::kText, Form::kAxmlUtf16, Form::kAxmlUtf8});
  return finished_file(random, manifest_sample(random, form, api).document, form);
}

std::string abx_file(Random& random, ApiLevel /*api*/) {
  const Form form = any_abx_form(random);
  const xml::Document document = typed_document(random);
  if (random.one_in(4000)) return encode(with_a_long_pool(document), form);
  return sometimes_cut(random, encode(document, form));
}

xml::Document with_unknown_content(Random& random, const xml::Document& document, bool has_decoy) {
  const xml::Element& original = any_element(random, document);
  const xml::Element& chosen = any_element(random, document);
  // Every attribute of `restrictions` is a restriction, and a name has no elements in it.
  const bool is_closed = chosen.tag() == "restrictions" || chosen.has_text();
  const xml::Element& parent = is_closed ? document.root() : chosen;
  const auto add_unknown = [&](xml::Builder& builder) {
    builder.open(random.pick({"acme", "packages2", "user-extra"}));
    builder.attribute("name", "acme").attribute("id", "x");
    if (has_decoy) {
      builder.open(original.tag());
      for (xml::Attribute attribute : original.attributes()) {
        std::string other(attribute.bytes);
        if (attribute.type == xml::Type::kInt) other.back() = '9';
        if (attribute.name.ends_with("name") || attribute.resource_id != 0) other += '9';
        attribute.bytes = other;
        builder.attribute(attribute);
      }
      if (original.has_text()) builder.text("decoy");
      add_children(builder, original).close();
    }
    builder.close();
  };
  return replace_element(document, parent, [&](xml::Builder& builder) {
    open_copy(builder, parent);
    if (random.one_in(2)) builder.attribute("acmeLevel", "7");
    const bool comes_first = random.one_in(2) && parent.tag() != "guestRestrictions";
    if (comes_first) add_unknown(builder);
    add_children(builder, parent);
    if (!comes_first) add_unknown(builder);
    builder.close();
  });
}

std::string resaved_text(Random& random, const std::string& text) {
  const char* const line_end = random.pick({"\r\n", "\n", "\r\r\n"});
  std::string result = random.one_in(4) ? line_end : "";
  result += with_line_ends(text, line_end);
  if (!random.one_in(2)) return result;
  result.insert(0, "\xEF\xBB\xBF");
  return random.one_in(2) ? to_utf16(result, /*high_byte_first=*/false) : result;
}

std::string sometimes_cut(Random& random, std::string bytes) {
  if (!bytes.empty() && random.one_in(10)) bytes.resize(random.below(bytes.size()));
  return bytes;
}

}  // namespace uidspec::gen
