// dumpstate frames each command's output, and dumpsys each service's:
//
//   ------ TITLE (COMMAND) ------                DUMP OF SERVICE [PRIORITY ]NAME:
//   ...                                          ...
//   ------ 0.1s was the duration of ... ------   --------- 0.1s was the duration of ...
#include "uidspec/formats/bug_report.h"

#include <algorithm>
#include <utility>

#include "formats/bytes.h"
#include "formats/dump_record.h"

namespace uidspec {
namespace {

// The source of the section that `line` heads.
std::optional<std::string> section_source(std::string_view line) {
  if (take_prefix(line, "DUMP OF SERVICE ") && line.ends_with(':')) {
    line.remove_suffix(1);
    return "dumpsys " + std::string(line.substr(line.rfind(' ') + 1));
  }
  constexpr std::string_view kClosing = ") ------";
  const std::size_t open = line.find(" (");
  if (!line.starts_with("------ ") || !line.ends_with(kClosing) || open == std::string_view::npos) {
    return std::nullopt;
  }
  line.remove_suffix(kClosing.size());
  return std::string(line.substr(open + 2));
}

bool ends_section(std::string_view line) {
  return (line.starts_with("------") && contains_text(line, " was the duration of ")) ||
         (line.starts_with("------ ") && line.ends_with(" ------")) ||
         (line.size() > 50 && (is_made_of(line, "-") || is_made_of(line, "=")));
}

// Whether only a package's record has such a line.
bool is_package_record_line(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(' '), line.size()));
  return dump_record_name(line) ||
         (line.starts_with("User ") && contains_text(line, " installed=") &&
          contains_text(line, " notLaunched="));
}

// A section, by its place in the report's text.
struct SectionSpan {
  std::string source;
  std::size_t line;
  std::size_t start;
  std::size_t end;
};

class ReportSplitter {
 public:
  // `end` is the place in the text after the line end of `line`.
  void read_line(std::string_view line, std::size_t end) {
    ++number_;
    has_banner_ = has_banner_ || (spans_.empty() && line.starts_with("== dumpstate: "));
    if (std::optional<std::string> source = section_source(line)) {
      if (!dump_ && source->starts_with("dumpsys package")) service_ = spans_.size();
      open_ = spans_.size();
      spans_.push_back({std::move(*source), number_, end, end});
      return;
    }
    // `dumpsys activity` puts rulers between its own parts.
    const bool is_own_ruler =
        open_ && is_made_of(line, "-") && spans_[*open_].source.starts_with("dumpsys activity");
    if (ends_section(line) && !is_own_ruler) {
      open_.reset();
      return;
    }
    if (line.ends_with("Packages:") && split_words(line).size() == 1) start_packages();
    // An app's text in the package dump can hold a heading or a ruler. The dump goes on after it.
    if (dump_ && open_ != dump_ && is_package_record_line(line)) open_ = dump_;
    if (open_) spans_[*open_].end = end;
  }

  bool is_report() const { return !starts_with_dump_ && (has_banner_ || spans_.size() >= 2); }
  std::vector<SectionSpan>& spans() { return spans_; }

 private:
  void start_packages() {
    starts_with_dump_ = starts_with_dump_ || (spans_.empty() && !has_banner_);
    if (open_ && spans_[*open_].source.starts_with("dumpsys package")) {
      dump_ = open_;
    } else if (!dump_) {
      dump_ = service_;
    }
  }

  std::vector<SectionSpan> spans_;
  std::optional<std::size_t> open_;     // The section that the current line belongs to.
  std::optional<std::size_t> service_;  // The latest section of the package service.
  std::optional<std::size_t> dump_;     // The latest of those that has "Packages:".
  std::size_t number_ = 0;
  bool has_banner_ = false;
  bool starts_with_dump_ = false;  // Then what looks like a heading is an app's text.
};

}  // namespace

std::optional<int> stated_api(std::string_view text) {
  constexpr std::size_t kLongestValue = 12;
  std::optional<int> api;
  // The first in the text counts, since an app's text further down may imitate any of them.
  std::size_t first = text.size();
  for (const std::string_view opening : {"\nAndroid SDK version: ", "\n[ro.build.version.sdk]: [",
                                         "    sdkVersion=", "  SDK Version: internal="}) {
    const std::size_t at = text.substr(0, first).find(opening);
    if (at == std::string_view::npos) continue;
    const std::string_view rest = text.substr(at + opening.size(), kLongestValue);
    const auto number = parse_whole<int>(rest.substr(0, rest.find_first_of("] \t\n")), 10);
    if (!number || *number <= 0) continue;
    api = number;
    first = at;
  }
  return api;
}

std::optional<BugReport> split_bug_report(std::string_view bytes) {
  // Not to_plain_text, which has a limit: the report of a current phone may have 300 MB.
  Result<std::string> text = to_utf8(bytes);
  if (!text) return std::nullopt;
  unify_text(*text, "\r\r\n");
  ReportSplitter splitter;
  for (std::size_t start = 0; start < text->size();) {
    const std::size_t end = std::min(text->find('\n', start), text->size() - 1) + 1;
    const std::string_view line = std::string_view(*text).substr(start, end - start);
    splitter.read_line(line.substr(0, line.find_last_not_of(kWhiteSpace) + 1), end);
    start = end;
  }
  if (!splitter.is_report()) return std::nullopt;
  BugReport report;
  for (SectionSpan& span : splitter.spans()) {
    report.sections.push_back(
        {std::move(span.source), span.line, text->substr(span.start, span.end - span.start)});
  }
  const ApiLevel api{stated_api(*text).value_or(0)};
  if (api >= kFirstApi && api <= kLastApi) report.api = api;
  return report;
}

}  // namespace uidspec
