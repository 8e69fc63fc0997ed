#include "formats/guard.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <utility>

#include "formats/bytes.h"
#include "formats/faults.h"
#include "formats/note_taker.h"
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

// Whether `text` ends inside a tag or a reference. Anywhere else, KXmlParser takes the end of the
// bytes for the end of the document.
bool ends_in_markup(std::string_view text) {
  const std::size_t bracket = text.find_last_of("<>");
  const std::size_t mark = text.find_last_of("&;>");
  return (bracket < text.size() && text[bracket] == '<') ||
         (mark < text.size() && text[mark] == '&');
}

bool is_common_encoding(std::string_view name) {
  constexpr std::string_view kCommon[] = {"utf-8",    "utf-16",   "utf-16le",
                                          "utf-16be", "us-ascii", "iso-8859-1"};
  return std::any_of(std::begin(kCommon), std::end(kCommon),
                     [&](std::string_view common) { return equals_in_any_case(name, common); });
}

// Each step moves over one production of XML 1.0, or returns false and leaves the reason.
class Guard {
 public:
  Guard(std::string_view text, std::size_t start, Grammar grammar, Notes* notes)
      : text_(text), grammar_(grammar), notes_(notes), at_(text.data() + start) {}

  Result<Guarded> run() {
    if (!document()) return *fault_;
    notes_.add_if(has_raw_nul_, Note::kRawNul);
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
    notes_.add_if(passed > 0, Note::kResaved);
    if (passed == rest().size()) return true;
    at_ += passed;
    return refuse("expected nothing after the root element");
  }

  bool declaration() {
    if (!rest().starts_with("<?xml") || !is_in_class(at_[5], kSpace)) return true;
    notes_.add_if(!rest().starts_with(kFastSerializerDeclaration) &&
                      !rest().starts_with(kKxmlSerializerDeclaration) &&
                      !kFastSerializerDeclaration.starts_with(rest()),
                  Note::kHandWrittenMarkup);
    at_ += 5;
    const std::string_view version = setting("version").value_or("");
    notes_.add_if(!version.empty() && version != "1.0", Note::kOtherXmlVersion);
    if (!version.starts_with("1.") || version.find_last_not_of("0123456789") != 1 ||
        version.ends_with('.')) {
      return refuse("expected version 1.x in the XML declaration");
    }
    const std::string_view encoding = setting("encoding").value_or("utf-8");
    if (!is_encoding_name(encoding)) return refuse("the XML declaration is ill-formed");
    notes_.add_if(!equals_in_any_case(encoding, "utf-8"), Note::kOtherEncoding);
    notes_.add_if(!is_common_encoding(encoding), Note::kRareEncoding);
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
    if (notes_ && !blank && at_ != start) note_text({start, at_}, ends && is_childless_);
    const bool is_tag = at_[1] != '!' && at_[1] != '?';
    const bool is_indentation = is_tag && tag_end_ == start && !(ends && is_childless_);
    if (blank && !is_indentation) replace(start, start, std::string_view(&kKeepSpace, 1));
    if (ends) return end_tag();
    if (is_tag) return start_tag();
    notes_.add(Note::kHandWrittenMarkup);
    return take("<![CDATA[") ? characters_until("]]>") : comment_or_instruction();
  }

  void note_text(std::string_view text, bool is_only_content) const {
    notes_.add_if(!is_only_content, Note::kHandWrittenMarkup);
    notes_.add_if(text.find_first_of("\t\n") != std::string_view::npos, Note::kRawControl);
  }

  bool start_tag() {
    ++result_.elements;
    ++at_;
    if (depth_ == kMaxDepth) return refuse(nested_too_deep());
    notes_.add_if(depth_ == kMostUsualDepth, Note::kOutsized);
    const char* const tag = at_;
    if (!name()) return false;
    if (depth_ == 0 && notes_ && *at_ != '\0') notes_->first_tag.assign(tag, at_);
    for (std::size_t count = 0; skip(kSpace) && *at_ != '/' && *at_ != '>'; ++count) {
      if (count == kMaxAttributes) return refuse(too_many_attributes());
      notes_.add_if(count == kMostUsualAttributes, Note::kOutsized);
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
    notes_.add_if(quote != '"' || start != name_start + place.name.size + 2,
                  Note::kHandWrittenMarkup);
    bool is_plain = true;
    std::size_t line_ends = 0;
    while (skip(kInert), *at_ != quote) {
      if (*at_ == '<') return refuse("a value holds < or lacks its closing quote");
      if (*at_ == '\n') ++line_ends;
      if (is_in_class(*at_, kSpace)) {
        notes_.add(Note::kRawControl);
        replace(at_, at_ + 1, " ");
      }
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
    notes_.add(Note::kHandWrittenMarkup);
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
    const char* const start = at_;
    if (!is_in_class(*at_, kNameStart) && !name_letter(kNameStart, start))
      return refuse("expected a name");
    do {
      skip(kNamePart);
    } while (name_letter(kNamePart, start));
    return true;
  }

  // A colon, or a letter beyond ASCII, in the name that begins at `start`.
  bool name_letter(ByteClass role, const char* start) {
    if (*at_ == ':') {
      const bool ends_prefix = at_ != start && is_in_class(at_[1], kNameStart) &&
                               (last_colon_ == nullptr || last_colon_ < start);
      notes_.add(ends_prefix ? Note::kPrefixedName : Note::kOddName);
      last_colon_ = at_++;
      return true;
    }
    if (static_cast<unsigned char>(*at_) < 0x80) return false;
    std::string_view after = rest();
    const char32_t letter = take_character(after).value_or(0);
    if (!is_name_letter(letter, role)) return false;
    notes_.add(is_undisputed_letter(letter) ? Note::kOddName : Note::kDisputedName);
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
      notes_.add_if(*start == '>' || *start == '"', Note::kHandWrittenMarkup);
      has_raw_nul_ |= *start == '\0';
      if (*start == '\0') mark_nul(start);
      // tinyxml2 takes these two for white space.
      if (*start == '\v' || *start == '\f') replace(start, at_, *start == '\v' ? "&#11;" : "&#12;");
      return true;
    }
    if (take("amp;") || take("lt;") || take("gt;") || take("quot;")) return true;
    if (take("apos;")) {
      notes_.add(Note::kHandWrittenMarkup);
      return true;
    }
    if (!take('#')) return refuse("& starts no reference that XML defines");
    const int base = take('x') ? 16 : 10;
    const char* const digits = at_;
    skip(kNamePart);
    const auto c = parse_whole<std::uint32_t>({digits, at_}, base);
    notes_.add_if(c && is_surrogate(*c), Note::kLoneSurrogate);
    if (!c || !is_allowed(*c) || !take(';')) {
      return refuse("a reference to a character that XML does not allow");
    }
    const bool is_as_serialized = *c < ' ' && base == 10 && (*digits != '0' || at_ == digits + 2);
    notes_.add(is_as_serialized ? Note::kControlReference : Note::kHandWrittenMarkup);
    notes_.add_if(!is_xml_character(*c), Note::kForbiddenCharacter);
    if (*c == 0) mark_nul(start);
    return true;
  }

  // Unlike the other steps, leaves the refusal to its caller.
  bool character() {
    std::string_view after = rest();
    const std::optional<char32_t> c = take_character(after);
    if (!c || !is_allowed(*c)) return false;
    if (!is_xml_character(*c)) {
      notes_.add(Note::kForbiddenCharacter);
      notes_.add_if(*c < ' ', Note::kRawControl);
    }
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
      if (rest().find('\0') == std::string_view::npos) {
        notes_.add_if(result_.elements == 0, Note::kCutBeforeRoot);
        notes_.add_if(ends_in_markup(text_) && !is_root_closed_, Note::kNoticedCut);
      }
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
  const NoteTaker notes_;
  Guarded result_;
  const char* at_;
  const char* copied_ = text_.data();  // The text before this is in the mended text.
  const char* tag_end_ = nullptr;      // Just past the last tag.
  const char* last_colon_ = nullptr;   // In a name.
  bool is_childless_ = false;          // Whether that tag opened an element.
  bool is_root_closed_ = false;
  bool has_raw_nul_ = false;
  std::size_t depth_ = 0;
  std::optional<Fault> fault_;
};

}  // namespace

Result<Guarded> guard(std::string_view text, std::size_t start, Grammar grammar, Notes* notes) {
  return Guard(text, start, grammar, notes).run();
}

}  // namespace uidspec::xml
