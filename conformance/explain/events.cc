#include "explain/events.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <string_view>

#include "uidspec/formats/words.h"

namespace uidspec {
namespace {

struct Event {
  std::string_view tag;
  int uid_field;  // Counted from 0.
};

// From com.android.server.am.EventLogTags. am_proc_died, am_kill, am_crash and am_anr have no uid.
constexpr Event kEvents[] = {
    {"am_proc_start", 2},
    {"am_proc_bad", 1},
    {"am_proc_good", 1},
    {"am_process_start_timeout", 2},
    {"am_proc_state_changed", 0},
    {"am_provider_lost_process", 2},
    {"am_create_service", 3},
    {"am_stop_idle_service", 0},
    {"am_pss", 1},
    {"am_cpu", 1},
    {"am_oom_adj_misc", 1},
    {"am_clear_app_data_caller", 1},
    {"am_uid_running", 0},
    {"am_uid_stopped", 0},
    {"am_uid_active", 0},
    {"am_uid_idle", 0},
    {"am_uid_state_changed", 0},
};

constexpr std::size_t kLongestEvent = 512;  // Up to its uid.

// The uid of an event whose values start at `at`. One value alone has no brackets.
std::optional<Mention> uid_of_event(const PastedText& text, std::size_t at, std::string_view tag) {
  const auto* event = std::find_if(std::begin(kEvents), std::end(kEvents),
                                   [&](const Event& known) { return known.tag == tag; });
  if (event == std::end(kEvents)) return std::nullopt;
  std::string_view values = std::string_view(text.chars).substr(at, kLongestEvent);
  const bool is_list = take_prefix(values, "[");
  for (int field = 0; field < event->uid_field; ++field) {
    const std::size_t end = values.find_first_of(",[]");
    if (!is_list || end == values.npos || values[end] != ',') return std::nullopt;
    values.remove_prefix(end + 1);
  }
  const std::size_t begin = values.data() - text.chars.data();
  const std::size_t digits = std::min(values.find_first_not_of("0123456789"), values.size());
  if (digits == 0) return std::nullopt;
  std::size_t on_first_line = 1;
  while (on_first_line < digits && text.gap_before(begin + on_first_line) == Gap::kNone) {
    ++on_first_line;
  }
  const bool is_whole = is_list && is_made_of(values.substr(digits, 1), ",]");
  return Mention{std::string(values.substr(0, is_whole ? digits : on_first_line)),
                 is_whole && on_first_line < digits, is_list && !is_whole};
}

}  // namespace

std::vector<Mention> find_event_uids(const PastedText& text) {
  std::map<std::size_t, std::string_view> tags(text.event_tags.begin(), text.event_tags.end());
  // A tag that is in no prefix of logcat's: `am_pss: [`, `am_pss( 1234): [` or `I/am_pss ]`.
  const std::string_view chars = text.chars;
  for (std::size_t at = 0; (at = chars.find(kEventTagStart, at)) != chars.npos; ++at) {
    std::string_view rest = chars.substr(at, 64);
    const std::string_view tag = rest.substr(0, rest.find_first_of(":(]"));
    const std::size_t end = rest.find_first_of(":]");
    if (end != rest.npos) tags.emplace(at + end + 1, tag);
  }
  std::vector<Mention> found;
  for (const auto& [at, tag] : tags) {
    if (auto uid = uid_of_event(text, at, tag)) found.push_back(std::move(*uid));
  }
  return found;
}

}  // namespace uidspec
