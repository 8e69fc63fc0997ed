#include "ops/scenario/subject.h"

#include <optional>
#include <set>

#include "ops/input.h"
#include "ops/scenario/shrink.h"

namespace uidspec::scenario {
namespace {

const std::string& name_in(const Json& step) { return step["do"].get_ref<const std::string&>(); }

std::optional<StepView> show_step(const Json& args, std::size_t index) {
  const Json& steps = args["steps"];
  if (index >= steps.size()) return std::nullopt;
  return StepView{name_in(steps[index]), "steps[" + std::to_string(index) + "] of " +
                                             std::to_string(steps.size()) + ": " +
                                             dump_json(steps[index])};
}

std::vector<std::string> steps_needed(const Json& args) {
  std::set<std::string> names;
  for (const Json& step : args["steps"]) names.insert(name_in(step));
  return {names.begin(), names.end()};
}

TakeChoices choices_of(const Subject& subject) {
  TakeChoices takes;
  for (const std::string_view name : subject.steps) {
    Levels levels = subject.levels;
    for (const TakeChoices::Choice& later : subject.later_steps) {
      if (later.name == name) levels = levels & later.levels;
    }
    takes.choices.push_back({std::string(name), levels});
  }
  return takes;
}

// A scenario, and the levels that have all its steps.
struct Decoded {
  std::shared_ptr<AnyScenario> scenario;
  Levels levels;
  std::string newest_step;  // The one that decides the first level.
};

Decoded decode(const Subject& subject, const Arg& args) {
  Decoded decoded{subject.make(), subject.levels, ""};
  Fields fields(args);
  decoded.scenario->describe(fields);
  fields.finish();
  for (const TakeChoices::Choice& later : subject.later_steps) {
    for (const Json& step : args.json()["steps"]) {
      if (name_in(step) != later.name || later.levels.first <= decoded.levels.first) continue;
      decoded.levels.first = later.levels.first;
      decoded.newest_step = later.name;
    }
  }
  return decoded;
}

Answer answer(const Decoded& decoded, ApiLevel api) {
  if (!decoded.newest_step.empty() && api.value < decoded.levels.first) {
    return Answer::skip(decoded.newest_step + " needs API " + std::to_string(decoded.levels.first));
  }
  Json results;
  decoded.scenario->play(api, Writer(results).array());
  return Answer::ok(std::move(results));
}

// Which creations succeed, and so which ids they get, depends on the level, which a shrinker is not
// told. So these are the creations of every level.
std::set<Creation> all_creations(const Decoded& decoded) {
  std::set<Creation> all;
  for (int level = decoded.levels.first; level <= decoded.levels.last; ++level) {
    for (const Creation& made : decoded.scenario->creations(ApiLevel{level})) all.insert(made);
  }
  return all;
}

}  // namespace

std::vector<Op> ops_of(Subject subject) {
  const auto kept = std::make_shared<const Subject>(std::move(subject));
  std::vector<Op> ops(1);
  Op& op = ops.front();
  op.name = kept->name;
  op.levels = kept->levels;
  op.args = kept->args;
  op.doc = kept->doc;
  op.result_paths = kept->result_paths;
  op.takes = choices_of(*kept);
  op.scenario = ScenarioParts{show_step, steps_needed};
  op.decode = [kept](const Arg& args) -> Call {
    return [decoded = decode(*kept, args)](ApiLevel api) { return answer(decoded, api); };
  };
  op.tier = [kept](const Json& args, ApiLevel api) {
    const Decoded decoded = decode(*kept, Arg(args, "args"));
    return decoded.levels.contains(api.value) ? decoded.scenario->tier(api) : Tier::kUnspecified;
  };
  op.generate = [kept](gen::Random& random, const Wish& wish) {
    const std::unique_ptr<AnyScenario> made = kept->make();
    made->generate(random, wish);
    Input input;
    Fields fields{Writer(input.args)};
    made->describe(fields);
    return input;
  };
  op.shrink = [kept](const Json& args, const Offer& offer) {
    for (const Creation& made : all_creations(decode(*kept, Arg(args, "args")))) {
      if (offer(without_user(args, made))) return true;
    }
    return shrink_parts(*kept, args, offer);
  };
  return ops;
}

}  // namespace uidspec::scenario
