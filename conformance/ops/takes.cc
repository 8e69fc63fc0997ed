#include "ops/takes.h"

#include <algorithm>

namespace uidspec {
namespace {

tl::unexpected<std::string> refusal_with_choices(std::string problem, const TakeChoices& choices) {
  if (choices.choices.empty()) return tl::unexpected<std::string>("this op is only taken whole");
  const char* separator = "; a port can take ";
  for (const TakeChoices::Choice& choice : choices.choices) {
    problem.append(separator).append("'").append(choice.name).append("'");
    separator = ", ";
  }
  return tl::unexpected<std::string>(std::move(problem));
}

}  // namespace

tl::expected<Takes, std::string> Takes::parse(const std::vector<std::string>& spellings,
                                              const TakeChoices& choices) {
  if (spellings.empty()) return refusal_with_choices("the list is empty", choices);
  Takes takes;
  takes.names_.emplace();
  for (const std::string& spelling : spellings) {
    std::string name = choices.respell != nullptr ? choices.respell(spelling) : spelling;
    const auto is_it = [&](const TakeChoices::Choice& choice) { return choice.name == name; };
    if (std::none_of(choices.choices.begin(), choices.choices.end(), is_it)) {
      return refusal_with_choices("'" + spelling + "' is unknown", choices);
    }
    takes.names_->insert(std::move(name));
  }
  return takes;
}

bool Takes::allows(const std::vector<std::string>& needs) const {
  return std::all_of(needs.begin(), needs.end(),
                     [this](const std::string& need) { return allows(need); });
}

}  // namespace uidspec
