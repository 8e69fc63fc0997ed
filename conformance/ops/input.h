// One input of an op, with what it was made from and what may be asked of a port for it.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "ops/random.h"
#include "ops/tier.h"
#include "protocol/answer.h"

namespace uidspec {

// The tag of a `strict` input that is required of a port which names all that the input needs, as
// the output of `top` is of a port that takes `top`.
inline constexpr std::string_view kIfTakenTag = "if-taken";

// The right answer to one input, and which ports it may be asked of.
struct Assessment {
  Answer answer;
  Tier tier = Tier::kRequired;
  std::vector<std::string> tags;   // Besides the tier's, such as "abx" and "damaged".
  std::vector<std::string> needs;  // Names of the op's TakeChoices.
};

class Origin;

struct Input {
  Json args;
  std::shared_ptr<const Origin> origin;  // Null if there are only the arguments.
};

// Tries one candidate; true means that it was taken and that no more are wanted.
using InputOffer = std::function<bool(Input candidate)>;

// What an input was made from, such as a made-up device and a command. Changing the device and
// printing it again gives only inputs that Android could print too; changing the text would not.
// An Origin never changes, and is for the one level that its input was made for.
class Origin {
 public:
  virtual ~Origin() = default;

  // From what the device holds. The model's reader has no part in it.
  virtual Assessment assessment() const = 0;

  // The input for a device that is a small change away.
  virtual Input mutate(gen::Random& random) const = 0;

  // As a Shrinker, with the inputs for simpler devices.
  virtual bool shrink(const InputOffer& offer) const = 0;
};

// Completes an Op's `generate` from a function that needs only the level.
template <typename Generate>
auto by_level(Generate generate) {
  return [generate](gen::Random& random, const auto& wish) {
    return Input{generate(random, wish.api)};
  };
}

}  // namespace uidspec
