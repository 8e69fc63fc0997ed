#include "judge/judge.h"

namespace uidspec {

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

bool Judge::fails(const Case& item, const Outcome& outcome) const {
  if (!outcome.answered()) return outcome.is_fault();
  return !outcome.skipped() && compares(item) && !accepts(item, item.expect, outcome.answer);
}

bool Judge::accepts(const Case& item, const Answer& expected, const Answer& actual) const {
  if (agrees(expected, actual)) return true;
  if (expected.kind != Answer::Kind::kOk || actual.kind != Answer::Kind::kOk) return false;
  if (!item.op->respell && !fields_.contains(item.op)) return false;
  const Compared both = comparable(item, expected.value, actual.value);
  return same_json(both.expected, both.actual);
}

Judge::Compared Judge::comparable(const Case& item, const Json& expected,
                                  const Json& actual) const {
  Json respelled = actual;
  if (item.op->respell && item.decodes()) item.op->respell(item.args, expected, respelled);
  const auto fields = fields_.find(item.op);
  if (fields == fields_.end()) return {expected, std::move(respelled)};
  return {fields->second.select(expected), fields->second.select(respelled)};
}

}  // namespace uidspec
