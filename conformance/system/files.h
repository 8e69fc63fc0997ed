// The runner's own file input and output. Every failure is a Fatal that names the file.
#pragma once

#include <fstream>
#include <istream>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace uidspec {

std::string read_file(const std::string& path);

// The same, but a file in UTF-16 is given in UTF-8.
std::string read_text_file(const std::string& path);

// Whether the two paths lead to one file, which need not exist yet.
bool is_same_file(const std::string& a, const std::string& b);

// Fails now if write_file(path) is bound to, so that no long run is wasted.
void require_writable(const std::string& path);

// Replaces the file in one step, by renaming: after a failure the old one is as it was.
void write_file(const std::string& path, std::string_view text);

// Adds all of `text` or none of it.
void append_to_file(const std::string& path, std::string_view text);

// Reads a text line by line, passing over a byte-order mark and the CR of CRLF. It is in UTF-8, or
// in UTF-16 with a mark, as a PowerShell redirect writes it.
class LineReader {
 public:
  explicit LineReader(const std::string& path);  // "-" is standard input.
  LineReader(std::string name, std::string_view text) : name_(std::move(name)), rest_(text) {}

  // Valid until the next call.
  std::optional<std::string_view> next();

  // "name:number" of the last line read.
  std::string place() const;

 private:
  std::optional<std::string_view> next_raw();

  std::string name_;
  std::string_view rest_;
  std::unique_ptr<std::istream> stream_;
  std::string line_;
  std::size_t number_ = 0;
};

}  // namespace uidspec
