#include "judge/judge.h"

namespace uidspec {
namespace {

bool has_spellings(const Op& op) { return op.file && op.file->respell; }

bool is_packed(const Op& op) { return op.file && op.file->unpack; }

}  // namespace

tl::expected<void, std::string> Judge::limit_to_fields(const Op& op,
                                                       const std::vector<std::string>& paths) {
  auto fields = ResultParts::parse(paths, ResultShape(op.result_paths));
  if (!fields) {
    const std::string parts =
        op.result_paths.empty() ? "it is a plain value" : "see " + std::string(op.doc);
    return tl::unexpected<std::string>("the fields of " + std::string(op.name) + ": " +
                                       fields.error() + "; " + parts);
  }
  fields_.insert_or_assign(&op, std::move(*fields));
  return {};
}

tl::expected<void, std::string> Judge::limit_to_takes(const Op& op,
                                                      const std::vector<std::string>& spellings) {
  auto takes = Takes::parse(spellings, op.takes);
  if (!takes) {
    return tl::unexpected<std::string>("the takes of " + std::string(op.name) + ": " +
                                       takes.error());
  }
  takes_.insert_or_assign(&op, std::move(*takes));
  return {};
}

const Takes& Judge::takes(const Op& op) const {
  static const Takes unsaid;
  const auto found = takes_.find(&op);
  return found == takes_.end() ? unsaid : found->second;
}

Tier Judge::tier(const Case& item) const {
  const bool is_wanted = item.tier() == Tier::kStrict && item.has_tag(kIfTakenTag) &&
                         takes(*item.op).names(item.needs);
  return is_wanted ? Tier::kRequired : item.tier();
}

bool Judge::has_fields_of(const Case& item) const {
  const auto fields = fields_.find(item.op);
  return fields == fields_.end() ||
         fields->second.reach(readable_result(*item.op, item.expect.value));
}

bool Judge::fails(const Case& item, const Outcome& outcome) const {
  if (!outcome.answered()) return outcome.is_fault();
  return !outcome.skipped() && compares(item) && !accepts(item, item.expect, outcome.answer);
}

bool Judge::accepts(const Case& item, const Answer& expected, const Answer& actual) const {
  if (agrees(expected, actual)) return true;
  if (expected.kind != Answer::Kind::kOk || actual.kind != Answer::Kind::kOk) return false;
  if (!has_spellings(*item.op) && !is_packed(*item.op) && !fields_.contains(item.op)) return false;
  const Compared both = comparable(item, expected.value, actual.value);
  return same_json(both.expected, both.actual);
}

Judge::Compared Judge::comparable(const Case& item, const Json& expected,
                                  const Json& actual) const {
  const Op& op = *item.op;
  Compared both{readable_result(op, expected), readable_result(op, actual)};
  if (has_spellings(op) && item.decodes()) op.file->respell(item.args, both.expected, both.actual);
  const auto fields = fields_.find(&op);
  if (fields == fields_.end()) return both;
  return {fields->second.select(both.expected), fields->second.select(both.actual)};
}

Json readable_result(const Op& op, const Json& result) {
  return is_packed(op) ? op.file->unpack(result) : result;
}

}  // namespace uidspec
