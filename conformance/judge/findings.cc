#include "judge/findings.h"

#include <algorithm>
#include <bit>
#include <set>
#include <utility>

namespace uidspec {
namespace {

// A bug that has shown itself in this many shapes stands for all the others. Without that, one
// whose message holds a package's name would be a new finding for ever.
constexpr std::size_t kOutlinesOfBroadSymptom = 8;
constexpr std::size_t kSymptomsOfBroadKind = 16;

constexpr std::size_t kNewFindingsPerOp = 100;
constexpr std::size_t kMostVariants = 20000;

// The work that shrinking may spend on finding old findings again: so much for each group, and then
// these parts of the work on new inputs.
constexpr std::size_t kWasteOnNewFeatures = 6000;
constexpr std::size_t kWasteOnNewVariants = 500;
constexpr std::size_t kWasteOnLargeFiles = 2000;  // For the whole op.
constexpr std::size_t kPartForNewVariants = 4;
constexpr std::size_t kPartForOldVariants = 10;

bool has_same_symptom(const Finding& old, const Finding& other, int level) {
  return old.op == other.op && old.symptom == other.symptom && !old.right_on[level];
}

bool is_same_finding(const Finding& old, const Finding& other, int level) {
  // A port may decline quirks. So a wrong user for uid -5, which is one, must not stand for a
  // wrong user for uid 5.
  if (!has_same_symptom(old, other, level) || old.tier > other.tier) return false;
  if (!other.is_shrunk || other.follows_wrong_step) return true;
  if (old.follows_wrong_step || old.order_of_size != other.order_of_size) return false;
  return old.is_shrunk ? are_alike(old.trigger, other.trigger) : old.is_known;
}

// The known findings come first in the list, so the first match is a known one if any is.
template <typename Matches>
std::optional<std::size_t> first_finding(const std::vector<Finding>& all, const Matches& matches) {
  const auto found = std::find_if(all.begin(), all.end(), matches);
  return found == all.end() ? std::nullopt : std::optional<std::size_t>(found - all.begin());
}

Finding finding_like(const Judge& judge, const Case& item, const Difference& difference) {
  return {.op = std::string(item.op->name),
          .kind = difference.kind,
          .symptom = difference.symptom,
          .tier = judge.tier(item),
          .follows_wrong_step = difference.follows_wrong_step};
}

}  // namespace

Finding Finding::of(const Judge& judge, const Shrunk& shrunk) {
  const Case& item = *shrunk.suspect.item;
  Finding finding = finding_like(judge, item, shrunk.suspect.difference);
  finding.id = item.id;
  finding.trigger = shrunk.trigger;
  if (shrunk.end == Shrunk::End::kNeedsSize) finding.order_of_size = uidspec::order_of_size(item);
  finding.is_shrunk = shrunk.end != Shrunk::End::kCutShort;
  return finding;
}

Sighting::Sighting(const Judge& judge, const Case& item, const Difference& difference)
    : like(finding_like(judge, item, difference)), level(item.levels.first) {
  like.order_of_size = item.decodes() ? item.size_class() : 0;
  std::string key = like.op + ' ' + like.symptom + ' ' + std::string(tag_of(like.tier)) +
                    std::to_string(like.order_of_size) + (like.follows_wrong_step ? "+" : "");
  group = std::hash<std::string>()(key);
  Outline parts = item.op->file && !difference.path.empty()
                      ? Outline(item.tags.begin(), item.tags.end())
                      : outline_of(judge, item);
  for (Traits rest = difference.traits; rest != 0; rest &= rest - 1)
    parts.insert(std::to_string(std::countr_zero(rest)));
  std::string all = key + ':';
  for (const std::string& part : parts) {
    features.push_back(std::hash<std::string>()(std::string(key).append(" has ").append(part)));
    all.append(" ").append(part);
  }
  variant = std::hash<std::string>()(all);
}

std::optional<std::size_t> Findings::same_as(const Finding& other, int level) const {
  const auto same =
      first_finding(all_, [&](const Finding& old) { return is_same_finding(old, other, level); });
  return same ? same : broad_finding_for(other, level);
}

std::optional<std::size_t> Findings::with_symptom_of(const Finding& other, int level) const {
  return first_finding(all_,
                       [&](const Finding& old) { return has_same_symptom(old, other, level); });
}

std::optional<std::size_t> Findings::broad_finding_for(const Finding& other, int level) const {
  if (other.order_of_size > 0) return std::nullopt;
  std::size_t outlines = 0;
  std::set<std::string_view> symptoms;
  for (std::size_t i = 0; i < all_.size(); ++i) {
    const Finding& old = all_[i];
    if (old.op != other.op || old.kind != other.kind || old.tier > other.tier ||
        old.order_of_size > 0 || old.right_on[level]) {
      continue;
    }
    outlines += old.symptom == other.symptom ? 1 : 0;
    symptoms.insert(old.symptom);
    if (outlines == kOutlinesOfBroadSymptom || symptoms.size() == kSymptomsOfBroadKind) return i;
  }
  return std::nullopt;
}

std::size_t Findings::add(Finding finding) {
  all_.push_back(std::move(finding));
  return all_.size() - 1;
}

bool Findings::is_worth_shrinking(const Sighting& sighting) const {
  const Finding& like = sighting.like;
  const auto is_new_of_op = [&](const Finding& old) { return old.op == like.op && !old.is_known; };
  const std::size_t new_findings = std::count_if(all_.begin(), all_.end(), is_new_of_op);
  if (new_findings >= kNewFindingsPerOp || broad_finding_for(like, sighting.level)) return false;

  const auto of_op = work_.find(like.op);
  const Work work = of_op == work_.end() ? Work() : of_op->second;
  // Large files cost so much that those with an old symptom wait for their part of the run.
  if (like.order_of_size > 0 && with_symptom_of(like, sighting.level) &&
      work.wasted > kWasteOnLargeFiles + work.on_new_inputs / kPartForNewVariants) {
    return false;
  }

  // The first of its symptom, tier and size. A package that a full phone loses may be lost for
  // the reason that one of a small file is, or because a table has room for 256.
  const auto wasted_on_group = wasted_by_group_.find(sighting.group);
  if (wasted_on_group == wasted_by_group_.end() || !likeliest(sighting)) return true;

  // A feature that is new to the group may well be a second bug: "com.a_b" is lost, where so far
  // no lost name had an underscore.
  const auto is_new = [&](std::uint64_t feature) { return !shrunk_to_.contains(feature); };
  if (wasted_on_group->second < kWasteOnNewFeatures &&
      std::any_of(sighting.features.begin(), sighting.features.end(), is_new)) {
    return true;
  }

  // A new mix of old features is less likely to be one, and an old mix least. Each gets its part of
  // the run.
  if (shrunk_to_.contains(sighting.variant))
    return work.wasted + kWasteOnNewVariants < work.on_new_inputs / kPartForOldVariants;
  return wasted_on_group->second < kWasteOnNewVariants ||
         work.wasted < work.on_new_inputs / kPartForNewVariants;
}

void Findings::note_shrunk(const Sighting& sighting, std::size_t finding, std::size_t wasted_work) {
  wasted_by_group_[sighting.group] += wasted_work;
  work_[sighting.like.op].wasted += wasted_work;
  shrunk_to_.emplace(sighting.group, finding);
  if (shrunk_to_.size() >= kMostVariants) return;
  shrunk_to_[sighting.variant] = finding;
  for (const std::uint64_t feature : sighting.features) shrunk_to_.emplace(feature, finding);
}

std::optional<std::size_t> Findings::likeliest(const Sighting& sighting) const {
  for (const std::uint64_t key : {sighting.variant, sighting.group}) {
    const auto found = shrunk_to_.find(key);
    if (found != shrunk_to_.end() && !all_[found->second].right_on[sighting.level])
      return found->second;
  }
  const auto broad = broad_finding_for(sighting.like, sighting.level);
  return broad ? broad : with_symptom_of(sighting.like, sighting.level);
}

Json Findings::to_json() const {
  Json findings = Json::array();
  for (const Finding& each : all_) {
    findings.push_back({each.id, each.op, each.kind, each.symptom, static_cast<int>(each.tier),
                        each.order_of_size, each.trigger.outline, each.trigger.passing,
                        each.is_shrunk, each.follows_wrong_step, each.right_on.to_ullong(),
                        each.is_known});
  }
  return Json::array({std::move(findings), shrunk_to_, wasted_by_group_});
}

void Findings::load(const Json& json) {
  all_.clear();
  for (const Json& each : json[0]) {
    all_.push_back({each[0], each[1], each[2], each[3], static_cast<Tier>(each[4].get<int>()),
                    each[5], Trigger{each[6].get<Outline>(), each[7].get<std::set<Outline>>()},
                    each[8], each[9], LevelSet(each[10].get<std::uint64_t>()), each[11]});
  }
  json[1].get_to(shrunk_to_);
  json[2].get_to(wasted_by_group_);
}

}  // namespace uidspec
