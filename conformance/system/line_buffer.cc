#include "system/line_buffer.h"

namespace uidspec {

void LineBuffer::append(std::string_view bytes) {
  data_.erase(0, start_);
  searched_ -= start_;
  start_ = 0;
  data_ += bytes;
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
