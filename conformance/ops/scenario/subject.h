// The frame of the ops that take {"steps": [{"do": ...}, ...]} and answer with one result a step.
// A subject says what its steps and fields are and how its model takes them. The frame makes the op
// of that: decoding, shrinking, showing a step, and the steps that a port can take.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ops/op.h"
#include "ops/scenario/fields.h"

namespace uidspec::scenario {

// The index of a step that makes a user, and that user.
using Creation = std::pair<std::size_t, UserId>;

// One scenario of a subject: a device and its steps. Each level given to it has all those steps.
class AnyScenario {
 public:
  virtual ~AnyScenario() = default;

  // Describes the op's arguments, with Fields::steps among them.
  virtual void describe(Fields& args) = 0;

  // Becomes a scenario that is chosen to find bugs.
  virtual void generate(gen::Random& random, const Wish& wish) = 0;

  // Takes the steps on a new device, and appends the result of each to `results`.
  virtual void play(ApiLevel api, Writer results) const = 0;

  virtual Tier tier(ApiLevel api) const = 0;

  // For steps that name users by "user_id" and "parent_id": lets shrinking drop a whole user.
  virtual std::vector<Creation> creations(ApiLevel /*api*/) const { return {}; }
};

// Like a Shrinker, for the text of a file.
using FileShrinker = bool (*)(const std::string& text,
                              const std::function<bool(std::string candidate)>& offer);

struct Subject {
  // As in Op.
  std::string_view name;
  Levels levels;
  std::string_view args;
  std::string_view doc;
  std::vector<std::string_view> result_paths;

  std::span<const std::string_view> steps;
  std::vector<TakeChoices::Choice> later_steps;  // Those of `steps` that the first levels lack.

  std::unique_ptr<AnyScenario> (*make)();

  // Whether shrinking leaves strings and numbers as they are. Cutting "com.a" to "com" would trade
  // a difference for one about bad names.
  bool keeps_values = false;
  FileShrinker shrink_file = nullptr;  // Is tried on each string that is kept.
};

// For Subject::make.
template <typename Scenario>
std::unique_ptr<AnyScenario> make() {
  return std::make_unique<Scenario>();
}

// The subject's one op, for the registry.
std::vector<Op> ops_of(Subject subject);

}  // namespace uidspec::scenario
