// The two ways in which UserManagerService prints a user:
//
//   UserInfo{ID:NAME:HEX_FLAGS} STATE...                            `pm list users`, `dumpsys user`
//   INDEX: id=ID, name=NAME, [type=TYPE, ]flags=A|B (STATE)...      `cmd user list -v`
//
// NAME is not escaped. It may hold any character, a line end too.
#include <algorithm>
#include <utility>

#include "formats/bytes.h"
#include "formats/lines.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/formats/tree.h"
#include "uidspec/users/flags.h"

namespace uidspec {
namespace {

constexpr std::string_view kUserInfo = "UserInfo{";

// What follows "INDEX: id=", if `line` starts so.
std::optional<std::string_view> after_verbose_opening(std::string_view line) {
  const std::string_view index = line.substr(0, line.find(':'));
  line.remove_prefix(index.size());
  if (!is_decimal(index) || !take_prefix(line, ": id=")) return std::nullopt;
  return line;
}

// Moves to a line on which a name may go on.
bool next_line_of_name(Lines& lines) {
  return lines.next() && !lines.line().starts_with(kUserInfo) &&
         !after_verbose_opening(lines.line());
}

// The words after a user's flags, such as "running", "(running)" or "parentId=0".
void add_states(ListedUser& listed, std::string_view rest) {
  for (std::string_view word : split_words(rest)) {
    if (word.starts_with('(') && word.ends_with(')')) word = word.substr(1, word.size() - 2);
    if (take_prefix(word, "parentId=")) {
      if (const auto id = xml::parse_int32(word)) listed.parent = UserId{*id};
    } else if (!contains_text(word, "=")) {
      listed.states.emplace_back(word);
    }
  }
}

// The lines under a user in `dumpsys user`. A user that is not started has the state -1.
void add_detail(ListedUser& listed, std::string_view line) {
  if (take_prefix(line, "Type: ")) {
    take_prefix(line, "android.os.usertype.");
    listed.type = line;
  } else if (take_prefix(line, "State: ")) {
    listed.states.emplace_back(line == "-1" ? "not started" : line);
  }
}

// UserInfo.toString, from after its brace. The name ends at the last ":FLAGS}" of a line.
Result<ListedUser> read_user_info(std::string_view rest, Lines& lines) {
  const Lines first = lines;
  const std::string_view id_text = rest.substr(0, rest.find(':'));
  if (id_text == rest && lines.lacks_line_end()) return lines.cut();
  const std::optional<std::int32_t> id = xml::parse_int32(id_text);
  if (!id) return lines.refuse(Cause::kBadId, "the user id is not a decimal 32-bit integer");
  rest.remove_prefix(std::min(id_text.size() + 1, rest.size()));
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
      add_states(listed, std::string_view(tail.data() + brace + 1, end));
      return listed;
    }
    const Lines last = lines;
    if (!next_line_of_name(lines)) {
      return last.incomplete("a UserInfo is cut or lacks its flags in hex");
    }
    rest = lines.line();
  }
}

// The UserInfo.FLAG_ constant with this name, or 0.
std::uint32_t flag_called(std::string_view name) {
  std::uint32_t flag = name.empty() ? 0 : 1;
  while (flag != 0 && users::flag_name(static_cast<std::int32_t>(flag)) != name) flag <<= 1;
  return flag;
}

// The reverse of DebugUtils.flagsToString, which prints the bits that have no name last, as a long.
std::optional<std::uint32_t> parse_flag_names(std::string_view text) {
  std::uint32_t flags = 0;
  while (true) {
    const std::string_view word = text.substr(0, text.find('|'));
    const std::uint32_t flag = flag_called(word);
    if (flag == 0) break;
    flags |= flag;
    if (word == text) return flags;
    text.remove_prefix(word.size() + 1);
  }
  if (text.size() == 16) take_prefix(text, "ffffffff");
  const auto others = parse_whole<std::uint32_t>(text, 16);
  if (!others || !is_made_of(text, "0123456789abcdef")) return std::nullopt;
  return flags | *others;
}

// UserManagerServiceShellCommand.runList with -v, from after "id=". The name ends at the last
// ", flags=" of a line or, from Android 13, at the type before that.
Result<ListedUser> read_verbose_user(std::string_view rest, Lines& lines) {
  constexpr std::string_view kType = ", type=";
  constexpr std::string_view kFlags = ", flags=";
  const Lines first = lines;
  const std::string_view id_text = rest.substr(0, rest.find(','));
  rest.remove_prefix(id_text.size());
  if (!take_prefix(rest, ", name=")) return lines.incomplete("a user lacks its name");
  const std::optional<std::int32_t> id = xml::parse_int32(id_text);
  if (!id) return lines.refuse(Cause::kBadId, "the user id is not a decimal 32-bit integer");
  const char* const start = rest.data();
  for (; !contains_text(rest, kFlags); rest = lines.line()) {
    const Lines last = lines;
    if (!next_line_of_name(lines)) return last.incomplete("a user lacks its flags");
  }
  rest.remove_prefix(rest.rfind(kFlags));
  std::string_view name(start, rest.data());
  if (name.find(": id=", name.find(kFlags)) != std::string_view::npos) {
    return first.refuse(Cause::kAmbiguous,
                        "these are two users, or one with an odd name; give each its own line");
  }
  rest.remove_prefix(kFlags.size());
  const std::string_view flag_names = rest.substr(0, rest.find(' '));
  const std::optional<std::uint32_t> flags = parse_flag_names(flag_names);
  if (!flags) {
    return lines.incomplete(
        "a flag is cut or is not one of Android's; `pm list users` gives the flags in hex");
  }
  ListedUser listed{{UserId{*id}, "", *flags}, {}, {}, {}};
  if (const std::size_t at = name.rfind(kType); at != std::string_view::npos) {
    const std::string_view type = name.substr(at + kType.size());
    if (contains_text(type, ".") && type.find_first_of(", \n") == std::string_view::npos) {
      listed.type = type;
      name = name.substr(0, at);
    }
  }
  listed.user.name = name;
  add_states(listed, rest.substr(flag_names.size()));
  return listed;
}

// The N of the line "N users:" above a verbose list.
std::optional<std::size_t> announced_users(std::string_view line) {
  constexpr std::string_view kTitle = " users:";
  if (!line.ends_with(kTitle)) return std::nullopt;
  return parse_whole<std::size_t>(line.substr(0, line.size() - kTitle.size()), 10);
}

}  // namespace

Result<std::vector<ListedUser>> read_user_listing(std::string_view bytes) {
  const auto text = to_shell_text(bytes, StrayBytes::kRefuse, TerminalCodes::kColours);
  if (!text) return Fault(text.error());
  std::vector<ListedUser> users;
  std::size_t users_to_come = 0;
  std::optional<std::size_t> user_indent;  // Set while the lines belong to the latest user.
  Lines lines(*text);
  while (lines.next()) {
    std::string_view line = lines.line();
    if (lines.lacks_line_end() && kUserInfo.starts_with(line)) return lines.cut();
    // A web page runs the title and the first user together.
    if (take_prefix(line, "Users:")) {
      line.remove_prefix(std::min(line.find_first_not_of(kWhiteSpace), line.size()));
    }
    const std::optional<std::string_view> verbose = after_verbose_opening(line);
    if (verbose || take_prefix(line, kUserInfo)) {
      user_indent = lines.indent();
      auto listed = verbose ? read_verbose_user(*verbose, lines) : read_user_info(line, lines);
      if (!listed) return Fault(listed.error());
      users.push_back(std::move(*listed));
      if (users_to_come > 0) --users_to_come;
    } else if (user_indent && lines.indent() > *user_indent) {
      add_detail(users.back(), line);
    } else {
      user_indent.reset();
      users_to_come = std::max(users_to_come, announced_users(line).value_or(0));
    }
  }
  if (users_to_come > 0) {
    return lines.refuse(Cause::kCut, "the list is cut: it has fewer users than its title says");
  }
  if (!users.empty()) return users;
  return nothing_found(
      *text, "expected the users of `pm list users`, `dumpsys user` or `cmd user list -v`");
}

Result<std::vector<DumpedUser>> read_user_dump(std::string_view bytes) {
  return read_user_listing(bytes).map([](std::vector<ListedUser> listing) {
    std::vector<DumpedUser> users;
    users.reserve(listing.size());
    for (ListedUser& listed : listing) users.push_back(std::move(listed.user));
    return users;
  });
}

}  // namespace uidspec
