// Rows of `ps` and `top` without a header, recognised by the shape of each word.
#include <algorithm>
#include <span>

#include "formats/bytes.h"
#include "formats/process_columns.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/ids/ranges.h"
#include "uidspec/names/bionic.h"

namespace uidspec {
namespace {

enum class Shape {
  kPid,
  kUser,
  kKnownUser,  // A name that bionic has.
  kLabel,      // u:r:init:s0
  kNumber,
  kPriority,   // -20, RT
  kSize,       // 90210, 90210K, 4.1G
  kKilobytes,  // 90210K
  kPercent,    // 4%
  kFraction,   // 2.4
  kState,      // S
  kFlags,      // S, SW<
  kPolicy,     // fg
  kClock,      // 10:15:01, 0:01.10
  kMinutes,    // 0:07, 1h02
  kChannel,    // toybox's WCHAN: a symbol or 0.
  kAddress,    // toybox's ADDR: hex without padding.
  kCounter,    // toolbox's PC: hex in eight or more digits.
  kName,       // The same as kRest, but it starts with a word that is no number or user.
  kNoUser,
  kAny,
  kRest,  // The name, which is all that is left of the row and may be nothing.
};

struct Cell {
  constexpr Cell(Shape cell_shape, bool may_lack = false)  // NOLINT(google-explicit-constructor)
      : shape(cell_shape), is_optional(may_lack) {}

  Shape shape;
  bool is_optional;
};

constexpr Cell maybe(Shape shape) { return {shape, true}; }

// How a row starts; any words may follow.
struct RowLayout {
  std::vector<Cell> cells;
  ProcessProgram program;
};

// The first that fits counts, so a layout stands above those that say less.
const std::vector<RowLayout>& row_layouts() {
  using enum Shape;
  constexpr ProcessProgram kToybox{};
  constexpr ProcessProgram kToolboxPs{.is_toolbox = true};
  constexpr ProcessProgram kToolboxTop{.is_toolbox = true, .cuts_users_silently = true};
  constexpr ProcessProgram kBusybox{.cuts_users_silently = true};
  static const std::vector<RowLayout> layouts = {
      // top to Android 6: PID [TID] [PR] CPU% S [#THR] VSS RSS PCY UID Name
      {{kPid, maybe(kNumber), maybe(kNumber), kPercent, kState, maybe(kNumber), kKilobytes,
        kKilobytes, maybe(kPolicy), kUser, kAny},
       kToolboxTop},
      // top of Android 7: PID [TID] USER PR NI CPU% S
      {{kPid, maybe(kNumber), kUser, kPriority, kPriority, kPercent, kState}, kToolboxTop},
      // top: PID USER PR NI VIRT RES SHR S %CPU %MEM TIME+
      {{kPid, kUser, kPriority, kPriority, kSize, kSize, kSize, kState, kFraction, kFraction,
        kClock, kRest},
       kToybox},
      // top in a bug report: PID TID USER PR NI %CPU S VIRT RES
      {{kPid, kNumber, kUser, kPriority, kPriority, kFraction, kState, kSize, kSize}, kToybox},
      // ps [-Z] [-T]: [LABEL] USER PID [TID] PPID VSZ RSS WCHAN ADDR S
      {{maybe(kLabel), kUser, kPid, maybe(kNumber), kNumber, kNumber, kNumber, kChannel, kAddress,
        kState, kRest},
       kToybox},
      // ps -f: [LABEL] UID PID [TID] PPID C STIME TTY TIME
      {{maybe(kLabel), kUser, kPid, maybe(kNumber), kNumber, kNumber, kClock, kAny, kClock, kRest},
       kToybox},
      // ps -l: F S UID PID PPID C PRI NI
      {{maybe(kLabel), kNumber, kState, kUser, kPid, kNumber, kNumber, kPriority, kPriority},
       kToybox},
      // ps [-c] [-p] [-P]: USER PID PPID VSIZE RSS [CPU] [PRIO NICE RTPRI SCHED] [PCY] WCHAN PC S
      {{kUser, kPid, kNumber, kPriority, kNumber, maybe(kNumber), maybe(kPolicy), maybe(kAny),
        kCounter, kState, kRest},
       kToolboxPs},
      {{kUser, kPid, kNumber, kPriority, kNumber, maybe(kNumber), kPriority, kPriority, kNumber,
        kNumber, maybe(kPolicy), maybe(kAny), kCounter, kState, kRest},
       kToolboxPs},
      // toolbox's ps -Z: LABEL USER PID PPID NAME
      {{kLabel, kUser, kPid, kNumber, kName}, kToybox},
      // ps: PID USER TIME COMMAND, or PID USER VSZ STAT COMMAND
      {{kPid, kUser, kMinutes, kName}, kBusybox},
      {{kPid, kKnownUser, kSize, kFlags, kName}, kBusybox},
      // top: PID PPID USER STAT VSZ %VSZ
      {{kPid, kNumber, kKnownUser, kFlags, maybe(kAny), kSize, kFraction}, kBusybox},
      // Any ps that starts as Android's does: USER PID, and then no second user.
      {{maybe(kLabel), kKnownUser, kPid, kFraction, kNoUser}, kToybox},
      {{maybe(kLabel), kKnownUser, kPid, kName}, kToybox},
  };
  return layouts;
}

bool has_shape(std::string_view word, Shape shape) {
  using enum Shape;
  const std::string_view but_last = word.substr(0, word.size() - 1);
  const bool starts_with_digit = is_decimal(word.substr(0, 1));
  switch (shape) {
    case kPid:
    case kNumber:
      return is_decimal(word);
    case kUser:
      return is_user_word(word) && !word.starts_with('-') &&
             (!starts_with_digit || is_decimal(word));
    case kKnownUser:
      return is_known_user(word);
    case kLabel:
      return word.starts_with("u:");
    case kPriority:
      return word == "RT" || word == "rt" || is_decimal(word.substr(word.starts_with('-') ? 1 : 0));
    case kSize:
      return starts_with_digit && is_made_of(word, "0123456789.KMGTkmg");
    case kKilobytes:
      return word.ends_with('K') && is_decimal(but_last);
    case kPercent:
      return word.ends_with('%') && is_decimal(but_last);
    case kFraction:
      return starts_with_digit && is_made_of(word, "0123456789.%");
    case kState:
      return is_state_word(word);
    case kFlags:
      return is_state_word(word.substr(0, 1)) && is_made_of(word, "RSDTZWN<");
    case kPolicy:
      return is_policy_word(word);
    case kClock:
      return contains_text(word, ":") && is_made_of(word, "0123456789:.-");
    case kMinutes:
      return word.size() >= 4 && is_decimal(word.substr(0, word.size() - 3)) &&
             is_made_of(word.substr(word.size() - 3, 1), ":hd") &&
             is_decimal(word.substr(word.size() - 2));
    case kChannel:
      return word == "0" || !is_made_of(word, kLowerHex);
    case kAddress:
      return word == "0" || (!word.starts_with('0') && is_made_of(word, kLowerHex));
    case kCounter:
      return word.size() >= 8 && is_made_of(word, kLowerHex);
    case kName:
      return !is_decimal(word) && !is_known_user(word);
    case kNoUser:
      return !is_known_user(word);
    case kAny:
    case kRest:
      break;
  }
  return true;
}

bool fit_cells(std::span<const Cell> cells, std::span<const std::string_view> words,
               ProcessCells& found) {
  if (cells.empty()) return true;
  const Shape shape = cells[0].shape;
  if (shape == Shape::kRest) {
    found.name = words.empty() ? "" : words[0];
    return true;
  }
  if (!words.empty() && has_shape(words[0], shape) &&
      fit_cells(cells.subspan(1), words.subspan(1), found)) {
    if (shape == Shape::kPid) found.pid = words[0];
    if (shape == Shape::kUser || shape == Shape::kKnownUser) found.user = words[0];
    if (shape == Shape::kName) found.name = words[0];
    return true;
  }
  return cells[0].is_optional && fit_cells(cells.subspan(1), words, found);
}

// Whether what looks like a user's number may be a pid, behind a user whose name is blank.
bool may_follow_blank_user(std::string_view line, const Words& words, const ProcessCells& cells) {
  constexpr std::size_t kLabelWidth = 31;
  constexpr std::string_view kBlankUser = "        ";
  const std::string_view before(line.data(), cells.user.data());
  return is_decimal(cells.user) && cells.user.data() < cells.pid.data() &&
         before.ends_with(kBlankUser) &&
         (!has_shape(words[0], Shape::kLabel) || before.size() >= kLabelWidth + kBlankUser.size());
}

// `top -H` prints a thread's id where `top` prints the pid. Only the end of the row differs: the
// thread's name in 15 columns and then the process's, in place of a command line.
bool may_be_a_thread(std::string_view line, const Words& words) {
  constexpr std::size_t kTimeColumn = 10;
  constexpr std::size_t kThreadWidth = 15;
  if (words.size() < kTimeColumn + 3 || !has_shape(words[kTimeColumn], Shape::kClock) ||
      !has_shape(words[kTimeColumn - 1], Shape::kFraction) ||
      !has_shape(words[kTimeColumn - 3], Shape::kState)) {
    return false;
  }
  const std::string_view names = line.substr(words[kTimeColumn + 1].data() - line.data());
  return words.back().data() == names.data() + kThreadWidth + 1 && !words.back().starts_with('-');
}

// `ps -o USER,UID,NAME` prints the user's own number where the pid would be.
bool may_be_its_uid(const Words& words, const ProcessCells& cells) {
  constexpr std::size_t kLongestChosenRow = 4;
  if (words.size() > kLongestChosenRow) return false;
  const std::optional<NativeId> uid = getpwnam(cells.user, kLastApi);
  return uid && cells.pid == std::to_string(uid->value);
}

}  // namespace

bool is_known_user(std::string_view word) {
  return getpwnam(word, kFirstApi) || getpwnam(word, kLastApi) || app_id_of_old_name(word);
}

std::optional<AppId> app_id_of_old_name(std::string_view name) {
  const auto number =
      take_prefix(name, "app_") ? parse_whole<std::uint16_t>(name, 10) : std::nullopt;
  if (!number) return std::nullopt;
  return AppId{kApplicationIds.first + *number};
}

std::optional<ProcessCells> recognise_process_row(std::string_view line, const Words& words) {
  for (const RowLayout& layout : row_layouts()) {
    ProcessCells cells{{}, {}, layout.program};
    if (!fit_cells(layout.cells, words, cells)) continue;
    if (may_follow_blank_user(line, words, cells) || may_be_a_thread(line, words) ||
        may_be_its_uid(words, cells))
      break;
    if (cells.name && !cells.name->empty()) cells.name = rest_of_row(line, *cells.name);
    return cells;
  }
  return std::nullopt;
}

}  // namespace uidspec
