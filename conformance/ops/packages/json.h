// Package scenarios and their outcomes as JSON. docs/packages.md has the shapes.
#pragma once

#include <string_view>
#include <vector>

#include "ops/packages/steps.h"
#include "ops/shrink.h"
#include "protocol/arg.h"
#include "protocol/json.h"

namespace uidspec::pm {

// Throws BadRequest, naming the step.
Scenario decode_scenario(const Arg& args);

// Arguments that decode to `scenario`, without the fields that have their default value.
Json encode_scenario(const Scenario& scenario);

Json encode_step(const Step& step);
Json encode_outcome(const Outcome& outcome);

// The Shrinker of a scenario. Drops steps, then the parts of the device and of each step, down to
// the elements and attributes of a loaded file. Names stay whole and files stay well-formed, so
// that a difference is not traded for one about bad input.
bool shrink_scenario(const Json& args, const Offer& offer);

// The parts that shared_user_scenario has too.
std::vector<Arg> items_or_none(const Arg& object, std::string_view key);
Certificate decode_certificate(const Arg& hex);
Uninstall decode_uninstall(const Arg& step);
Json encode_apk(const Apk& apk);

}  // namespace uidspec::pm
