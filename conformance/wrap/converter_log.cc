#include "wrap/converter_log.h"

#include <algorithm>
#include <cstdio>
#include <utility>

namespace uidspec {
namespace {

constexpr std::size_t kLogBytesAtEachEnd = std::size_t{1} << 18;
constexpr std::size_t kLogBytesInMessage = 1000;
constexpr std::chrono::milliseconds kTimeBetweenLooks{400};

constexpr std::string_view kSignsOfCrash[] = {
    "AddressSanitizer:",  "LeakSanitizer:", "MemorySanitizer:",     "ThreadSanitizer:",
    "BehaviorSanitizer:", "[signal SIG",    "Segmentation fault\n", "(core dumped)"};

// Whether `text` ends as "a.c:12:5" does.
bool ends_in_line_and_column(std::string_view text) {
  for (int numbers = 0; numbers < 2; ++numbers) {
    const std::size_t colon = text.find_last_not_of("0123456789");
    if (colon == std::string_view::npos || colon + 1 == text.size() || text[colon] != ':')
      return false;
    text = text.substr(0, colon);
  }
  return true;
}

}  // namespace

bool tells_of_crash(std::string_view text) {
  // GCC's UBSan does not give its name.
  for (std::size_t at = 0;
       (at = text.find(": runtime error: ", at + 1)) != std::string_view::npos;) {
    if (ends_in_line_and_column(text.substr(0, at))) return true;
  }
  return std::ranges::any_of(kSignsOfCrash, [&](std::string_view sign) {
    return text.find(sign) != std::string_view::npos;
  });
}

bool ConverterLog::append(std::string_view text) {
  text_ += text;
  if (text_.size() > 4 * kLogBytesAtEachEnd) {
    has_dropped_crash_ = tells_of_crash();
    text_.erase(kLogBytesAtEachEnd, text_.size() - 2 * kLogBytesAtEachEnd);
  }
  return !text.empty();
}

void ConverterLog::pass_on() { pass_on_up_to(text_.size()); }

void ConverterLog::pass_on_older_part() {
  const auto now = std::chrono::steady_clock::now();
  if (now - last_look_ < kTimeBetweenLooks) return;
  last_look_ = now;
  pass_on_up_to(std::exchange(size_at_last_look_, std::min(text_.size(), kLogBytesAtEachEnd)));
}

std::string ConverterLog::ending() const {
  std::string text = text_.substr(text_.size() - std::min(text_.size(), kLogBytesInMessage));
  text.erase(text.find_last_not_of(" \t\r\n") + 1);
  return text.empty() ? text : ": " + text;
}

void ConverterLog::pass_on_up_to(std::size_t end) {
  if (end <= passed_on_) return;
  std::fwrite(text_.data() + passed_on_, 1, end - passed_on_, stderr);
  passed_on_ = end;
}

}  // namespace uidspec
