// The commands that only print: cases, derive and ops.
#include <fmt/format.h>

#include <algorithm>

#include "cli/commands.h"
#include "cli/common.h"
#include "runner/case_stream.h"
#include "system/fatal.h"

namespace uidspec {
namespace {

// `question` with the model's answers: one case for each run of levels that agree in
// answer, tags and needs.
std::vector<Case> answered_by_model(const Case& question, Levels levels) {
  std::vector<Case> cases;
  for (int api = levels.first; api <= levels.last; ++api) {
    std::optional<Case> next = derive_case(*question.op, {question.args}, api);
    if (!next) continue;
    if (!cases.empty() && cases.back().levels.last == api - 1 && cases.back().tags == next->tags &&
        cases.back().needs == next->needs &&
        same_json(cases.back().expect.to_json(), next->expect.to_json())) {
      cases.back().levels.last = api;
    } else {
      cases.push_back(std::move(*next));
    }
  }
  for (Case& item : cases) {
    item.id =
        cases.size() > 1 ? fmt::format("{}/api{}", question.id, item.levels.first) : question.id;
    item.note = question.note;
    if (item.needs.empty()) item.needs = question.needs;
    for (const std::string& tag : question.tags) {
      if (!item.has_tag(tag)) item.tags.push_back(tag);
    }
  }
  return cases;
}

// What --takes says. Each of `ops` takes the names that it knows, and some op must know each.
class TakesOption {
 public:
  TakesOption(const std::vector<std::string>& names, const std::vector<const Op*>& ops)
      : is_given_(!names.empty()) {
    std::map<const Op*, std::vector<std::string>> by_op;
    for (const std::string& name : names) {
      std::string problems;
      bool is_known = false;
      for (const Op* op : ops) {
        if (op->takes.choices.empty()) continue;
        if (const auto parsed = Takes::parse({name}, op->takes)) {
          by_op[op].push_back(name);
          is_known = true;
        } else {
          problems +=
              fmt::format("{}for {}, {}", problems.empty() ? "" : "; ", op->name, parsed.error());
        }
      }
      if (is_known) continue;
      throw Fatal("--takes: " + (problems.empty() ? "these ops are only taken whole" : problems));
    }
    for (const auto& [op, known] : by_op) {
      if (judge_.limit_to_takes(*op, known)) limited_.insert(op);
    }
  }

  bool wants(const Case& item, const Selection& selection) const {
    const bool takes_none_of_op = is_given_ && !limited_.contains(item.op);
    return selection.wants(item, judge_) && (item.needs.empty() || !takes_none_of_op);
  }

 private:
  bool is_given_;
  Judge judge_;
  std::set<const Op*> limited_;
};

}  // namespace

int cases_command(const Options& options) {
  const Selection selection = selection_of(options);
  check_output_paths(options);
  std::size_t count = 0;
  std::optional<Case> last;
  const TakesOption takes(options.takes, selection.ops);
  CaseStream cases(options.case_files);
  cases.decode_only(selection.ops);
  if (selection.skip_tags.empty()) cases.keep_to(selection.ops);
  cases.add_full_phones();
  while (auto item = cases.next()) {
    if (options.api) item->levels = item->levels & selection.levels;
    if (item->levels.empty() || !takes.wants(*item, selection)) continue;
    const bool is_needed = options.extract.empty() || count == 0;
    if (item->full_phone && is_needed) item = make_full_phone(*item, item->levels.last);
    if (options.extract.empty()) print(case_line(*item) + "\n");
    last = std::move(item);
    ++count;
  }
  warn_of_unused_tags(selection.skip_tags, cases.tags_seen());
  if (!last) throw Fatal("no case matches these options");
  if (options.extract.empty()) return kExitConforms;
  if (count > 1)
    throw Fatal(
        fmt::format("--extract writes one case's file, but {} match; name one with --id", count));
  if (!last->op->file || !last->decodes())
    throw Fatal(last->id + " has no file; without --extract its arguments are printed");
  write_file(options.extract, last->op->file->bytes(last->args));
  return kExitConforms;
}

int derive_command(const Options& options) {
  for (CaseStream questions({options.value}, /*needs_expect=*/false);
       const auto question = questions.next();) {
    const auto cases = answered_by_model(*question, question->levels & question->op->levels);
    if (cases.empty()) throw Fatal(question->id + ": the model has no answer on these levels");
    for (const Case& item : cases) print(case_line(item) + "\n");
  }
  return kExitConforms;
}

int ops_command(const Options& options) {
  const Selection selection = selection_of(options);
  std::size_t name_width = 0;
  std::size_t args_width = 0;
  for (const Op* op : selection.ops) {
    name_width = std::max(name_width, op->name.size());
    args_width = std::max(args_width, op->args.size());
  }
  for (const Op* op : selection.ops) {
    if ((op->levels & selection.levels).empty()) continue;
    print(fmt::format("{:<{}}  {:<5}  {:<{}}  {}\n", op->name, name_width, to_string(op->levels),
                      op->args, args_width, op->doc));
    if (options.op_globs.empty()) continue;
    for (const TakeChoices::Choice& choice : op->takes.choices) {
      if ((choice.levels & selection.levels).empty()) continue;
      print(fmt::format("{:<{}}  {:<5}  {}\n", "  takes", name_width, to_string(choice.levels),
                        choice.name));
    }
  }
  return kExitConforms;
}

}  // namespace uidspec
