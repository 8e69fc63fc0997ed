#include "formats/user_records.h"

#include <algorithm>
#include <utility>

#include "formats/bytes.h"
#include "uidspec/formats/tree.h"
#include "uidspec/users/flags.h"

namespace uidspec {
namespace {

// Moves to the next line, if a name may go on in it.
bool next_line_of_name(Lines& lines) {
  Lines next = lines;
  if (!next.next() || next.line().starts_with(kUserInfo) || after_verbose_opening(next.line())) {
    return false;
  }
  lines = next;
  return true;
}

// The words after a user's flags, such as "running", "(running)" or "parentId=0".
void add_states(ListedUser& listed, std::string_view rest, Scanner& scan) {
  scan.note(Oddity::kDoubt, rest.find_first_of(":{}") != std::string_view::npos);
  for (std::string_view word : split_words(rest)) {
    if (word.starts_with('(') && word.ends_with(')')) word = word.substr(1, word.size() - 2);
    scan.label(contains_text(word, "=") ? word.substr(0, word.find('=') + 1) : word);
    if (take_prefix(word, "parentId=")) {
      if (const auto id = xml::parse_int32(word)) listed.parent = UserId{*id};
    } else if (!contains_text(word, "=")) {
      listed.states.emplace_back(word);
    }
  }
}

// The UserInfo.FLAG_ constant with this name, or 0.
std::uint32_t flag_called(std::string_view name) {
  std::uint32_t flag = name.empty() ? 0 : 1;
  while (flag != 0 && users::flag_name(static_cast<std::int32_t>(flag)) != name) flag <<= 1;
  return flag;
}

// Whether `word` may be a vendor's name for a flag, such as DUALAPP_PROFILE.
bool is_flag_name(std::string_view word) {
  return is_made_of(word, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789") &&
         !is_decimal(word.substr(0, 1));
}

// The reverse of DebugUtils.flagsToString, which prints the bits that have no name last, as a long.
bool add_flag_names(ScannedUser& user, std::string_view text) {
  const Words words = split_on(text, '|');
  for (const std::string_view& word : words) {
    std::string_view hex = word;
    if (hex.size() == 16) take_prefix(hex, "ffffffff");
    const auto others = parse_whole<std::uint32_t>(hex, 16);
    if (const std::uint32_t flag = flag_called(word); flag != 0) {
      user.listed.user.flags |= flag;
    } else if (others && is_made_of(hex, kLowerHex) && &word == &words.back()) {
      user.listed.user.flags |= *others;
    } else if (is_flag_name(word)) {
      user.unknown_flags.emplace_back(word);
    } else {
      return false;
    }
  }
  return !words.empty() && !text.ends_with('|');
}

// What follows a user's flags in `pm list users` and `dumpsys user`.
void note_user_info(Scanner& scan, std::string_view hex, std::string_view rest) {
  const bool is_dumpsys = rest.starts_with(" serialNo=");
  const std::string_view line = scan.lines.whole_line();
  scan.label(is_dumpsys ? "dumpsys user" : "pm list users");
  if (is_dumpsys && !contains_text(rest, " isPrimary=")) scan.label("serialNo= alone");
  scan.note(Oddity::kOddSpelling, !is_made_of(hex, kLowerHex) || (hex.size() > 1 && hex[0] == '0'));
  scan.note(Oddity::kUnusualValue, !is_dumpsys && !rest.empty() && rest != " running");
  scan.note(Oddity::kPasted, !is_dumpsys && !line.ends_with(scan.lines.line()));
}

}  // namespace

std::optional<std::string_view> after_verbose_opening(std::string_view line) {
  const std::string_view index = line.substr(0, line.find(':'));
  line.remove_prefix(index.size());
  if (!is_decimal(index) || !take_prefix(line, ": id=")) return std::nullopt;
  return line;
}

// UserInfo.toString. The name ends at the last ":FLAGS}" of a line.
Result<ScannedUser> read_user_info(std::string_view rest, Scanner& scan) {
  Lines& lines = scan.lines;
  const Lines first = lines;
  const std::string_view id_text = rest.substr(0, rest.find(':'));
  if (id_text == rest) {
    return lines.lacks_line_end() ? lines.cut() : lines.incomplete("a colon must follow the id");
  }
  const std::optional<std::int32_t> id = xml::parse_int32(id_text);
  if (!id) return lines.refuse(Cause::kBadId, "the user id is not a decimal 32-bit integer");
  scan.note_user_id(id_text, *id);
  rest.remove_prefix(id_text.size() + 1);
  const char* const start = rest.data();
  while (true) {
    const char* const end = rest.data() + rest.size();
    for (std::size_t colon = 0; (colon = rest.rfind(':')) != std::string_view::npos;) {
      const std::string_view tail = rest.substr(colon + 1);
      const std::size_t brace = tail.find('}');
      const auto flags = parse_whole<std::uint32_t>(tail.substr(0, brace), 16);
      rest = rest.substr(0, colon);
      if (!flags || brace == std::string_view::npos) continue;
      ListedUser listed{{UserId{*id}, std::string(start, rest.data() + colon), *flags}, {}, {}, {}};
      const std::string& name = listed.user.name;
      if (name.find(kUserInfo, name.find('}')) != std::string::npos) {
        return first.refuse(Cause::kAmbiguous,
                            "these are two users, or one with an odd name; give each its own line");
      }
      const std::string_view states(tail.data() + brace + 1, end);
      add_states(listed, states, scan);
      if (scan.wants_layout()) note_user_info(scan, tail.substr(0, brace), states);
      return ScannedUser{std::move(listed), {}};
    }
    if (!next_line_of_name(lines)) {
      return lines.incomplete("a UserInfo is cut or lacks its flags in hex");
    }
    rest = lines.line();
  }
}

// UserManagerServiceShellCommand.runList with -v. The name ends at the last
// ", flags=" of a line or, from Android 13, at the type before that.
Result<ScannedUser> read_verbose_user(std::string_view rest, Scanner& scan) {
  constexpr std::string_view kType = ", type=";
  constexpr std::string_view kFlags = ", flags=";
  Lines& lines = scan.lines;
  const Lines first = lines;
  const std::string_view id_text = rest.substr(0, rest.find(','));
  rest.remove_prefix(id_text.size());
  if (!take_prefix(rest, ", name=")) return lines.incomplete("a user lacks its name");
  const std::optional<std::int32_t> id = xml::parse_int32(id_text);
  if (!id) return lines.refuse(Cause::kBadId, "the user id is not a decimal 32-bit integer");
  scan.note_user_id(id_text, *id);
  const char* const start = rest.data();
  for (; !contains_text(rest, kFlags); rest = lines.line()) {
    if (!next_line_of_name(lines)) return lines.incomplete("a user lacks its flags");
  }
  rest.remove_prefix(rest.rfind(kFlags));
  std::string_view name(start, rest.data());
  if (name.find(": id=", name.find(kFlags)) != std::string_view::npos) {
    return first.refuse(Cause::kAmbiguous,
                        "these are two users, or one with an odd name; give each its own line");
  }
  rest.remove_prefix(kFlags.size());
  const std::string_view flag_names = rest.substr(0, rest.find(' '));
  ScannedUser user{{{UserId{*id}, "", 0}, {}, {}, {}}, {}};
  const bool is_sound = add_flag_names(user, flag_names);
  const bool may_be_cut = flag_names == rest && lines.lacks_line_end();
  if (!is_sound || (may_be_cut && !user.unknown_flags.empty())) {
    return lines.incomplete("a flag is cut or is no name; `pm list users` gives the flags in hex");
  }
  ListedUser& listed = user.listed;
  if (const std::size_t at = name.rfind(kType); at != std::string_view::npos) {
    const std::string_view type = name.substr(at + kType.size());
    if (contains_text(type, ".") && type.find_first_of(", \n") == std::string_view::npos) {
      listed.type = type;
      name = name.substr(0, at);
    }
  }
  listed.user.name = name;
  add_states(listed, rest.substr(flag_names.size()), scan);
  scan.label("cmd user list -v");
  scan.label(listed.type ? "type=" : "no type=");
  return user;
}

}  // namespace uidspec
