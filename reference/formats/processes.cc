// Whole outputs of `ps` and `top`: summaries, headers and rows, perhaps of several commands.
#include <algorithm>
#include <limits>
#include <utility>

#include "formats/bytes.h"
#include "formats/process_columns.h"
#include "formats/scanner.h"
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

// Whether `words` are those of a header, though not of one that ProcessHeader reads.
bool has_process_title(const Words& words) {
  return std::any_of(words.begin(), words.end(), [](std::string_view word) {
    return word == "PID" || word == "TID" || word == "USER";
  });
}

// Titles have no small letter in front, unlike most words of a sentence that mentions a PID.
bool may_be_title(std::string_view word) { return word[0] < 'a' || word[0] > 'z'; }

bool may_be_process_row(const Words& words) {
  return words[0].starts_with("u:") ||
         (words.size() > 1 &&
          ((is_known_user(words[0]) && is_decimal(words[1])) ||
           (is_decimal(words[0]) && (is_decimal(words[1]) || is_known_user(words[1])))));
}

Fault refuse_process_line(const Lines& lines, const Words& words, bool has_header) {
  if (lines.line().find('\0') != std::string_view::npos) {
    return lines.refuse(Cause::kStrayBytes, "a NUL; the file is binary or damaged");
  }
  if (has_process_title(words)) {
    return lines.refuse(Cause::kUnknownLayout,
                        "the header lacks PID or USER; ask for both, as `ps -A -o PID,USER` does");
  }
  if (has_header) {
    return lines.refuse(lines.lacks_line_end() ? Cause::kCut : Cause::kUnknownLayout,
                        "expected a row with a user and a pid where the header has them");
  }
  return lines.refuse(may_be_process_row(words) ? Cause::kAmbiguous : Cause::kUnknownLayout,
                      "cannot tell which words are the user and the pid; if this is from `ps` or "
                      "`top`, include the header line");
}

// `bytes` with U+FFFD for each byte that is not UTF-8.
std::string as_utf8(std::string_view bytes) {
  if (is_clean_text(bytes)) return std::string(bytes);
  return from_utf16(to_utf16(bytes, true), true);
}

// How a row's user differs from what `ps` prints on this level.
void note_process_user(Scanner& scan, const ProcessRow& row, ApiLevel api) {
  const bool is_number = is_decimal(row.user);
  scan.note(Oddity::kOddSpelling, row.user.empty() || (is_number && !is_printed_number(row.user)));
  if (!row.uid) return scan.note(Oddity::kUnusualValue, is_known_user(row.user));
  const std::optional<Name> name = getpwuid(*row.uid, api);
  scan.note(Oddity::kUnusualValue, is_number && name && !name->view().empty());
  scan.note(Oddity::kOddProcessUser, row.uid->value > std::numeric_limits<std::int32_t>::max() ||
                                         (!is_number && !(name && name->view() == row.user)));
}

class ProcessReader {
 public:
  ProcessReader(std::string_view text, ApiLevel api, bool wants_names, TextNotes& notes)
      : scan_(text, notes), api_(api), wants_names_(wants_names) {}

  Result<std::vector<ScannedProcess>> read() {
    while (scan_.lines.next()) read_line();
    if (!processes_.empty()) return std::move(processes_);
    if (header_) scan_.refuse(scan_.lines.refuse(Cause::kCut, "no process is listed"));
    return scan_.nothing_found("no process is listed");
  }

 private:
  void read_line() {
    if (is_summary_line(scan_.lines.line())) {
      scan_.label("a summary");
      return scan_.take_line();
    }
    const std::string_view line = scan_.lines.whole_line();
    const Words words = split_words(line);
    constexpr std::size_t kMostColumns = 100;  // split_words looks at only so many.
    scan_.note(Oddity::kDoubt, !header_ && words.size() > kMostColumns);
    std::optional<ProcessCells> cells = header_ ? header_->find_cells(line, words) : std::nullopt;
    if (cells && wants_names_) cells->name = header_->find_name(line, words, !cells->user.empty());
    if (cells && is_under_header_) return add_row(*cells, words);
    if (scan_.is_frame()) {
      is_under_header_ = false;
      is_under_other_header_ = false;
      return;
    }
    const std::optional<ProcessCells> alone = is_under_header_ || is_under_other_header_
                                                  ? std::nullopt
                                                  : recognise_process_row(line, words);
    if (cells && alone && (cells->pid != alone->pid || cells->user != alone->user)) {
      return scan_.lose(scan_.lines.refuse(Cause::kAmbiguous,
                                           "this row may be of another command than the header "
                                           "above; include its own header line"));
    }
    if (cells || alone) return add_row(alone ? *alone : *cells, words);
    if (std::optional<ProcessHeader> header = ProcessHeader::parse(line)) {
      return start_table(std::move(*header));
    }
    leave_out(words);
  }

  void start_table(ProcessHeader header) {
    // Text above the first header is a title.
    if (!header_ && processes_.empty()) scan_.withdraw_refusal();
    scan_.note(Oddity::kDoubt, (!header_ && has_odd_row_) || header.names_two_users());
    scan_.note(Oddity::kPasted, header_ || !processes_.empty() || !header.is_padded());
    scan_.label(header.titles());
    scan_.take_line();
    scan_.lines.note_width(header.fewest_words());
    header_ = std::move(header);
    is_under_header_ = true;
    is_under_other_header_ = false;
  }

  void add_row(const ProcessCells& cells, const Words& words) {
    scan_.take_line();
    Result<ProcessRow> row = to_row(cells, words);
    if (!row) return scan_.lose(Fault(row.error()));
    // A blank policy or process name takes a word from a whole row.
    scan_.lines.note_width(words.size() - (!header_ && cells.program.is_toolbox ? 2 : 0));
    if (scan_.wants_layout()) note_row(*row, cells, words);
    constexpr std::size_t kCutWidth = 8;
    const bool may_be_cut = cells.user.ends_with('+') ||
                            (cells.program.cuts_users_silently && cells.user.size() == kCutWidth);
    auto name = cells.name ? std::optional(as_utf8(*cells.name)) : std::nullopt;
    processes_.push_back(
        {{std::move(*row), std::move(name)}, may_be_cut, cells.program.is_toolbox});
  }

  Result<ProcessRow> to_row(const ProcessCells& cells, const Words& words) const {
    const Lines& lines = scan_.lines;
    if (lines.is_cut(words.size())) return lines.cut();
    const std::optional<std::int32_t> pid = xml::parse_int32(cells.pid);
    if (!pid) return lines.refuse(Cause::kBadId, "the pid is not a decimal 32-bit integer");
    if (!is_decimal(cells.user)) {
      return ProcessRow{*pid, std::string(cells.user), getpwnam(cells.user, api_)};
    }
    const auto number = parse_whole<std::uint32_t>(cells.user, 10);
    if (!number) return lines.refuse(Cause::kBadId, "the uid is not a decimal 32-bit integer");
    return ProcessRow{*pid, std::string(cells.user), NativeId{*number}};
  }

  void note_row(const ProcessRow& row, const ProcessCells& cells, const Words& words) {
    constexpr std::int32_t kLastPid = (1 << 22) - 1;
    note_process_user(scan_, row, api_);
    scan_.note(Oddity::kUnusualValue,
               row.pid < 1 || row.pid > kLastPid || !is_printed_number(cells.pid));
    scan_.note(Oddity::kUnknownProcessName, !cells.name || !is_clean_text(*cells.name));
    if (is_under_header_) return header_->note_row(scan_, words, cells);
    has_odd_row_ = true;
    scan_.note(Oddity::kPasted);
    scan_.note(Oddity::kDoubt, !header_ && words.size() < 4);
  }

  void leave_out(const Words& words) {
    const Fault fault = refuse_process_line(scan_.lines, words, is_under_header_);
    const bool is_header =
        has_process_title(words) && std::all_of(words.begin(), words.end(), may_be_title);
    const auto first_three = words.begin() + std::min<std::ptrdiff_t>(std::ssize(words), 3);
    // Which rows can be read without a header is the model's own choice.
    const bool has_number = std::any_of(words.begin(), first_three, is_printed_number);
    is_under_other_header_ = is_under_other_header_ || is_header;
    scan_.note(Oddity::kDoubt, has_number && !is_under_other_header_ &&
                                   !(words.size() > 3 && words[3].starts_with("/data/")));
    if (is_header) {
      header_.reset();
      is_under_header_ = false;
    }
    const bool is_in_table = is_under_header_ || (is_under_other_header_ && !is_header);
    if (may_be_process_row(words) || (is_in_table && has_number && words.size() > 4)) {
      scan_.lose(fault);
    } else {
      scan_.stray(fault);
    }
  }

  Scanner scan_;
  ApiLevel api_;
  bool wants_names_;
  std::vector<ScannedProcess> processes_;
  std::optional<ProcessHeader> header_;
  bool is_under_header_ = false;        // After a prompt, rows may be those of another command.
  bool has_odd_row_ = false;            // Whether a row was read without a header.
  bool is_under_other_header_ = false;  // One that lacks PID or USER.
};

Result<std::vector<ScannedProcess>> scan_process_text(std::string_view bytes, ApiLevel api,
                                                      bool wants_names, TextNotes& notes) {
  Result<std::string> text = to_shell_text(bytes, TerminalCodes::kAll, notes);
  if (!text) return Fault(text.error());
  const std::size_t size = text->size();
  replace_no_break_spaces(*text);
  if (notes.wants_layout && text->size() != size) notes.oddities.insert(Oddity::kPasted);
  return ProcessReader(*text, api, wants_names, notes).read();
}

Result<std::vector<ScannedProcess>> read_process_text(std::string_view bytes, ApiLevel api,
                                                      bool wants_names) {
  TextNotes notes;
  return unless_refused(scan_process_text(bytes, api, wants_names, notes), notes);
}

}  // namespace

Result<std::vector<ScannedProcess>> scan_processes(std::string_view bytes, ApiLevel api,
                                                   TextNotes& notes) {
  return scan_process_text(bytes, api, /*wants_names=*/true, notes);
}

Result<std::vector<NamedProcess>> read_processes(std::string_view bytes, ApiLevel api) {
  return read_process_text(bytes, api, /*wants_names=*/true).map([](auto scanned) {
    std::vector<NamedProcess> processes;
    processes.reserve(scanned.size());
    for (ScannedProcess& each : scanned) processes.push_back(std::move(each.process));
    return processes;
  });
}

Result<ProcessListing> read_process_listing(std::string_view bytes, ApiLevel api) {
  return read_process_text(bytes, api, /*wants_names=*/false).map([](auto scanned) {
    ProcessListing listing;
    listing.rows.reserve(scanned.size());
    for (ScannedProcess& each : scanned) {
      listing.rows.push_back(std::move(each.process.row));
      listing.user_may_be_cut.push_back(each.user_may_be_cut);
      listing.is_from_toolbox = listing.is_from_toolbox || each.is_from_toolbox;
    }
    return listing;
  });
}

Result<std::vector<ProcessRow>> read_ps(std::string_view bytes, ApiLevel api) {
  return read_process_listing(bytes, api).map([](ProcessListing listing) {
    return std::move(listing.rows);
  });
}

}  // namespace uidspec
