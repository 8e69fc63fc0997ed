// The tier of the output of `ps` and `top`.
#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>

#include "ops/shell/printed_text.h"
#include "ops/shell/tier.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/names/bionic.h"

namespace uidspec {
namespace {

// Whether these are the titles of Android's own `ps`. -f, -l and -o choose other columns, which a
// tool that never asks for them need not read.
bool is_plain_ps_header(const std::vector<std::string_view>& titles) {
  std::string header;
  for (const std::string_view title : titles) {
    if (title != "LABEL" && title != "TID") header.append(title).append(" ");
  }
  return header.starts_with("USER PID PPID VSZ RSS WCHAN ADDR S ") ||
         (header.starts_with("USER PID PPID VSIZE RSS ") && header.ends_with(" NAME ")) ||
         (header == "USER PID PPID NAME " && titles[0] == "LABEL");
}

// Whether a line above the first header starts as a row does. The model reads it only if it fits a
// layout, and else takes it for a title.
bool has_row_above_header(const std::vector<std::string_view>& lines) {
  const auto header = std::find_if(
      lines.begin(), lines.end(), [](std::string_view line) { return contains_text(line, "PID"); });
  return header != lines.end() && std::any_of(lines.begin(), header, [](std::string_view line) {
           const std::vector<std::string_view> words = split_words(line);
           return words.size() > 1 && (is_printed_number(words[0]) || words[0].starts_with("u:") ||
                                       (words[0][0] >= 'a' && is_printed_number(words[1])));
         });
}

Tier ps_content(std::string_view output, const Json& rows) {
  const std::vector<std::string_view> lines = split_on(output, '\n');
  const std::vector<std::string_view> titles = split_words(lines.empty() ? "" : lines[0]);
  const bool names_two_users = std::count(titles.begin(), titles.end(), "UID") > 0 &&
                               std::count(titles.begin(), titles.end(), "USER") > 0;
  const bool is_guessed = !contains_text(output, "PID") && titles.size() < 4;
  if (names_two_users || (is_guessed && !titles.empty()) || has_row_above_header(lines)) {
    return Tier::kUnspecified;
  }
  bool is_as_printed = is_plain_ps_header(titles) && lines.size() == rows.size() + 1;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const auto& user = rows[index]["user"].get_ref<const std::string&>();
    if (user.empty() || (user[0] == '0' && user.size() > 1)) return Tier::kUnspecified;
    if (!is_as_printed) continue;
    const std::string_view line = lines[index + 1];
    const std::vector<std::string_view> words = split_words(line);
    const std::size_t first = titles[0] == "LABEL" ? 1 : 0;
    is_as_printed = words.size() >= titles.size() && !line.starts_with(' ') &&
                    (first == 0 || line.starts_with("u:")) && words[first] == user &&
                    words[first + 1] == rows[index]["pid"].dump();
    for (std::size_t column = 0; is_as_printed && column < titles.size(); ++column) {
      constexpr std::array kCounts{"TID", "PPID", "VSZ", "VSIZE", "RSS"};
      is_as_printed = std::count(kCounts.begin(), kCounts.end(), titles[column]) == 0 ||
                      is_printed_number(words[column]);
    }
  }
  return is_as_printed ? Tier::kRequired : Tier::kStrict;
}

// Whether a port may find a process in a text without a header, in which the model finds no layout
// that it knows. The model's list of layouts is its own choice.
bool may_have_process_row(const FileInput& input) {
  constexpr std::size_t kWordsToThePid = 3;  // LABEL USER PID.
  const std::string output = output_of(input);
  const std::vector<std::string_view> lines = split_on(output, '\n');
  if (lines.empty() || read_packages_list(output)) return false;
  const std::vector<std::string_view> titles = split_words(lines[0]);
  const auto is_title = [](std::string_view word) {
    return word == "PID" || word == "TID" || word == "USER";
  };
  if (std::any_of(titles.begin(), titles.end(), is_title)) return false;
  return std::any_of(lines.begin(), lines.end(), [](std::string_view line) {
    std::vector<std::string_view> words = split_words(line);
    words.resize(kWordsToThePid);
    return std::any_of(words.begin(), words.end(), is_printed_number);
  });
}

// An id that a Java int cannot hold, or a name that getpwnam accepts though bionic never prints it.
bool is_quirky_process(const Json& row, ApiLevel api) {
  if (row["uid"].is_null()) return false;
  const auto& user = row["user"].get_ref<const std::string&>();
  const std::optional<Name> name = getpwuid(NativeId{row["uid"].get<std::uint32_t>()}, api);
  return row["uid"] > kLargestJavaInt ||
         (!is_printed_number(user) && !(name && name->view() == user));
}

}  // namespace

Tier ps_tier(const FileInput& input, const Result<Json>& result) {
  // The model looks at only so many columns.
  constexpr std::size_t kMostColumns = 100;
  if (split_words(input.bytes().substr(0, input.bytes().find('\n'))).size() > kMostColumns) {
    return Tier::kUnspecified;
  }
  if (!result) {
    const bool is_model_choice =
        result.error().cause == Cause::kUnknownLayout && may_have_process_row(input);
    return is_model_choice ? Tier::kUnspecified : refused_text_tier(input, result.error());
  }
  const bool is_quirk = std::any_of(result->begin(), result->end(), [&](const Json& row) {
    return is_quirky_process(row, input.api());
  });
  return std::max(text_tier(input, *result, ps_content), quirk_if(is_quirk));
}

}  // namespace uidspec
