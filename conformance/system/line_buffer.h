// Cuts what arrives in pieces into lines, in time linear in their length.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace uidspec {

class LineBuffer {
 public:
  // Invalidates the lines handed out so far.
  void append(std::string_view bytes);

  // The next whole line, without its newline.
  std::optional<std::string_view> next_line();

  // What has arrived but has not been handed out.
  std::string_view rest() const { return std::string_view(data_).substr(start_); }

 private:
  std::string data_;
  std::size_t start_ = 0;
  std::size_t searched_ = 0;  // No newline lies between start_ and here.
};

}  // namespace uidspec
