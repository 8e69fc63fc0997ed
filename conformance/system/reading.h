// Reading the user's files and standard input. Every failure is a Fatal that names the file.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "system/fd.h"
#include "system/line_buffer.h"

namespace uidspec {

std::string read_file(const std::string& path);

// The same, but a file in UTF-16 is given in UTF-8.
std::string read_text_file(const std::string& path);

// For a command's operand: "-" is standard input, be that a file, a pipe or a socket. Stops once it
// has more than `limit` bytes, so that the caller can refuse even an endless stream.
std::string read_operand(const std::string& path, std::size_t limit);

// Reads a text line by line, passing over a byte-order mark. A line ends in LF, CRLF or CR. The
// text is in UTF-8, or in UTF-16 with a mark, as a PowerShell redirect writes it.
class LineReader {
 public:
  explicit LineReader(const std::string& path);  // "-" is standard input.
  LineReader(std::string name, std::string_view text) : name_(std::move(name)), rest_(text) {}

  // Valid until the next call.
  std::optional<std::string_view> next();

  // "name:number" of the last line read.
  std::string place() const;

 private:
  std::optional<std::string_view> next_up_to_lf();

  std::string name_;
  std::string_view rest_;  // Of a text that is all in memory.
  Fd file_;                // Open while it has more.
  std::unique_ptr<LineBuffer> buffer_;
  std::optional<std::string_view> after_cr_;  // The lines that came with the last one.
  std::size_t number_ = 0;
};

}  // namespace uidspec
