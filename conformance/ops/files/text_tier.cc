// The tier of a text XML file's bytes.
#include <algorithm>
#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "ops/files/encoding_tier.h"
#include "ops/files/tier.h"
#include "uidspec/formats/text.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

// FastXmlSerializer's, and KXmlSerializer's, which writes runtime-permissions.xml.
constexpr std::string_view kAndroidDeclarations[] = {
    "<?xml version='1.0' encoding='utf-8' standalone='yes' ?>",
    "<?xml version='1.0' encoding='UTF-8' standalone='yes' ?>"};

bool is_blank(char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; }

bool holds(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::string_view after_android_declaration(std::string_view text) {
  for (const std::string_view declaration : kAndroidDeclarations) {
    if (text.starts_with(declaration)) return text.substr(declaration.size());
  }
  return text;
}

// The value of `key` in the XML declaration, in lower case, in UTF-8 and UTF-16 alike.
std::optional<std::string> declared(std::string_view bytes, std::string_view key) {
  constexpr std::size_t kLongestDeclaration = 256;
  std::string head(bytes.substr(0, kLongestDeclaration));
  std::erase(head, '\0');
  head.erase(0, head.find('<'));
  if (!head.starts_with("<?xml")) return std::nullopt;
  head.resize(std::min(head.find("?>"), head.size()));
  const std::size_t open = head.find_first_of("'\"", head.find(key));
  if (open == std::string::npos) return std::nullopt;
  const std::size_t close = head.find(head[open], open + 1);
  if (close == std::string::npos) return std::nullopt;
  std::string value = head.substr(open + 1, close - open - 1);
  for (char& c : value) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return value;
}

// Parsers differ on which other versions they take.
bool declares_another_version(std::string_view bytes) {
  return declared(bytes, "version").value_or("1.0") != "1.0";
}

// Whether the encoding is none of those that every common parser has built in.
bool declares_a_rare_encoding(std::string_view bytes) {
  constexpr std::string_view kCommon[] = {"utf-8",    "utf-16",   "utf-16le",
                                          "utf-16be", "us-ascii", "iso-8859-1"};
  const std::string encoding = declared(bytes, "encoding").value_or("utf-8");
  return std::find(std::begin(kCommon), std::end(kCommon), encoding) == std::end(kCommon);
}

// Android's names are ASCII. XML's editions agree on these letters beyond it, and on little else.
Tier xml_name_tier(std::string_view name) {
  constexpr std::pair<char32_t, char32_t> kLetters[] = {
      {0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0xFF},     {0x410, 0x44F},
      {0x3041, 0x3094}, {0x30A1, 0x30FA}, {0x4E00, 0x9FA5}, {0xAC00, 0xD7A3}};
  if (std::none_of(name.begin(), name.end(), [](char c) { return (c & 0x80) != 0; }))
    return Tier::kRequired;
  while (const std::optional<char32_t> c = take_character(name)) {
    const auto has_it = [&](const auto& range) { return range.first <= *c && *c <= range.second; };
    if (*c >= 0x80 && std::none_of(std::begin(kLetters), std::end(kLetters), has_it))
      return Tier::kUnspecified;
  }
  return Tier::kStrict;
}

// A control character, U+FFFE or U+FFFF.
bool is_forbidden_in_xml(std::string_view text) {
  const auto is_control = [](char c) {
    return static_cast<unsigned char>(c) < ' ' && !is_blank(c);
  };
  return std::any_of(text.begin(), text.end(), is_control) || holds(text, "\xEF\xBF\xBE") ||
         holds(text, "\xEF\xBF\xBF");
}

// The tier of the names, and `if_forbidden` if a value has a character that XML 1.0 forbids.
Tier characters_tier(const xml::Document& document, Tier if_forbidden) {
  TierFindings findings;
  for (const xml::Element& element : document.elements()) {
    findings.add(xml_name_tier(element.tag()));
    if (is_forbidden_in_xml(element.text())) findings.add(if_forbidden);
    for (const xml::Attribute& attribute : element.attributes()) {
      findings.add(xml_name_tier(attribute.name));
      if (is_forbidden_in_xml(attribute.bytes)) findings.add(if_forbidden);
    }
  }
  return findings.tier();
}

bool has_nul(const xml::Document& document) {
  for (const xml::Element& element : document.elements()) {
    if (holds(element.text(), {"\0", 1})) return true;
    for (const xml::Attribute& attribute : element.attributes()) {
      if (holds(attribute.bytes, {"\0", 1})) return true;
    }
  }
  return false;
}

// No system file has one, and Android's parser wants the prefix declared.
bool has_prefixed_name(const xml::Document& document) {
  for (const xml::Element& element : document.elements()) {
    if (holds(element.tag(), ":")) return true;
    for (const xml::Attribute& attribute : element.attributes()) {
      if (holds(attribute.name, ":")) return true;
    }
  }
  return false;
}

bool is_same_but_for_blanks(std::string_view a, std::string_view b) {
  if (a == b) return true;
  const char* i = a.data();
  const char* j = b.data();
  const char* const a_end = i + a.size();
  const char* const b_end = j + b.size();
  while (true) {
    i = std::find_if_not(i, a_end, is_blank);
    j = std::find_if_not(j, b_end, is_blank);
    if (i == a_end || j == b_end) return i == a_end && j == b_end;
    if (*i++ != *j++) return false;
  }
}

// Whether `bytes` are what Android's serializers make of `document`. Their indentation has changed
// over the releases, so white space does not count.
bool is_serialized_by_android(std::string_view bytes, const xml::Document& document) {
  if (!bytes.starts_with('<')) return false;
  // Only KXmlSerializer ends its lines with CR LF.
  if (holds(bytes, bytes.starts_with(kAndroidDeclarations[1]) ? "\r\r" : "\r")) return false;
  const auto matches = [&](xml::Escaping escaping) {
    const std::string written = xml::write_text(document, escaping);
    return is_same_but_for_blanks(after_android_declaration(bytes),
                                  after_android_declaration(written));
  };
  return matches(xml::Escaping::kControls) || matches(xml::Escaping::kAndroid6);
}

// KXmlParser reads such a reference into a string that no reply can carry.
bool refers_to_a_surrogate(std::string_view text) {
  for (std::size_t at = 0; (at = text.find("&#", at)) != std::string_view::npos;) {
    at += 2;
    const bool is_hex = text.substr(at).starts_with('x');
    std::uint32_t c = 0;
    std::from_chars(text.data() + at + (is_hex ? 1 : 0), text.data() + text.size(), c,
                    is_hex ? 16 : 10);
    if (c >= 0xD800 && c <= 0xDFFF) return true;
  }
  return false;
}

// Whether the file ends inside a tag or a reference. Anywhere else, KXmlParser takes the end of the
// bytes for the end of the document.
bool ends_in_markup(std::string_view text) {
  const std::size_t last = text.find_last_of("<>");
  if (last != std::string_view::npos && text[last] == '<') return true;
  const std::size_t mark = text.find_last_of("&;>");
  return mark != std::string_view::npos && text[mark] == '&';
}

// Whether `bytes` start as a file with this root does, and Android's reader refuses their cut.
bool is_text_cut_that_android_refuses(std::string_view bytes, std::string_view root_tag) {
  const std::string_view body = after_android_declaration(bytes);
  const std::string_view tags = body.substr(std::min(body.find_first_not_of("\r\n"), body.size()));
  const bool is_before_root = (tags.empty() && (bytes.empty() || body.size() < bytes.size())) ||
                              kAndroidDeclarations[0].starts_with(bytes);
  // Android 6 reads a runtime-permissions.xml without a root as one without grants.
  if (is_before_root) return root_tag != "runtime-permissions";
  if (!bytes.starts_with('<') || !tags.starts_with('<') || !ends_in_markup(tags)) return false;
  if (holds(tags, "<!") || holds(tags, "<?") || holds(tags, {"\0", 1})) return false;
  const std::size_t end = tags.find_first_of(" \n/>");
  if (end == std::string_view::npos)
    return root_tag.empty() || root_tag.starts_with(tags.substr(1));
  return root_tag.empty() || root_tag == tags.substr(1, end - 1);
}

}  // namespace

Tier system_text_tier(std::string_view bytes, const xml::Document& document) {
  TierFindings findings;
  findings.add(characters_tier(document, Tier::kQuirk));
  // Android 6 lets a NUL through, at which many tools take a text to end.
  findings.unspecified_if(holds(bytes, {"\0", 1}) && has_nul(document));
  if (is_serialized_by_android(bytes, document)) {
    findings.strict_if(has_prefixed_name(document));
    return findings.tier();
  }
  // Android reads every other system file as UTF-8, whatever it declares.
  const bool follows_declaration = document.root().tag() == "runtime-permissions";
  findings.add(Tier::kStrict);
  findings.unspecified_if(declares_another_version(bytes));
  findings.unspecified_if(!follows_declaration && declares_a_rare_encoding(bytes));
  return findings.tier();
}

Tier source_text_tier(std::string_view bytes, const xml::Document& document) {
  TierFindings findings;
  findings.add(characters_tier(document, Tier::kUnspecified));
  const bool has_only_xml =
      bytes.starts_with('<') && bytes[bytes.find_last_not_of(" \t\r\n")] == '>';
  findings.strict_if(!has_only_xml || clean_utf8_prefix(bytes) < bytes.size() ||
                     holds(bytes, "\r\r") ||
                     declared(bytes, "encoding").value_or("utf-8") != "utf-8");
  findings.unspecified_if(declares_another_version(bytes) || declares_a_rare_encoding(bytes));
  return findings.tier();
}

Tier refused_text_tier(std::string_view bytes, const Error& error, std::string_view root_tag) {
  if (error.cause == Cause::kUnknownEncoding || declares_another_version(bytes) ||
      refers_to_a_surrogate(bytes))
    return Tier::kUnspecified;
  const bool is_cut = error.cause == Cause::kCut || error.cause == Cause::kEmpty;
  return is_cut && is_text_cut_that_android_refuses(bytes, root_tag) ? Tier::kRequired
                                                                     : Tier::kStrict;
}

}  // namespace uidspec
