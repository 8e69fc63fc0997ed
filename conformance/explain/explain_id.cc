#include "explain/explain_id.h"

#include <charconv>
#include <cstdint>
#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "explain/pasted_text.h"
#include "protocol/printable.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/formats/words.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/ids/uses.h"
#include "uidspec/names/bionic.h"
#include "uidspec/names/fixed_ids.h"
#include "uidspec/names/framework.h"

namespace uidspec {
namespace {

constexpr Levels kLevelsWithFormatUid{18};

std::string_view use_text(IdUse::Kind kind) {
  switch (kind) {
    case IdUse::Kind::kSystem:
      return "a system id";
    case IdUse::Kind::kApplication:
      return "an installed app or a shared user";
    case IdUse::Kind::kCacheGroup:
      return "the cache group";
    case IdUse::Kind::kSdkSandbox:
      return "the SDK sandbox";
    case IdUse::Kind::kExternalGroup:
      return "the external storage group";
    case IdUse::Kind::kExternalCacheGroup:
      return "the external cache group";
    case IdUse::Kind::kSharedGroup:
      return "the shared group";
    case IdUse::Kind::kAppZygoteIsolated:
      return "an isolated child of an app zygote";
    case IdUse::Kind::kIsolated:
      break;
  }
  return "an isolated process";
}

std::string uses_text(AppId app, ApiLevel api) {
  std::string text;
  for (const IdUse& use : uses_of(app, api)) {
    text.append(text.empty() ? "" : ", or ").append(use_text(use.kind));
    if (use.owner) text += " of app id " + std::to_string(use.owner->value);
  }
  return text.empty() ? "in no range that Android hands out" : text;
}

// One line for each run of levels on which `describe` says the same.
std::string rows_by_level(std::string_view label, Levels levels,
                          const std::function<std::string(ApiLevel)>& describe) {
  std::string out;
  for (int first = levels.first, last = 0; first <= levels.last; first = last + 1) {
    const std::string text = describe(ApiLevel{first});
    for (last = first; last < levels.last && describe(ApiLevel{last + 1}) == text;) ++last;
    std::string row = "  " + std::string(out.empty() ? label : "");
    row.resize(16, ' ');
    row += "API " + to_string(Levels{first, last});
    row.resize(27, ' ');
    out.append(row).append(text).append("\n");
  }
  return out;
}

std::string name_or_none(const std::optional<Name>& name) {
  if (!name) return "(none)";
  return name->view().empty() ? "(found, but nameless)" : std::string(name->view());
}

std::string describe_id(NativeId id, Levels levels, std::set<NativeId>& described) {
  if (!described.insert(id).second) return "";
  const AppId app{static_cast<std::int32_t>(id.value % kPerUserRange)};
  const Uid uid{static_cast<std::int32_t>(id.value)};
  return "uid " + std::to_string(id.value) + " is app id " + std::to_string(app.value) +
         " in user " + std::to_string(id.value / kPerUserRange) + "\n" +
         rows_by_level("kind", levels, [&](ApiLevel api) { return uses_text(app, api); }) +
         rows_by_level("framework", levels & kLevelsWithFormatUid,
                       [&](ApiLevel api) { return name_or_none(format_uid(uid, api)); }) +
         rows_by_level("bionic user", levels,
                       [&](ApiLevel api) { return name_or_none(getpwuid(id, api)); }) +
         rows_by_level("bionic group", levels,
                       [&](ApiLevel api) { return name_or_none(getgrgid(id, api)); });
}

std::string describe_negative(UserId user) {
  const char* meaning = "not a special one either";
  if (user == kUserAll) meaning = "USER_ALL: every user";
  if (user == kUserCurrent) meaning = "USER_CURRENT: the foreground user";
  if (user == kUserCurrentOrSelf) {
    meaning = "USER_CURRENT_OR_SELF: the foreground user if permitted, else the caller's";
  }
  if (user == kUserNull) meaning = "USER_NULL: no user";
  return std::to_string(user.value) + " is no uid of a process. As a user id it is " + meaning +
         ".\n";
}

// Signed or unsigned.
std::optional<std::int64_t> read_32_bit_number(std::string_view word) {
  std::int64_t number = 0;
  const auto read = std::from_chars(word.data(), word.data() + word.size(), number);
  if (read.ec != std::errc{} || read.ptr != word.data() + word.size()) return std::nullopt;
  if (number > UINT32_MAX || number < INT32_MIN) return std::nullopt;
  return number;
}

NativeId as_native(Uid uid) { return NativeId{static_cast<std::uint32_t>(uid.value)}; }

// What a name stands for on one level.
struct NameMeaning {
  NativeId id;
  std::string_view whose;
  bool is_printed = true;                      // Whether Android spells the id so.
  std::optional<NativeId> app = std::nullopt;  // That an isolated process serves.
};

std::optional<NameMeaning> meaning_of_name(std::string_view name, ApiLevel api) {
  if (kLevelsWithFormatUid.contains(api.value)) {
    if (const auto uid = parse_formatted_uid(name, api)) {
      return NameMeaning{as_native(*uid), "the framework's name"};
    }
    if (const auto uids = parse_process_uids(name, api)) {
      return NameMeaning{as_native(uids->process), "the activity manager's name", true,
                         as_native(uids->app)};
    }
  }
  const auto spells = [&](const std::optional<Name>& printed) {
    return printed && printed->view() == name;
  };
  if (const auto user = getpwnam(name, api)) {
    return NameMeaning{*user, "bionic's name", spells(getpwuid(*user, api))};
  }
  if (const auto group = getgrnam(name, api)) {
    return NameMeaning{*group, "bionic's group name", spells(getgrgid(*group, api))};
  }
  // The first levels print `all_aM` without reading it.
  if (const auto later = getgrnam(name, kLastApi); later && spells(getgrgid(*later, api))) {
    return NameMeaning{*later, "bionic's group name"};
  }
  return std::nullopt;
}

template <typename Test>
bool has_meaning(std::string_view name, Test test) {
  for (ApiLevel api = kLastApi; api >= kFirstApi; --api.value) {
    if (const auto meaning = meaning_of_name(name, api); meaning && test(*meaning)) return true;
  }
  return false;
}

std::optional<std::string> describe_name(std::string_view name, Levels levels,
                                         std::set<NativeId>& described) {
  // A name may stand for different ids on different levels.
  std::map<std::pair<NativeId, std::optional<NativeId>>, std::map<std::string_view, LevelSet>> all;
  for (int level = levels.first; level <= levels.last; ++level) {
    if (const auto meaning = meaning_of_name(name, ApiLevel{level})) {
      all[{meaning->id, meaning->app}][meaning->whose].set(level);
    }
  }
  if (all.empty()) return std::nullopt;
  // API 18 would print u10a24 for app id 24. No process has that, so a later meaning is the one.
  const auto& [first_id, first_app] = all.begin()->first;
  const NativeId lowest{first_app.value_or(first_id).value % kPerUserRange};
  if (all.size() > 1 && lowest.value < kApplicationIds.first && !find_fixed_id(lowest, kLastApi)) {
    all.erase(all.begin());
  }
  std::string out;
  for (const auto& [ids, spellings] : all) {
    const auto& [id, app] = ids;
    std::string what = std::to_string(id.value);
    if (app) {
      what = "a process with the uid " + std::to_string(id.value) + ", which serves the app " +
             std::to_string(app->value);
    }
    if (!out.empty()) out += '\n';
    LevelSet any;
    for (const auto& [whose, on] : spellings) {
      out += "On API " + to_string(on) + ", " + printable(name, 100) + " is " + std::string(whose) +
             " for " + what + ".\n";
      any |= on;
    }
    const std::vector<Levels> ranges = to_ranges(any);
    const Levels span{ranges.front().first, ranges.back().last};
    out += describe_id(id, span, described);
    if (app) out += describe_id(*app, span, described);
  }
  return out;
}

}  // namespace

std::optional<std::string> explain_id(std::string_view word, Levels levels,
                                      std::set<NativeId>& described) {
  const auto number = read_32_bit_number(word);
  if (const auto old = app_id_of_old_name(word)) {
    return "Before Android 4.1, " + printable(word, 100) + " is bionic's name for " +
           std::to_string(old->value) + ".\n" +
           describe_id(as_native(Uid{old->value}), levels, described);
  }
  if (!number) return describe_name(word, levels, described);
  if (*number < 0) return describe_negative(UserId{static_cast<std::int32_t>(*number)});
  return describe_id(NativeId{static_cast<std::uint32_t>(*number)}, levels, described);
}

bool is_explained(std::string_view word) {
  if (is_decimal(word)) return read_32_bit_number(word).has_value();
  return app_id_of_old_name(word) || has_meaning(word, [](const NameMeaning&) { return true; });
}

bool is_printed_name(std::string_view word) {
  return app_id_of_old_name(word) ||
         has_meaning(word, [](const NameMeaning& meaning) { return meaning.is_printed; });
}

bool is_name_of(std::string_view name, std::string_view number) {
  const auto id = read_32_bit_number(number);
  return has_meaning(name, [&](const NameMeaning& meaning) { return meaning.id.value == id; });
}

}  // namespace uidspec
