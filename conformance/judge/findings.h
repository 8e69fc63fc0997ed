// When two failures are the same finding, and which failures are worth shrinking to find that out.
// One bug should be one finding, and must not hide another. docs/fuzzing.md#findings has the rule.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "judge/shrinking.h"

namespace uidspec {

// One symptom of one shrunk input.
struct Finding {
  static Finding of(const Judge& judge, const Shrunk& shrunk);

  std::string id;  // Of its case.
  std::string op;
  std::string kind;
  std::string symptom;
  Tier tier = Tier::kRequired;
  int order_of_size = 0;  // Above 0 only if size is its cause.
  Trigger trigger;
  bool is_shrunk = true;  // To the end. If not, its trigger is not known.
  bool follows_wrong_step = false;
  LevelSet right_on;  // The levels on which the port answers its input rightly.
  bool is_known = false;
};

// One difference of an input that has not been shrunk.
struct Sighting {
  Sighting(const Judge& judge, const Case& item, const Difference& difference);

  Finding like;  // Only its op, kind, symptom, tier and order of size.
  int level;
  std::uint64_t group;    // A hash of `like`.
  std::uint64_t variant;  // The same with the traits of the place, or else the input's outline.
  std::vector<std::uint64_t> features;  // The same with each of those by itself.
};

// Its memory is bounded, however many failures it is shown. A finding is named by its index.
class Findings {
 public:
  const std::vector<Finding>& all() const { return all_; }

  // The finding that `other`, which was seen on `level`, is the same as. A known one if possible.
  std::optional<std::size_t> same_as(const Finding& other, int level) const;

  // A finding with the op and symptom of `other` that is wrong on `level` too.
  std::optional<std::size_t> with_symptom_of(const Finding& other, int level) const;

  std::size_t add(Finding finding);

  // Takes note of the work that went into asking new inputs of `op`.
  void earn(const std::string& op, std::size_t work) { work_[op].on_new_inputs += work; }

  bool is_worth_shrinking(const Sighting& sighting) const;

  // Takes note that `sighting` was shrunk to `finding`, and of the work that found nothing new.
  void note_shrunk(const Sighting& sighting, std::size_t finding, std::size_t wasted_work);

  // The finding that `sighting` would most likely shrink to. Nothing only if the op has so many
  // findings that no more are kept, or the sighting is worth shrinking.
  std::optional<std::size_t> likeliest(const Sighting& sighting) const;

  // All but the work of this process, for the other processes of a search.
  Json to_json() const;
  void load(const Json& json);

 private:
  struct Work {
    std::size_t on_new_inputs = 0;
    std::size_t wasted = 0;
  };

  std::optional<std::size_t> broad_finding_for(const Finding& other, int level) const;

  std::vector<Finding> all_;
  std::map<std::uint64_t, std::size_t> shrunk_to_;        // By group, variant and feature.
  std::map<std::uint64_t, std::size_t> wasted_by_group_;  // Work.
  std::map<std::string, Work> work_;                      // By op.
};

}  // namespace uidspec
