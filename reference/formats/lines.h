// A cursor over the lines of a shell's text.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "formats/faults.h"
#include "formats/plain_text.h"
#include "uidspec/formats/terminal.h"
#include "uidspec/formats/words.h"

namespace uidspec {

inline constexpr std::string_view kLowerHex = "0123456789abcdef";

// The lines of a text that are not blank. `text` must outlive the cursor and its views.
class Lines {
 public:
  explicit Lines(std::string_view text) : text_(text) {}

  // Moves to the next one, if there is one.
  bool next();

  // The same, passing over prompts and fences.
  bool next_output();

  // Without white space at either end.
  std::string_view line() const { return line_; }

  // With it: from the first column to the line end.
  std::string_view whole_line() const { return text_.substr(start_, end_ - start_); }

  std::size_t number() const { return number_; }  // From 1.
  bool is_last() const { return !Lines(*this).next(); }
  std::size_t indent() const { return line_.data() - text_.data() - start_; }
  bool lacks_line_end() const { return end_ == text_.size(); }

  // Whether the text ends in this line, which has fewer words than each line noted before.
  bool is_cut(std::size_t words) const {
    return lacks_line_end() && words < fewest_words_.value_or(0);
  }
  void note_width(std::size_t words);

  // Errors that name and quote this line.
  Fault refuse(Cause cause, std::string_view explanation) const;
  Fault cut() const { return refuse(Cause::kCut, "the file is cut in its last line"); }

  // For a line that lacks a part: kCut if the text ends in it, and else kIllFormed.
  Fault incomplete(std::string_view explanation) const {
    return refuse(lacks_line_end() ? Cause::kCut : Cause::kIllFormed, explanation);
  }

 private:
  std::string_view text_;
  std::string_view line_;
  std::size_t start_ = 0;
  std::size_t end_ = 0;
  std::size_t number_ = 1;
  std::optional<std::size_t> fewest_words_;
};

}  // namespace uidspec
