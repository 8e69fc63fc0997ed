// The many spellings of the commands that a port can take.
#include <algorithm>
#include <optional>
#include <span>

#include "ops/shell/sources.h"
#include "uidspec/formats/words.h"

namespace uidspec {
namespace {

using CommandWords = std::span<const std::string_view>;

bool is_any_of(std::string_view word, std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), word) != choices.end();
}

// Drops `start` from the front of `words`, if it is there.
bool take_words(CommandWords& words, std::initializer_list<std::string_view> start) {
  if (words.size() < start.size() || !std::equal(start.begin(), start.end(), words.begin()))
    return false;
  words = words.subspan(start.size());
  return true;
}

std::optional<std::string> listing_name(CommandWords options) {
  for (const std::string_view option : options) {
    const bool is_known =
        is_any_of(option, {"-U", "-f", "-i", "--show-versioncode", "-3", "-s", "-d", "-e", "-u",
                           "-a", "-l", "--user", "--uid", "--factory-only"});
    // Any other word is the value of --user or --uid, or a part of the names to list.
    if (!is_known && option.starts_with('-')) return std::nullopt;
  }
  std::string name = "pm list packages";
  for (const std::string_view option : {"-U", "-f", "-i", "--show-versioncode"}) {
    if (std::find(options.begin(), options.end(), option) != options.end())
      name.append(" ").append(option);
  }
  return name;
}

std::optional<std::string> ps_name(CommandWords options) {
  const bool is_bug_report =
      options.size() > 2 && options[options.size() - 2] == "-O" &&
      is_any_of(options.back(), {"pri,nice,rtprio,sched,pcy", "pri,nice,rtprio,sched,pcy,time"});
  std::string letters;
  for (const std::string_view option : options.first(options.size() - (is_bug_report ? 2 : 0))) {
    if (option.size() < 2 || option[0] != '-') return std::nullopt;
    letters += option.substr(1);
  }
  std::replace(letters.begin(), letters.end(), 'e', 'A');
  if (letters.find_first_not_of("ATZ") != std::string::npos) return std::nullopt;
  std::string name = "ps";
  for (const char letter : {'A', 'T', 'Z'}) {
    if (letters.find(letter) != std::string::npos) name.append(" -") += letter;
  }
  if (!is_bug_report) return name;
  return name == "ps -A -T -Z" ? std::optional<std::string>("bugreport ps") : std::nullopt;
}

std::optional<std::string> known_command_name(CommandWords words) {
  const auto are_all = [&](auto test) { return std::all_of(words.begin(), words.end(), test); };
  take_words(words, {"adb", "shell"});
  if (take_words(words, {"pm", "list", "packages"}) ||
      take_words(words, {"cmd", "package", "list", "packages"})) {
    return listing_name(words);
  }
  if (take_words(words, {"ps"})) return ps_name(words);
  if (take_words(words, {"top"})) {
    // These options change how often it prints, and not what.
    const auto is_about_rounds = [](std::string_view word) {
      return is_decimal(word) || is_any_of(word, {"-b", "-n", "-d", "-n1", "-bn1"});
    };
    if (are_all(is_about_rounds)) return "top";
  } else if (take_words(words, {"dumpsys", "package"})) {
    if (words.empty()) return "dumpsys package";
    if (words.size() == 1 && (words[0] == "NAME" || contains_text(words[0], ".")))
      return "dumpsys package NAME";
  } else if (take_words(words, {"dumpsys", "user"})) {
    if (words.empty()) return "dumpsys user";
  } else if (take_words(words, {"pm", "list", "users"}) ||
             take_words(words, {"cmd", "package", "list", "users"})) {
    if (words.empty()) return "pm list users";
  } else if (take_words(words, {"cmd", "user", "list"})) {
    if (words.empty()) return "pm list users";
    if (words.size() == 1 && is_any_of(words[0], {"-v", "--verbose"})) return "cmd user list -v";
  }
  return std::nullopt;
}

}  // namespace

std::string command_name(std::string_view spelling) {
  return known_command_name(split_words(spelling)).value_or(std::string(spelling));
}

}  // namespace uidspec
