// How much may be required of a port for one input. docs/protocol.md#tiers says which inputs belong
// where.
#pragma once

#include <string_view>

namespace uidspec {

// From the most required to the least.
enum class Tier {
  kRequired,     // Android's own answer, on an input that a device can meet.
  kQuirk,        // Android's own answer, but an accident that a sensible port may decline.
  kStrict,       // Good manners beyond Android. Always asked, but compared only with --strict.
  kUnspecified,  // Nothing fixes an answer, so it is not asked.
};

// The tag that marks a case of this tier. Empty for kRequired.
constexpr std::string_view tag_of(Tier tier) {
  switch (tier) {
    case Tier::kQuirk:
      return "quirk";
    case Tier::kStrict:
      return "strict";
    case Tier::kUnspecified:
      return "unspecified";
    case Tier::kRequired:
      break;
  }
  return "";
}

constexpr Tier quirk_if(bool is_accident) { return is_accident ? Tier::kQuirk : Tier::kRequired; }

}  // namespace uidspec
