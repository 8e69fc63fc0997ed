#include "formats/guard.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <utility>

#include "formats/bytes.h"
#include "formats/faults.h"
#include "formats/plain_text.h"
#include "formats/unicode.h"
#include "formats/xml_characters.h"
#include "uidspec/formats/limits.h"

namespace uidspec::xml {
namespace {

// Whether `rest` is all that a cut left: part of a character, or the NULs of an unwritten block.
bool is_remnant(std::string_view rest) {
  if (rest.find_first_not_of('\0') == std::string_view::npos) return true;
  const int length = std::countl_one(static_cast<unsigned char>(rest.front()));
  return length <= 4 && std::cmp_less(rest.size(), length);
}

// Each step moves over one production of XML 1.0, or returns false and leaves the reason.
class Guard {
 public:
  Guard(std::string_view text, std::size_t start, Grammar grammar)
      : text_(text), grammar_(grammar), at_(text.data() + start) {}

  Result<Guarded> run() {
    if (!document()) return *fault_;
    if (!result_.mended.empty()) replace(at_, at_, "");
    result_.size = at_ - text_.data();
    return std::move(result_);
  }

 private:
  bool document() {
    if (rest().find_first_not_of(kWhiteSpace) == std::string_view::npos) {
      return refuse(malformed(Cause::kEmpty, at_line(1), "the file is empty"));
    }
    if (rest()[rest().find_first_not_of(kWhiteSpace)] != '<') return refuse_other_format();
    if (!declaration() || !miscellany()) return false;
    if (*at_ != '<') return refuse("expected an XML element");
    if (!start_tag()) return false;
    while (depth_ > 0) {
      if (!content()) return false;
    }
    is_root_closed_ = true;
    if (!miscellany()) return false;
    const std::size_t passed = grammar_ == Grammar::kAndroid ? markup_start(rest()) : 0;
    if (passed == rest().size()) return true;
    at_ += passed;
    return refuse("expected nothing after the root element");
  }

  bool declaration() {
    if (!rest().starts_with("<?xml") || !is_in_class(at_[5], kSpace)) return true;
    at_ += 5;
    const std::string_view version = setting("version").value_or("");
    if (!version.starts_with("1.") || version.find_last_not_of("0123456789") != 1 ||
        version.ends_with('.')) {
      return refuse("expected version 1.x in the XML declaration");
    }
    const std::string_view encoding = setting("encoding").value_or("utf-8");
    if (!is_encoding_name(encoding)) return refuse("the XML declaration is ill-formed");
    if (grammar_ == Grammar::kXml && !equals_in_any_case(encoding, "utf-8")) {
      return refuse("save the file as UTF-8; it declares the encoding " + excerpt(encoding),
                    Cause::kUnknownEncoding);
    }
    const std::string_view standalone = setting("standalone").value_or("no");
    skip(kSpace);
    return ((standalone == "yes" || standalone == "no") && take("?>")) ||
           refuse("the XML declaration is ill-formed");
  }

  // One setting of the declaration. Does not move if it is not there.
  std::optional<std::string_view> setting(std::string_view key) {
    const char* const start = at_;
    if (skip(kSpace) && take(key) && equals_and_quote()) {
      if (const char* const end = std::strchr(at_, at_[-1])) {
        return std::string_view(std::exchange(at_, end + 1), end);
      }
    }
    at_ = start;
    return std::nullopt;
  }

  // What may stand around the root element.
  bool miscellany() {
    while (true) {
      skip(kSpace);
      if (rest().starts_with("<!DOCTYPE"))
        return refuse("a DOCTYPE is not allowed", Cause::kDoctype);
      if (!rest().starts_with("<!--") && !rest().starts_with("<?")) return true;
      if (!comment_or_instruction()) return false;
    }
  }

  // Character data and the markup that ends it.
  bool content() {
    const char* const start = at_;
    const bool blank = skip(kSpace) && *at_ == '<';
    const char* first_nul = nullptr;
    while (skip(kInert), *at_ != '<') {
      if (*at_ == '\0' && first_nul == nullptr) first_nul = at_;
      if (rest().starts_with("]]>")) return refuse("]]> stands outside a CDATA section");
      if (!character_or_reference()) return false;
    }
    const bool ends = at_[1] == '/';
    // Android writes text only into an element without children. NULs elsewhere are a lost block.
    if (first_nul != nullptr && !(ends && is_childless_)) {
      return refuse(stray_bytes_in(text_, first_nul - text_.data()));
    }
    const bool is_tag = at_[1] != '!' && at_[1] != '?';
    const bool is_indentation = is_tag && tag_end_ == start && !(ends && is_childless_);
    if (blank && !is_indentation) replace(start, start, std::string_view(&kKeepSpace, 1));
    if (ends) return end_tag();
    if (is_tag) return start_tag();
    return take("<![CDATA[") ? characters_until("]]>") : comment_or_instruction();
  }

  bool start_tag() {
    ++result_.elements;
    ++at_;
    if (depth_ == kMaxDepth) return refuse(nested_too_deep());
    if (!name()) return false;
    for (std::size_t count = 0; skip(kSpace) && *at_ != '/' && *at_ != '>'; ++count) {
      if (count == kMaxAttributes) return refuse(too_many_attributes());
      if (!attribute()) return false;
    }
    is_childless_ = !take('/');
    if (is_childless_) ++depth_;
    return tag_close();
  }

  bool end_tag() {
    at_ += 2;
    if (!name()) return false;
    skip(kSpace);
    is_childless_ = false;
    --depth_;
    return tag_close();
  }

  bool tag_close() {
    if (!take('>')) return refuse("expected the end of the tag");
    tag_end_ = at_;
    return true;
  }

  // Tabs and line ends in a value are spaces. The line ends move behind it, to keep the count.
  bool attribute() {
    const char* const name_start = at_;
    if (!name()) return false;
    AttributePlace& place = result_.attributes.emplace_back();
    place.name = span_from(name_start);
    if (!equals_and_quote()) return refuse("expected = and a value in quotes");
    const char quote = at_[-1];
    const char* const start = at_;
    bool is_plain = true;
    std::size_t line_ends = 0;
    while (skip(kInert), *at_ != quote) {
      if (*at_ == '<') return refuse("a value holds < or lacks its closing quote");
      if (*at_ == '\n') ++line_ends;
      if (is_in_class(*at_, kSpace)) replace(at_, at_ + 1, " ");
      if (is_in_class(*at_, kSpace) || *at_ == '&') is_plain = false;
      if (!character_or_reference()) return false;
    }
    if (is_plain) place.value = span_from(start);
    ++at_;
    if (line_ends != 0) replace(at_, at_, std::string(line_ends, '\n'));
    return true;
  }

  bool equals_and_quote() {
    skip(kSpace);
    if (!take('=')) return false;
    skip(kSpace);
    return take('"') || take('\'');
  }

  // tinyxml2 refuses a processing instruction in most places, so it becomes a comment of as many
  // lines.
  bool comment_or_instruction() {
    if (take("<!--")) return characters_until("--") && (take('>') || refuse("-- in a comment"));
    const char* const start = at_;
    if (!take("<?")) return refuse("expected a comment or a CDATA section");
    if (!name()) return false;
    if (equals_in_any_case({start + 2, at_}, "xml")) {
      return refuse("an XML declaration may only start the file");
    }
    if (!skip(kSpace) && !rest().starts_with("?>")) return refuse("expected a space or ?>");
    if (!characters_until("?>")) return false;
    replace(start, at_, "<!--" + std::string(std::count(start, at_, '\n'), '\n') + "-->");
    return true;
  }

  bool name() {
    if (!is_in_class(*at_, kNameStart) && !name_letter(kNameStart))
      return refuse("expected a name");
    do {
      skip(kNamePart);
    } while (name_letter(kNamePart));
    return true;
  }

  bool name_letter(ByteClass role) {
    if (static_cast<unsigned char>(*at_) < 0x80) return false;
    std::string_view after = rest();
    if (!is_name_letter(take_character(after).value_or(0), role)) return false;
    at_ = after.data();
    return true;
  }

  bool characters_until(std::string_view end) {
    while (!take(end)) {
      if (*at_ == '\0' || !character()) return refuse("a character that XML does not allow");
    }
    return true;
  }

  bool character_or_reference() {
    const char* const start = at_;
    if (!take('&')) {
      if (!character()) return refuse("a character that XML does not allow");
      if (*start == '\0') mark_nul(start);
      // tinyxml2 takes these two for white space.
      if (*start == '\v' || *start == '\f') replace(start, at_, *start == '\v' ? "&#11;" : "&#12;");
      return true;
    }
    if (take("amp;") || take("lt;") || take("gt;") || take("quot;") || take("apos;")) return true;
    if (!take('#')) return refuse("& starts no reference that XML defines");
    const int base = take('x') ? 16 : 10;
    const char* const digits = at_;
    skip(kNamePart);
    const auto c = parse_whole<std::uint32_t>({digits, at_}, base);
    if (!c || !is_allowed(*c) || !take(';')) {
      return refuse("a reference to a character that XML does not allow");
    }
    if (*c == 0) mark_nul(start);
    return true;
  }

  // Unlike the other steps, leaves the refusal to its caller.
  bool character() {
    std::string_view after = rest();
    const std::optional<char32_t> c = take_character(after);
    if (!c || !is_allowed(*c)) return false;
    at_ = after.data();
    return true;
  }

  bool is_allowed(char32_t c) const {
    return grammar_ == Grammar::kXml ? is_xml_character(c) : !is_surrogate(c) && c <= 0x10FFFF;
  }

  void mark_nul(const char* start) {
    replace(start, at_, std::string_view(&kNulMark, 1));
    result_.has_nul_marks = true;
  }

  std::string_view rest() const { return {at_, text_.data() + text_.size()}; }

  Span span_from(const char* start) const {
    return {static_cast<std::uint32_t>(start - text_.data()),
            static_cast<std::uint32_t>(at_ - start)};
  }

  // These three return whether they moved.
  bool skip(ByteClass wanted) {
    const char* end = at_;
#pragma GCC unroll 4
    while (is_in_class(*end, wanted)) ++end;
    return std::exchange(at_, end) != end;
  }
  bool take(char byte) {
    if (*at_ != byte) return false;
    ++at_;
    return true;
  }
  bool take(std::string_view word) {
    if (!rest().starts_with(word)) return false;
    at_ += word.size();
    return true;
  }

  void replace(const char* first, const char* last, std::string_view with) {
    result_.mended.append(copied_, first).append(with);
    copied_ = last;
  }

  bool refuse(Fault fault) {
    fault_ = std::move(fault);
    return false;
  }
  bool refuse(std::string_view explanation, Cause cause = Cause::kIllFormed) {
    const std::size_t offset = at_ - text_.data();
    const bool is_stray = !rest().empty() && clean_utf8_prefix(rest().substr(0, 4)) == 0;
    const bool lacks_end =
        is_stray ? is_remnant(rest()) : rest().find('>') == std::string_view::npos;
    if (rest().empty() || (lacks_end && !is_root_closed_)) {
      return refuse(malformed(Cause::kCut, line_in(text_, offset),
                              "the file is cut: it ends before its root element does"));
    }
    if (is_stray) return refuse(stray_bytes_in(text_, offset));
    return refuse(
        malformed(cause, line_in(text_, offset), std::string(explanation) + at_excerpt()));
  }

  bool refuse_other_format() {
    skip(kSpace);
    const std::size_t offset = at_ - text_.data();
    const std::size_t clean = clean_utf8_prefix(rest());
    if (clean < rest().size()) return refuse(stray_bytes_in(text_, offset + clean));
    return refuse(malformed(Cause::kWrongFormat, line_in(text_, offset),
                            "expected an XML element" + at_excerpt()));
  }

  std::string at_excerpt() const { return ", at " + excerpt(rest().substr(0, rest().find('\n'))); }

  const std::string_view text_;
  const Grammar grammar_;
  Guarded result_;
  const char* at_;
  const char* copied_ = text_.data();  // The text before this is in the mended text.
  const char* tag_end_ = nullptr;      // Just past the last tag.
  bool is_childless_ = false;          // Whether that tag opened an element.
  bool is_root_closed_ = false;
  std::size_t depth_ = 0;
  std::optional<Fault> fault_;
};

}  // namespace

Result<Guarded> guard(std::string_view text, std::size_t start, Grammar grammar) {
  return Guard(text, start, grammar).run();
}

}  // namespace uidspec::xml
