// What the readers of shell text share: a pass over the lines that fills a TextNotes.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "formats/lines.h"
#include "uidspec/formats/text_notes.h"

namespace uidspec {

// `bytes` as plain text without the terminal's `codes`. Stray bytes and error messages stay, since
// they spoil only their own line.
Result<std::string> to_shell_text(std::string_view bytes, TerminalCodes codes, TextNotes& notes);

// `text` and `notes` must outlive it.
class Scanner {
 public:
  Scanner(std::string_view text, TextNotes& notes) : lines(text), text_(text), notes_(notes) {}

  bool wants_layout() const { return notes_.wants_layout; }
  void label(std::string_view text);
  void note(Oddity oddity, bool is_so = true) {
    if (is_so && wants_layout()) notes_.oddities.insert(oddity);
  }

  // Notes what is odd about a package's name, a user id or an app id, as it is spelled.
  void note_name(std::string_view name);
  void note_user_id(std::string_view word, std::int32_t id);
  void note_app_id(std::string_view word, std::int32_t id);

  // Counts the current line as a title or a record of this output.
  void take_line();
  bool has_taken_line() const { return notes_.first_line != 0; }

  // Whether the current line is a prompt or the fence of a Markdown code block. Data can look like
  // a prompt, so try a line as data first.
  bool is_frame();

  // Passes over the current line with a remark, but does not make `read_...` refuse the text.
  void pass_over(std::string_view explanation);

  // For the current line, which is no record and which `fault` describes. Text around a code block
  // is only passed over; any other such line makes `read_...` refuse.
  void stray(const Fault& fault);

  // For a damaged record.
  void lose(const Fault& fault);

  void remark(Remark::Kind kind, const Error& error);
  void refuse(const Fault& fault);
  void withdraw_refusal() { notes_.refusal.reset(); }

  // The error for a text without a record: the refusal, if there is one. Otherwise it quotes the
  // first line that is no prompt.
  Fault nothing_found(std::string_view expected) const;

  Lines lines;

 private:
  std::string_view text_;
  TextNotes& notes_;
  std::size_t fences_ = 0;
  std::array<std::size_t, 3> remarks_ = {};  // By kind.
};

// Whether `text` is UTF-8 without a NUL, and the error for a line that is not.
bool is_clean_text(std::string_view text);
Fault stray_bytes_at(const Lines& lines);

// What `read_...` gives, from what `scan_...` gave.
template <typename T>
Result<T> unless_refused(Result<T> result, const TextNotes& notes) {
  if (result && notes.refusal) return Fault(*notes.refusal);
  return result;
}

}  // namespace uidspec
