// A subject's Step is a std::variant of structs, each with its "do" as `kName`.
#pragma once

#include <array>
#include <string_view>
#include <variant>

namespace uidspec::scenario {

template <typename Step>
inline constexpr auto kStepNames = nullptr;

template <typename... Kinds>
inline constexpr std::array kStepNames<std::variant<Kinds...>> = {Kinds::kName...};

// Such as "create_user".
template <typename Step>
std::string_view step_name(const Step& step) {
  return kStepNames<Step>[step.index()];
}

// The steps that every subject has.
struct Reboot {
  static constexpr std::string_view kName = "reboot";
};
struct GetState {
  static constexpr std::string_view kName = "state";
};

}  // namespace uidspec::scenario
