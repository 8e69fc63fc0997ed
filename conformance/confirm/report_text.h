// Walking over the lines of a bug report's sections, and taking ids and names off their fronts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "uidspec/formats/bug_report.h"

namespace uidspec {

// The section must outlive the cursor and its views.
class SectionLines {
 public:
  explicit SectionLines(const BugReport::Section& section)
      : rest_(section.text), number_(section.line) {}

  // Moves to the next line, if there is one. A last line without its end may be cut inside a
  // number, so it counts only if it ends in a brace.
  bool next();

  // Without its indentation.
  std::string_view line() const { return line_; }

  // Its place in the whole report.
  std::size_t number() const { return number_; }

 private:
  std::string_view rest_;
  std::string_view line_;
  std::size_t number_;
};

// Whether the section holds the output of `program`: "ps" for "ps -A -T" or "/system/bin/ps".
bool is_output_of(const BugReport::Section& section, std::string_view program);

// Takes all up to the first `marker`, and the marker, off `text`. Says whether there is one.
bool take_through(std::string_view& text, std::string_view marker);

// Takes decimal digits off `text`, if a 32-bit int holds them.
std::optional<std::int32_t> take_id(std::string_view& text);

// The id that all of `word` spells.
std::optional<std::int32_t> id_in(std::string_view word);

// Takes what could be the name of a uid, such as "u0a24" or "media_rw", off `text`. Empty if there
// is none, or if it is longer than any.
std::string_view take_uid_name(std::string_view& text);

}  // namespace uidspec
