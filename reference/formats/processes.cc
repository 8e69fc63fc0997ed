// Whole outputs of `ps` and `top`: summaries, headers and rows, perhaps of several commands.
#include <algorithm>
#include <utility>

#include "formats/bytes.h"
#include "formats/process_columns.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/formats/text.h"
#include "uidspec/formats/tree.h"
#include "uidspec/names/bionic.h"

namespace uidspec {
namespace {

// Columns copied from a web page are padded with no-break spaces.
void replace_no_break_spaces(std::string& text) {
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  std::size_t kept = std::min(text.find(kNoBreakSpace), text.size());
  for (std::size_t at = kept; at < text.size(); ++at) {
    const bool is_space = text.compare(at, kNoBreakSpace.size(), kNoBreakSpace) == 0;
    text[kept++] = is_space ? ' ' : text[at];
    if (is_space) ++at;
  }
  text.resize(kept);
}

// The lines above each round of `top`, and those that a bug report or grep puts between outputs.
bool is_summary_line(std::string_view line) {
  for (const std::string_view opening :
       {"Tasks:", "Threads:", "Mem:", "Mem[", "Swap:", "CPU:", "Load average:", "------"}) {
    if (line.starts_with(opening)) return true;
  }
  return line == "--" || (line.starts_with('[') && line.ends_with("s elapsed]")) ||
         (line.starts_with("User ") && contains_text(line, " IOW ")) ||
         (contains_text(line, "%cpu") && is_decimal(line.substr(0, line.find('%'))));
}

Fault refuse_process_line(const Lines& lines, bool has_header) {
  if (lines.line().find('\0') != std::string_view::npos) {
    return lines.refuse(Cause::kStrayBytes, "a NUL; the file is binary or damaged");
  }
  const Words words = split_words(lines.line());
  const auto has = [&](std::string_view title) {
    return std::find(words.begin(), words.end(), title) != words.end();
  };
  if (has("PID") || has("TID") || has("USER")) {
    return lines.refuse(Cause::kUnknownLayout,
                        "the header lacks PID or USER; ask for both, as `ps -A -o PID,USER` does");
  }
  if (has_header) {
    return lines.refuse(lines.lacks_line_end() ? Cause::kCut : Cause::kUnknownLayout,
                        "expected a row with a user and a pid where the header has them");
  }
  const bool may_be_a_row =
      words.size() > 1 &&
      ((is_known_user(words[0]) && is_decimal(words[1])) ||
       (is_decimal(words[0]) && (is_decimal(words[1]) || is_known_user(words[1]))));
  return lines.refuse(
      may_be_a_row || words[0].starts_with("u:") ? Cause::kAmbiguous : Cause::kUnknownLayout,
      "cannot tell which words are the user and the pid; if this is from `ps` or "
      "`top`, include the header line");
}

// `bytes` with U+FFFD for each byte that is not UTF-8.
std::string as_utf8(std::string_view bytes) {
  if (clean_utf8_prefix(bytes) == bytes.size()) return std::string(bytes);
  return from_utf16(to_utf16(bytes, true), true);
}

using ProcessNames = std::vector<std::optional<std::string>>;

Result<void> add_process(ProcessListing& listing, const ProcessCells& cells, const Lines& lines,
                         ApiLevel api) {
  constexpr std::size_t kCutWidth = 8;
  const std::optional<std::int32_t> pid = xml::parse_int32(cells.pid);
  if (!pid) return lines.refuse(Cause::kBadId, "the pid is not a decimal 32-bit integer");
  std::optional<NativeId> uid;
  if (is_decimal(cells.user)) {
    const auto number = parse_whole<std::uint32_t>(cells.user, 10);
    if (!number) return lines.refuse(Cause::kBadId, "the uid is not a decimal 32-bit integer");
    uid = NativeId{*number};
  } else {
    uid = getpwnam(cells.user, api);
  }
  listing.rows.push_back({*pid, std::string(cells.user), uid});
  listing.user_may_be_cut.push_back(
      cells.user.ends_with('+') ||
      (cells.program.cuts_users_silently && cells.user.size() == kCutWidth));
  listing.is_from_toolbox = listing.is_from_toolbox || cells.program.is_toolbox;
  return {};
}

Result<ProcessListing> list_processes(std::string_view bytes, ApiLevel api, ProcessNames& names) {
  // The kernel cuts a thread's name after 15 bytes, even inside a character.
  Result<std::string> text = to_shell_text(bytes, StrayBytes::kKeep, TerminalCodes::kAll);
  if (!text) return Fault(text.error());
  replace_no_break_spaces(*text);
  ProcessListing listing;
  std::optional<ProcessHeader> header;
  bool is_under_header = false;  // After a prompt, rows may be those of another command.
  std::optional<Lines> title;    // A line that is no row. Only the first header excuses it.
  Lines lines(*text);
  while (lines.next()) {
    if (is_summary_line(lines.line())) continue;
    if (is_prompt_line(lines.line())) {
      is_under_header = false;
      continue;
    }
    const std::string_view line = lines.whole_line();
    const Words words = split_words(line);
    std::optional<ProcessCells> cells;
    std::optional<ProcessCells> alone;
    if (header) cells = header->find_cells(line, words);
    if (!is_under_header) alone = recognise_process_row(line, words);
    if (!cells) {
      cells = alone;
    } else if (alone && (cells->pid != alone->pid || cells->user != alone->user)) {
      return lines.refuse(Cause::kAmbiguous,
                          "this row may be of another command than the header above; include its "
                          "own header line");
    }
    if (cells) {
      if (lines.is_cut(words.size())) return lines.cut();
      // A blank policy or process name takes a word from a whole row.
      lines.note_width(words.size() - (!header && cells->program.is_toolbox ? 2 : 0));
      if (const auto added = add_process(listing, *cells, lines, api); !added) {
        return Fault(added.error());
      }
      names.push_back(cells->name ? std::optional(as_utf8(*cells->name)) : std::nullopt);
    } else if (std::optional<ProcessHeader> next = ProcessHeader::parse(line)) {
      if (listing.rows.empty()) title.reset();
      header = std::move(next);
      is_under_header = true;
      lines.note_width(header->fewest_words());
    } else if (header || !listing.rows.empty()) {
      return refuse_process_line(title.value_or(lines), is_under_header && !title);
    } else if (!title) {
      title = lines;
    }
  }
  if (title) return refuse_process_line(*title, false);
  if (!listing.rows.empty()) return listing;
  if (header) return lines.refuse(Cause::kCut, "no process is listed");
  return nothing_found(*text, "no process is listed");
}

}  // namespace

Result<ProcessListing> read_process_listing(std::string_view bytes, ApiLevel api) {
  ProcessNames names;
  return list_processes(bytes, api, names);
}

Result<std::vector<NamedProcess>> read_processes(std::string_view bytes, ApiLevel api) {
  ProcessNames names;
  return list_processes(bytes, api, names).map([&](ProcessListing listing) {
    std::vector<NamedProcess> processes;
    for (std::size_t index = 0; index < names.size(); ++index) {
      processes.push_back({std::move(listing.rows[index]), std::move(names[index])});
    }
    return processes;
  });
}

Result<std::vector<ProcessRow>> read_ps(std::string_view bytes, ApiLevel api) {
  return read_process_listing(bytes, api).map([](ProcessListing listing) {
    return std::move(listing.rows);
  });
}

}  // namespace uidspec
