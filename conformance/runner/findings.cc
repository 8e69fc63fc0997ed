#include "runner/findings.h"

#include <algorithm>

namespace uidspec {
namespace {

constexpr std::size_t kKindsPerOp = 20;
constexpr std::size_t kSymptomsShownPerKind = 5;
constexpr std::size_t kOutlinesShownPerKind = 3;
constexpr std::size_t kTriesPerKind = 400;
// After this much shrinking, a kind is searched only for new symptoms.
constexpr std::size_t kEffortPerKind = 4000;
// Most large files fail for a reason that a small one has too, so several are tried.
constexpr std::size_t kLargeFilesTriedPerKind = 6;

// A value without its details. A number keeps its sign, its ten-thousands, and whether it has
// more digits than those.
std::string outline_of(const Json& value) {
  if (value.is_string()) return pattern_of(value.get_ref<const std::string&>());
  std::string outline;
  if (value.is_number_integer()) {
    const auto number = value.get<std::int64_t>();
    return std::to_string(number / 10000 % 10) + (number < 0 ? "-" : "") +
           (number / 100000 != 0 ? "+" : "");
  }
  if (!value.is_object()) return value.type_name();
  for (const auto& member : value.items())
    outline += member.key() + "=" + outline_of(member.value()) + ",";
  return outline;
}

// What two inputs that show the same bug are likely to share once they are shrunk.
std::string outline_of(const Case& item) {
  std::set<std::string> parts;
  if (item.op->scenario) {
    for (std::size_t i = 0; const auto step = item.op->scenario->step(item.args, i); ++i)
      parts.insert(step->name);
  } else if (item.op->file) {
    parts.insert(item.tags.begin(), item.tags.end());
  } else if (!item.op->summed_op) {
    parts.insert(outline_of(item.args));
  }
  return dump_json(parts);
}

}  // namespace

bool Findings::is_new(const Case& item, const Difference& difference) {
  auto found = kinds_.find({item.op->name, difference.kind});
  if (found == kinds_.end()) {
    if (kinds_of_op_[item.op->name] == kKindsPerOp) return false;
    ++kinds_of_op_[item.op->name];
    found = kinds_.try_emplace({item.op->name, difference.kind}).first;
  }
  Kind& kind = found->second;
  ++kind.inputs;
  if (item.size_class() > 0 && ++kind.large_files <= kLargeFilesTriedPerKind) return true;
  // The second half of the tries is kept for new symptoms, which are likelier to be new bugs.
  const auto try_once = [&](const std::string& key, std::size_t limit) {
    return kind.tried.size() < limit && kind.tried.insert(std::hash<std::string>()(key)).second;
  };
  const bool is_new_symptom = try_once(difference.symptom, kTriesPerKind);
  return try_once(difference.symptom + outline_of(item), kTriesPerKind / 2) || is_new_symptom;
}

bool Findings::is_worth_shrinking(const Case& item, const Difference& difference) const {
  const Kind& kind = kinds_.at({item.op->name, difference.kind});
  // A file that stays large when it is shrunk shows a bug of its own, whatever its symptom.
  const int size_class = item.size_class();
  if (size_class > 0 && !kind.size_classes.contains(size_class)) return true;
  const auto shown = kind.symptoms.find(difference.symptom);
  if (shown == kind.symptoms.end()) return kind.symptoms.size() < kSymptomsShownPerKind;
  // A plain bug must not hide behind its like among the quirks, which add nothing to it in turn.
  if (item.tier() != shown->second) return item.tier() < shown->second;
  return kind.shown - kind.symptoms.size() + 1 < kOutlinesShownPerKind &&
         kind.effort < kEffortPerKind;
}

bool Findings::add(const Case& item, const Difference& difference, std::size_t effort,
                   bool is_smallest) {
  Kind& kind = kinds_.at({item.op->name, difference.kind});
  kind.effort += effort;
  const auto [symptom, is_new_symptom] = kind.symptoms.try_emplace(difference.symptom, item.tier());
  const bool is_higher = item.tier() < symptom->second;
  symptom->second = std::min(symptom->second, item.tier());
  const bool is_new_outline = kind.outlines.insert(difference.symptom + outline_of(item)).second;
  const int size_class = item.size_class();
  const bool is_new_size = size_class > 0 && kind.size_classes.insert(size_class).second;
  const bool is_unlike =
      is_new_symptom || is_higher || is_new_size || (is_smallest && is_new_outline);
  kind.shown += is_unlike;
  return is_unlike;
}

}  // namespace uidspec
