// Text as people paste it from a log or a terminal, made ready for searching.
//
// A line may be wrapped anywhere, even inside a number, and each piece may have logcat's prefix. So
// the prefixes and all white space are taken out, and what stood before each character is noted.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace uidspec {

// What was taken out before a character.
enum class Gap : std::uint8_t {
  kNone,
  kSpace,  // White space within a line.
  kWrap,   // A line end and nothing else, so a word may go on across it.
  kLine,   // A line end with white space or a prefix beside it.
};

// How the activity manager's tags in the event log start.
inline constexpr std::string_view kEventTagStart = "am_";

struct PastedText {
  // Takes any bytes.
  explicit PastedText(std::string text);

  // kLine at the end of `chars`.
  Gap gap_before(std::size_t at) const { return at < gaps.size() ? gaps[at] : Gap::kLine; }

  // The size of the "..." that stands at `at` for something left out; 0 if none does.
  std::size_t ellipsis_at(std::size_t at) const;

  std::string chars;
  std::vector<Gap> gaps;  // One for each of `chars`.
  bool has_log_prefixes = false;
  std::vector<std::string> logged_uids;  // From the prefixes that `logcat -v uid` prints.

  // The tags in prefixes that start with kEventTagStart, and where in `chars` each message starts.
  std::vector<std::pair<std::size_t, std::string>> event_tags;
};

constexpr bool is_ascii_digit(char c) { return c >= '0' && c <= '9'; }

}  // namespace uidspec
