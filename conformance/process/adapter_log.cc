#include "process/adapter_log.h"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>
#include <set>

#include "protocol/printable.h"
#include "system/console.h"

namespace uidspec {
namespace {

constexpr std::size_t kBytesAtEachEnd = 700;
constexpr std::size_t kLogLinesAtEachEnd = 7;
constexpr std::size_t kLongestLogLine = 1500;
constexpr std::size_t kLinesShown = 20;

void show_log_line(std::string_view line, bool trace) {
  static std::mutex mutex;
  static std::set<std::string> shown;
  const std::lock_guard lock(mutex);
  if (!trace && shown.size() > kLinesShown) return;
  const std::string text = printable_lines(line, 1, kLongestLogLine);
  if (!trace && !shown.insert(text).second) return;
  note(trace || shown.size() <= kLinesShown
           ? "adapter: " + text
           : "(the rest of the adapter's log is shown only with --trace)");
}

std::string_view first_lines(std::string_view text) {
  std::size_t end = 0;
  for (std::size_t lines = 0; lines < kLogLinesAtEachEnd && end < text.size(); ++lines) {
    end = std::min(text.find('\n', end), text.size() - 1) + 1;
  }
  return text.substr(0, std::min(end, kBytesAtEachEnd));
}

std::string_view last_lines(std::string_view text) {
  text.remove_prefix(text.size() - std::min(text.size(), kBytesAtEachEnd));
  for (auto lines = std::ranges::count(text, '\n'); lines > std::ptrdiff_t{kLogLinesAtEachEnd};
       --lines) {
    text.remove_prefix(text.find('\n') + 1);
  }
  return text;
}

}  // namespace

void AdapterLog::append(std::string_view text) {
  size_ += text.size();
  const std::size_t room = std::min(kBytesAtEachEnd - head_.size(), text.size());
  head_ += text.substr(0, room);
  tail_ += text.substr(room);
  tail_.erase(0, tail_.size() - std::min(tail_.size(), kBytesAtEachEnd));

  unended_line_ += text;
  std::size_t start = 0;
  for (std::size_t end = 0; (end = unended_line_.find('\n', start)) != std::string::npos;
       start = end + 1) {
    show_log_line(std::string_view(unended_line_).substr(start, end - start), trace_);
  }
  unended_line_ = unended_line_.substr(start, kLongestLogLine);
}

void AdapterLog::forget() {
  head_.clear();
  tail_.clear();
  size_ = 0;
}

std::string AdapterLog::excerpt() const {
  const std::string kept = head_ + tail_;
  const std::string_view start = first_lines(kept);
  const std::string_view end = last_lines(std::string_view(kept).substr(start.size()));
  const std::size_t left_out = size_ - start.size() - end.size();
  if (left_out == 0) return head_ + tail_;
  return fmt::format("{}{}... {} left out ...\n{}", start, start.ends_with('\n') ? "" : "\n",
                     count_of(left_out, "byte"), end);
}

}  // namespace uidspec
