#include "system/reading.h"

#include <fcntl.h>
#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>

#include "system/descriptors.h"
#include "system/fatal.h"
#include "uidspec/formats/text.h"

namespace uidspec {
namespace {

Fd open_input(const std::string& path) {
  Fd file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  // A socket, which is what Node gives a child for a pipe, cannot be opened by its name.
  if (const auto fd = descriptor_named(path); fd && file.get() < 0) file = duplicate(*fd);
  if (file.get() < 0) file_failure("read", path, errno);
  return file;
}

Fd open_operand(const std::string& path) {
  return path == "-" ? duplicate(STDIN_FILENO) : open_input(path);
}

std::string read_past(const Fd& file, const std::string& name, std::size_t limit) {
  std::string bytes;
  for (Chunk chunk; bytes.size() <= limit;) {
    const auto more = read_some(file, chunk);
    if (!more) file_failure("read", name == "-" ? "standard input" : name, errno);
    if (more->empty()) break;
    bytes += *more;
  }
  return bytes;
}

// `bytes` in UTF-8 and without the mark, if they start with a byte-order mark of UTF-16.
std::string decode_if_utf16(std::string bytes, const std::string& name) {
  const bool high_byte_first = bytes.starts_with("\xfe\xff");
  if (!high_byte_first && !bytes.starts_with("\xff\xfe")) return bytes;
  const std::string_view units = std::string_view(bytes).substr(2);
  std::string text = from_utf16(units, high_byte_first);
  const std::string again = to_utf16(text, high_byte_first);
  if (again == units) return text;
  throw Fatal(fmt::format("{} is UTF-16, but cut or damaged at byte {}", name,
                          2 + (std::ranges::mismatch(units, again).in1 - units.begin())));
}

}  // namespace

std::string read_file(const std::string& path) {
  return read_past(open_input(path), path, SIZE_MAX);
}

std::string read_text_file(const std::string& path) {
  return decode_if_utf16(read_file(path), path);
}

std::string read_operand(const std::string& path, std::size_t limit) {
  return read_past(open_operand(path), path, limit);
}

LineReader::LineReader(const std::string& path)
    : name_(path), file_(open_operand(path)), buffer_(std::make_unique<LineBuffer>()) {
  std::string bytes = read_past(file_, name_, 0);
  // No UTF-8 starts with either byte of UTF-16's mark.
  const bool may_be_utf16 = bytes.starts_with('\xfe') || bytes.starts_with('\xff');
  if (may_be_utf16) bytes = decode_if_utf16(bytes + read_past(file_, name_, SIZE_MAX), name_);
  buffer_->append(bytes);
  if (!may_be_utf16 && !bytes.empty()) return;
  file_.reset();
  rest_ = buffer_->rest();
}

std::optional<std::string_view> LineReader::next() {
  std::optional<std::string_view> line = std::exchange(after_cr_, std::nullopt);
  if (!line) line = next_up_to_lf();
  if (!line) return line;
  if (++number_ == 1 && line->starts_with("\xef\xbb\xbf")) line->remove_prefix(3);
  while (line->ends_with('\r')) line->remove_suffix(1);
  const std::size_t cr = line->find('\r');
  if (cr != std::string_view::npos) after_cr_ = line->substr(cr + 1);
  return line->substr(0, cr);
}

std::string LineReader::place() const { return fmt::format("{}:{}", name_, number_); }

std::optional<std::string_view> LineReader::next_up_to_lf() {
  while (file_.get() >= 0) {
    if (const auto line = buffer_->next_line()) return line;
    const std::string more = read_past(file_, name_, 0);
    buffer_->append(more);
    if (!more.empty()) continue;
    file_.reset();
    rest_ = buffer_->rest();
  }
  if (rest_.empty()) return std::nullopt;
  const std::string_view line = rest_.substr(0, rest_.find('\n'));
  rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
  return line;
}

}  // namespace uidspec
