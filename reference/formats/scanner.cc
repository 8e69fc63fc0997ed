#include "formats/scanner.h"

#include <algorithm>

#include "uidspec/formats/text.h"
#include "uidspec/ids/ranges.h"

namespace uidspec {

Result<std::string> to_shell_text(std::string_view bytes, TerminalCodes codes, TextNotes& notes) {
  Result<std::string> text = to_plain_text(bytes, StrayBytes::kKeep, ShellErrors::kKeep);
  if (!text) return text;
  drop_terminal_codes(*text, codes);
  if (!notes.wants_layout) return text;
  if (*text != bytes || !text->ends_with('\n')) notes.oddities.insert(Oddity::kPasted);
  if (contains_text(*text, "\x1B") || text->find('\0') != std::string::npos) {
    notes.oddities.insert(Oddity::kControlBytes);
  }
  return text;
}

bool is_clean_text(std::string_view text) { return clean_utf8_prefix(text) == text.size(); }

Fault stray_bytes_at(const Lines& lines) {
  return lines.refuse(
      Cause::kStrayBytes,
      "a NUL or a byte that is not UTF-8; the file is binary or cut, or needs saving as UTF-8");
}

void Scanner::label(std::string_view text) {
  if (wants_layout() && !notes_.labels.contains(text)) notes_.labels.emplace(text);
}

void Scanner::note_name(std::string_view name) {
  note(Oddity::kOddSpelling, wants_layout() && !is_package_name(name));
}

void Scanner::note_user_id(std::string_view word, std::int32_t id) {
  constexpr std::int32_t kFirstSecondaryUser = 10;
  constexpr std::int32_t kLastUser = 21473;
  note(Oddity::kOddSpelling, !is_printed_number(word));
  note(Oddity::kUnusualValue, id != 0 && (id < kFirstSecondaryUser || id > kLastUser));
}

void Scanner::note_app_id(std::string_view word, std::int32_t id) {
  if (word == "-1") return note(Oddity::kSdkLibraryId);
  note(Oddity::kOddSpelling, !is_printed_number(word));
  note(Oddity::kUnusualValue, id < kSystemUid.value || id > kApplicationIds.last);
}

void Scanner::take_line() {
  if (!has_taken_line()) notes_.first_line = lines.number();
  notes_.last_line = lines.number();
}

bool Scanner::is_frame() {
  const bool is_fence = is_fence_line(lines.line());
  if (!is_fence && !is_prompt_line(lines.line())) return false;
  if (is_fence && ++fences_ == 1 && !has_taken_line()) withdraw_refusal();
  note(Oddity::kPasted);
  return true;
}

void Scanner::pass_over(std::string_view explanation) {
  note(Oddity::kStrayLine);
  remark(Remark::Kind::kStray, lines.refuse(Cause::kUnknownLayout, explanation).value());
}

void Scanner::stray(const Fault& fault) {
  note(Oddity::kStrayLine);
  remark(Remark::Kind::kStray, fault.value());
  if (fences_ == 0 || fences_ % 2 == 1) refuse(fault);
}

void Scanner::lose(const Fault& fault) {
  remark(Remark::Kind::kLoss, fault.value());
  refuse(fault);
}

void Scanner::remark(Remark::Kind kind, const Error& error) {
  if (++remarks_.at(static_cast<std::size_t>(kind)) > TextNotes::kMaxRemarks) {
    ++notes_.more_remarks;
  } else {
    notes_.remarks.push_back({kind, error.place.number, error.message});
  }
}

void Scanner::refuse(const Fault& fault) {
  if (notes_.refusal) return;
  notes_.refusal = fault.value();
  // scanf and Integer.parseInt take `+5`.
  note(Oddity::kOddSpelling,
       fault.value().cause == Cause::kBadId && contains_text(fault.value().message, "+"));
}

Fault Scanner::nothing_found(std::string_view expected) const {
  Lines first(text_);
  if (!first.next_output()) {
    return malformed(Cause::kEmpty, at_line(1), "the file is empty but for a shell's prompts");
  }
  if (is_shell_error(first.line())) {
    return first.refuse(Cause::kShellError, "an error message was saved in place of the file");
  }
  if (notes_.refusal) return Fault(*notes_.refusal);
  if (!is_clean_text(text_)) return stray_bytes_in(text_, clean_utf8_prefix(text_));
  return first.refuse(Cause::kUnknownLayout, expected);
}

}  // namespace uidspec
