#include "confirm/report_text.h"

#include <algorithm>
#include <charconv>

namespace uidspec {

bool SectionLines::next() {
  const std::size_t end = std::min(rest_.find('\n'), rest_.size());
  if (end == rest_.size() && !rest_.ends_with('}')) return false;
  line_ = rest_.substr(0, end);
  line_.remove_prefix(std::min(line_.find_first_not_of(' '), end));
  rest_.remove_prefix(std::min(end + 1, rest_.size()));
  ++number_;
  return true;
}

bool is_output_of(const BugReport::Section& section, std::string_view program) {
  const std::string_view path =
      std::string_view(section.source).substr(0, section.source.find(' '));
  return path.substr(path.rfind('/') + 1) == program;
}

bool take_through(std::string_view& text, std::string_view marker) {
  const std::size_t start = text.find(marker);
  if (start == std::string_view::npos) return false;
  text.remove_prefix(start + marker.size());
  return true;
}

std::optional<std::int32_t> take_id(std::string_view& text) {
  std::int32_t id = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), id);
  if (error != std::errc{} || text.starts_with('-')) return std::nullopt;
  text.remove_prefix(end - text.data());
  return id;
}

std::optional<std::int32_t> id_in(std::string_view word) {
  const std::optional<std::int32_t> id = take_id(word);
  return word.empty() ? id : std::nullopt;
}

std::string_view take_uid_name(std::string_view& text) {
  constexpr std::size_t kLongest = 48;
  const std::string_view name =
      text.substr(0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-"));
  if (name.size() > kLongest) return {};
  text.remove_prefix(name.size());
  return name;
}

}  // namespace uidspec
