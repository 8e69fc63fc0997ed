#include <fmt/format.h>

#include "protocol/printable.h"
#include "reports/groups.h"
#include "reports/reports.h"
#include "reports/wording.h"

namespace uidspec {
namespace {

constexpr std::size_t kExamplesPerCellAndCause = 10;

// The policy is a second line of defence: even markup that got through could load or run nothing.
constexpr std::string_view kPageHead = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.45 system-ui, sans-serif; margin: 2em; color: #1c1c1c; background: #fff }
h1, li, dd, h4 { overflow-wrap: anywhere }
#grid { overflow-x: auto }
table { border-collapse: collapse; font-size: 13px }
th, td { border: 1px solid #ccc; padding: .25em .45em; text-align: center; min-width: 2em }
tbody th { text-align: left; font-family: monospace; font-weight: normal }
td a { display: block; color: inherit; font-weight: bold }
.passed { background: #d5efd5 } .failed { background: #f6bcbc }
.known { background: #fbe7b2 } .skipped { background: #e6e6e6 }
span[class] { padding: .1em .5em }
section { display: none; min-height: 100vh } section:target { display: block }
h4 { font-family: monospace; margin: 1em 0 .2em }
dl { display: grid; grid-template-columns: 6em 1fr; margin: 0 }
dt { color: #595959 } dd { margin: 0; font-family: monospace; white-space: pre-wrap }
</style>
)";

std::string grid_cell(std::string_view op, int api, const Tally& tally) {
  const std::string title = fmt::format("{} on API {}: {}", op, api, summary(tally));
  const auto cell = [&](const char* style, const std::string& content) {
    return fmt::format(R"(<td class="{}" title="{}">{}</td>)", style, title, content);
  };
  const auto link = [&](const auto& count) {
    return fmt::format(R"(<a href="#{}-{}">{}</a>)", op, api, count);
  };
  if (tally.failed > 0) return cell("failed", link(tally.failed));
  if (tally.not_run > tally.not_run_listed) return cell("failed", "?");
  if (tally.known > 0) return cell("known", link(fmt::format("({})", tally.known)));
  if (tally.not_run > 0) return cell("known", "?");
  if (tally.passed > 0) return cell("passed", "&#10003;");
  return tally.skipped > 0 ? cell("skipped", "&ndash;") : "<td></td>";
}

std::string grid_html(const Results& results) {
  std::string out = R"(<div id="grid"><table><thead><tr><th scope="col">API</th>)";
  for (int api = kFirstApi.value; api <= kLastApi.value; ++api) {
    out += fmt::format(R"(<th scope="col">{}</th>)", api);
  }
  out += "</tr></thead><tbody>\n";
  for (const auto& [name, op] : results.ops) {
    out += fmt::format(R"(<tr><th scope="row">{}</th>)", name);
    for (int api = kFirstApi.value; api <= kLastApi.value; ++api) {
      out += grid_cell(name, api, op.by_level.at(api));
    }
    out += "</tr>\n";
  }
  return out + R"(</tbody></table></div>
<p><span class="passed">&#10003; passed</span> <span class="failed">failures; ? not run</span>
<span class="known">(known failures)</span> <span class="skipped">&ndash; skipped</span>
A number leads to its failures.</p>
)";
}

std::string failure_html(const FailureGroup::Example& example) {
  const Failure failure = example.failure->only(*example.difference);
  std::string out = fmt::format("<h4>{} on API {}</h4><dl>", escape_markup(failure.item->id),
                                to_string(failure.levels));
  for (const auto& [label, value] : failure.details()) {
    out += fmt::format("<dt>{}</dt><dd>{}</dd>", label, escape_markup(value));
  }
  return out + "</dl>\n";
}

std::string group_html(const FailureGroup& group, int api) {
  std::string examples;
  std::size_t count = 0;
  for (const FailureGroup::Example& example : group.examples) {
    if (example.failure->levels[api] && ++count <= kExamplesPerCellAndCause)
      examples += failure_html(example);
  }
  if (count == 0) return "";
  if (count > kExamplesPerCellAndCause) {
    examples += fmt::format("<p>And {} more; --json lists them all.</p>\n",
                            count - kExamplesPerCellAndCause);
  }
  return fmt::format("<h3>{}{} ({})</h3>\n{}", group.first().known ? "Known: " : "",
                     escape_markup(group.title), count, examples);
}

}  // namespace

std::string html_report(const Results& results) {
  const std::string name = escape_markup(printable(results.adapter.name, 200));
  std::string out = fmt::format(
      "{0}<title>uidspec: {1}</title>\n<h1>{1}</h1>\n<p>{2}</p>\n{3}<ul>\n", kPageHead, name,
      escape_markup(summary(results.total()) + extent(results)), grid_html(results));
  for (const std::string& line : remarks(results)) out += "<li>" + escape_markup(line) + "</li>\n";
  out += "</ul>\n";

  std::map<std::pair<std::string_view, int>, std::string> cells;
  for (const bool known : {false, true}) {
    for (const FailureGroup& group : groups_by_cause(results, known)) {
      for (int api = kFirstApi.value; api <= kLastApi.value; ++api) {
        cells[{group.op->name, api}] += group_html(group, api);
      }
    }
  }
  for (const auto& [cell, groups] : cells) {
    if (groups.empty()) continue;
    out += fmt::format(
        "<section id=\"{0}-{1}\"><h2>{0} on API {1}</h2><a href=\"#grid\">Back to the grid</a>\n"
        "{2}</section>\n",
        cell.first, cell.second, groups);
  }
  return out + "</html>\n";
}

}  // namespace uidspec
