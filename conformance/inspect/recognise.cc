// What marks a text as being of a kind, even where the rest of it is damaged.
#include <algorithm>
#include <string>

#include "inspect/shell_text.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/formats/words.h"
#include "uidspec/names/bionic.h"

namespace uidspec {
namespace {

// The first line, without its indentation, that is not blank and for which `test` holds.
template <typename Test>
std::optional<std::string_view> find_line(std::string_view text, Test test) {
  for (std::size_t start = 0; (start = text.find_first_not_of(" \t\n", start)) < text.size();) {
    const std::string_view line = text.substr(start, text.find('\n', start) - start);
    if (test(line)) return line;
    start += line.size();
  }
  return std::nullopt;
}

std::string_view first_record_of(std::string_view text) {
  constexpr std::size_t kLongestRecord = 4096;
  return find_line(text, [](std::string_view) { return true; })
      .value_or("")
      .substr(0, kLongestRecord);
}

}  // namespace

bool is_package_dump(std::string_view output) {
  const auto is_of_dump = [](std::string_view line) {
    return line.starts_with("Package [") || line.starts_with("SharedUser [") ||
           line.starts_with("Unable to find package: ");
  };
  return find_line(output, is_of_dump).has_value();
}

bool is_package_listing(std::string_view output) {
  return find_line(output,
                   [](std::string_view line) {
                     return line.starts_with("package:") && !line.starts_with("package: ") &&
                            line != "package:";
                   })
      .has_value();
}

bool is_user_dump(std::string_view output) {
  return find_line(output,
                   [](std::string_view line) {
                     const std::size_t id = line.find(": id=");
                     return line.starts_with("UserInfo{") ||
                            (line.starts_with("Users:") && contains_text(line, "UserInfo{")) ||
                            (id < line.size() && is_printed_number(line.substr(0, id)) &&
                             contains_text(line, ", name=") && contains_text(line, ", flags="));
                   })
      .has_value();
}

bool is_packages_list(std::string_view output) {
  const auto has_folder = [](std::string_view line) {
    const Words words = split_words(contains_text(line, "/data/") ? line : "");
    return words.size() >= 4 && (words[2] == "0" || words[2] == "1") &&
           words[3].starts_with("/data/");
  };
  const auto is_record = [&](std::string_view line) {
    return has_folder(line) && is_package_name(line.substr(0, line.find_first_of(" \t")));
  };
  const std::string_view first = first_record_of(output);
  return read_packages_list(first) || has_folder(first) || find_line(output, is_record);
}

bool is_process_listing(std::string_view output) {
  const auto is_header = [](std::string_view line) {
    const std::vector<std::string_view> words =
        contains_text(line, "ID") ? split_words(line) : split_words("");
    const auto has = [&](std::string_view title) {
      return std::any_of(words.begin(), words.end(),
                         [&](std::string_view word) { return word == title; });
    };
    return (has("PID") || has("TID")) &&
           (has("USER") || has("PPID") || has("TTY") || has("VSS") || has("NAME"));
  };
  // A row with all of its columns shows itself even below another command's output.
  const auto is_whole_row = [](std::string_view line) {
    return split_words(line).size() >= 8 && read_ps(line, kLastApi);
  };
  if (find_line(output, is_header) || read_ps(output, kLastApi) ||
      find_line(output, is_whole_row)) {
    return true;
  }
  // Rows without a header: the first is one, or may be one and has two ids, a user or a package.
  const std::string_view line = first_record_of(output);
  const auto row = read_ps(line, kLastApi);
  const std::vector<std::string_view> words = split_words(line);
  if (row || row.error().cause != Cause::kAmbiguous) return row.has_value();
  return (words.size() == 3 && is_printed_number(words[0]) && is_printed_number(words[1]) &&
          !is_printed_number(words[2])) ||
         (std::any_of(words.begin(), words.end(), [](std::string_view word) {
           return getpwnam(word, kLastApi) || (word[0] >= 'a' && contains_text(word, "."));
         }));
}

std::optional<AssumedLevel> level_of_processes(std::string_view bytes) {
  TextNotes notes;
  const auto processes = scan_processes(bytes, kLastApi, notes);
  if (!processes) return std::nullopt;
  const auto has_old_name = [](const ScannedProcess& scanned) {
    return app_id_of_old_name(scanned.process.row.user).has_value();
  };
  if (std::ranges::any_of(*processes, has_old_name)) {
    return AssumedLevel{kFirstApi,
                        "the earliest, since names such as app_24 ended with Android 4.0"};
  }
  if (std::ranges::none_of(*processes, &ScannedProcess::is_from_toolbox)) return std::nullopt;
  return AssumedLevel{kLastToolboxApi,
                      "since this is toolbox's layout, which ended with Android 7.1", true};
}

}  // namespace uidspec
