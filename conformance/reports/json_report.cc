#include "reports/reports.h"

namespace uidspec {
namespace {

constexpr int kReportFormat = 1;

Json tally_json(const Tally& tally) {
  return {{"passed", tally.passed},      {"failed", tally.failed},
          {"known", tally.known},        {"skipped", tally.skipped},
          {"not_run", tally.not_run},    {"not_compared", tally.not_compared},
          {"compared", tally.compared()}};
}

}  // namespace

std::string json_report(const Results& results) {
  Json report;
  report["format"] = kReportFormat;
  report["uidspec"] = UIDSPEC_VERSION;
  report["adapter"] = {{"name", results.adapter.name},
                       {"api", {results.adapter.levels.first, results.adapter.levels.last}}};
  report["adapter"]["fields"] = results.adapter.fields;
  report["adapter"]["takes"] = results.adapter.takes;
  report["adapter"]["skip_tags"] = results.adapter.skip_tags;
  report["exit_status"] = results.exit_status();
  report["total"] = tally_json(results.total());
  report["ops"] = Json::object();
  for (const auto& [name, op] : results.ops) {
    Json& entry = report["ops"][std::string(name)] = tally_json(op.total());
    for (std::size_t api = 0; api < op.by_level.size(); ++api) {
      const Tally& tally = op.by_level[api];
      if (tally.all() == 0) continue;
      entry["by_api"][std::to_string(api)] = tally_json(tally);
    }
  }
  report["unimplemented"] = Json::object();
  for (const auto& [name, count] : results.unimplemented) {
    report["unimplemented"][std::string(name)] = count;
  }
  report["not_taken"] = Json::object();
  for (const auto& [name, count] : results.cases_not_taken) {
    report["not_taken"][std::string(name)] = count;
  }
  report["failures"] = Json::array();
  for (const Failure& failure : results.failures) report["failures"].push_back(failure.to_json());
  report["complaints"] = results.complaints;
  report["warnings"] = results.warnings;
  report["restarts"] = results.restarts;
  report["complete"] = !results.interrupted && results.bad_case.empty();
  return dump_json(report) + "\n";
}

}  // namespace uidspec
