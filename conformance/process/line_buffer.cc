#include "process/line_buffer.h"

#include <unistd.h>

#include <array>
#include <cerrno>

namespace uidspec {

LineBuffer::Read LineBuffer::read_from(int fd) {
  data_.erase(0, start_);
  searched_ -= start_;
  start_ = 0;
  std::array<char, 1 << 16> chunk;
  const auto size = read(fd, chunk.data(), chunk.size());
  if (size < 0 && (errno == EAGAIN || errno == EINTR)) return Read::kNothingYet;
  if (size <= 0) return Read::kEnd;
  data_.append(chunk.data(), size);
  return Read::kData;
}

std::optional<std::string_view> LineBuffer::next_line() {
  const std::size_t end = data_.find('\n', searched_);
  if (end == std::string::npos) {
    searched_ = data_.size();
    return std::nullopt;
  }
  const std::string_view line = rest().substr(0, end - start_);
  start_ = searched_ = end + 1;
  return line;
}

}  // namespace uidspec
