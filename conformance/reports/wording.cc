#include "reports/wording.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>

#include "ops/registry.h"
#include "protocol/printable.h"

namespace uidspec {
namespace {

constexpr std::size_t kLinesOfOneSort = 5;
constexpr std::size_t kMissingOpsShown = 5;

void add_some(std::vector<std::string>& lines, std::string_view prefix,
              const std::vector<std::string>& texts) {
  for (std::size_t i = 0; i < std::min(texts.size(), kLinesOfOneSort); ++i) {
    lines.push_back(std::string(prefix) + printable(texts[i]));
  }
  if (texts.size() > kLinesOfOneSort) {
    lines.push_back(fmt::format("and {} more; --json lists them", texts.size() - kLinesOfOneSort));
  }
}

std::string shell_word(const std::string& word) {
  const auto needs_no_quotes = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("_-./,:+@%").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, needs_no_quotes)) return word;
  // What cannot be shown as it is goes into $'...', which spells it in escapes.
  const bool needs_escapes = printable(word) != word;
  std::string quoted = needs_escapes ? "$'" : "'";
  for (const char c : word) {
    if (needs_escapes && c != ' ' && !needs_no_quotes(c)) {
      quoted += fmt::format("\\{:03o}", static_cast<unsigned char>(c));
    } else {
      quoted += c == '\'' ? "'\\''" : std::string(1, c);
    }
  }
  return quoted + "'";
}

}  // namespace

std::string summary(const Tally& tally) {
  std::string text =
      fmt::format("{} passed, {} failed, {} skipped", tally.passed, tally.failed, tally.skipped);
  if (tally.known > 0) text += ", " + count_of(tally.known, "known failure");
  if (tally.not_run > 0) text += fmt::format(", {} not run", tally.not_run);
  if (tally.not_compared > 0) text += fmt::format(", {} not compared", tally.not_compared);
  return text;
}

std::string extent(const Tally& tally, std::size_t all, std::string_view unit,
                   const Greeting& greeting) {
  if (all == 0) return "";
  std::string text;
  if (tally.quirks > 0) {
    text += fmt::format("; {} of the failures {}", tally.quirks,
                        tally.quirks == 1 ? "is only a quirk" : "are only quirks");
  }
  // Rounded down, so that 100% means all.
  text += fmt::format("; compared {} of {} ({}%)", tally.compared(), count_of(all, unit),
                      100 * tally.compared() / all);
  for (const auto& [op, paths] : greeting.fields) {
    text += printable(fmt::format("; of {} only {}", op, fmt::join(paths, ", ")), 300);
  }
  for (const auto& [op, names] : greeting.takes) {
    text += printable(fmt::format("; {} takes only {}", op, fmt::join(names, ", ")), 300);
  }
  if (!greeting.skip_tags.empty()) {
    text += printable(fmt::format("; nothing tagged {}", fmt::join(greeting.skip_tags, ", ")), 300);
  }
  return text;
}

std::string extent(const Results& results) {
  const Tally sum = results.total();
  const auto ops = std::ranges::count_if(
      results.ops, [](const auto& op) { return op.second.total().compared() > 0; });
  return fmt::format("; {} of {} ops", ops, all_ops().size()) +
         extent(sum, sum.all() + results.checks_left_out, "check", results.adapter);
}

std::vector<std::string> remarks(const Results& results) {
  std::vector<std::string> lines;
  if (!results.unimplemented.empty()) {
    std::size_t cases = 0;
    std::vector<std::string_view> names;
    for (const auto& [name, count] : results.unimplemented) {
      cases += count;
      names.push_back(name);
    }
    const std::string ops = count_of(names.size(), "op");
    if (names.size() > kMissingOpsShown) {
      names.resize(kMissingOpsShown);
      names.back() = "and more; --json lists them";
    }
    lines.push_back(fmt::format("Not implemented: {} with {}: {}", ops, count_of(cases, "case"),
                                fmt::join(names, ", ")));
  }
  if (results.cases_on_other_levels > 0) {
    lines.push_back(fmt::format("Left out: {} for other API levels",
                                count_of(results.cases_on_other_levels, "case")));
  }
  std::vector<std::string> tagged;
  for (const auto& [tag, count] : results.cases_skipped_by_tag) {
    tagged.push_back(fmt::format("{} tagged {}", count_of(count, "case"), printable(tag)));
  }
  if (!tagged.empty()) lines.push_back(fmt::format("Left out: {}", fmt::join(tagged, ", ")));
  for (const auto& [op, count] : results.cases_not_taken) {
    lines.push_back(
        fmt::format("Left out: {} of {} beyond the greeting's takes", count_of(count, "case"), op));
  }
  for (const auto& [op, count] : results.strict_checks_spared) {
    lines.push_back(fmt::format("Left out: {} of {} tagged strict, after crashes on such inputs",
                                count_of(count, "more check"), op));
  }
  if (const std::size_t count = results.total().not_compared; count > 0) {
    lines.push_back(
        fmt::format("Asked, but compared only with --strict: {}", count_of(count, "check")));
  }
  std::vector<std::string> skips;
  for (const auto& [name, op] : results.ops) {
    if (const std::size_t skipped = op.total().skipped; skipped > 0) {
      skips.push_back(fmt::format("{} of {} ({}{})", count_of(skipped, "check"), name,
                                  op.has_other_skip_reasons ? "among the reasons: " : "",
                                  printable(op.skip_reason, 100)));
    }
  }
  add_some(lines, "Skipped by the adapter: ", skips);
  for (const auto& [reason, count] : results.not_run_reasons) {
    lines.push_back(
        fmt::format("NOT RUN: {}, because {}", count_of(count, "check"), printable(reason)));
  }
  if (const std::size_t count = results.total().not_run_listed; count > 0) {
    lines.push_back(
        fmt::format("Not run, but listed as known failures: {}", count_of(count, "check")));
  }
  if (results.restarts > 0) {
    lines.push_back("The adapter was restarted " + count_of(results.restarts, "time"));
  }
  add_some(lines, "warning: ", results.warnings);
  add_some(lines, "FAIL ", results.complaints);
  if (results.interrupted) lines.emplace_back("INTERRUPTED: the remaining cases were not run");
  if (!results.bad_case.empty()) lines.push_back("STOPPED at " + printable(results.bad_case));
  return lines;
}

std::string escape_markup(std::string_view text) {
  std::string out;
  for (const char c : printable_lines(text)) {
    out += c == '&'    ? "&amp;"
           : c == '<'  ? "&lt;"
           : c == '>'  ? "&gt;"
           : c == '"'  ? "&#34;"
           : c == '\'' ? "&#39;"
                       : std::string(1, c);
  }
  return out;
}

std::string shell_command(const std::vector<std::string>& words) {
  std::string command;
  for (const std::string& word : words) command += (command.empty() ? "" : " ") + shell_word(word);
  return command;
}

}  // namespace uidspec
