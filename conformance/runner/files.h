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

// Fails now if write_file(path) is bound to, so that no long run is wasted.
void require_writable(const std::string& path);

void write_file(const std::string& path, std::string_view text, bool append = false);

// Reads a UTF-8 text line by line, passing over a byte-order mark and the CR of CRLF.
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
