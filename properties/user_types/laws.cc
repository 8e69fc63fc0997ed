#include "user_types/laws.h"

#include <algorithm>
#include <variant>

namespace uidspec::user_types {
namespace {

bool is_success(const StepResult& outcome) {
  if (const auto* result = std::get_if<RemoveResult>(&outcome)) {
    return *result == RemoveResult::kRemoved;
  }
  if (const auto* result = std::get_if<bool>(&outcome)) return *result;
  return created_by(outcome) != nullptr;
}

}  // namespace

const char* Laws::take(const Step& step) {
  outcome_ = take_step(device_, step);
  const StepResult expected = ledger_.enter(step);
  if (is_success(expected) && !is_success(outcome_)) return "a call that no rule bars succeeds";
  if (!is_success(expected) && is_success(outcome_)) return "a call that a rule bars is refused";
  if (outcome_ != expected) return "a call gives the new user, or the first reason to refuse";

  const auto same = [](const User& user, const auto& entry) { return user == entry.second; };
  if (device_.current_user() != ledger_.current() ||
      !std::equal(ledger_.users().begin(), ledger_.users().end(), device_.users().begin(),
                  device_.users().end(), same)) {
    return "a step changes the records that it must, and no others";
  }
  if (std::holds_alternative<step::List>(step) && device_.list_users() != ledger_.list()) {
    return "the list shows each live user";
  }
  return std::holds_alternative<step::State>(step) ? check_invariants() : nullptr;
}

// What must follow from the rules, should the model and the ledger share a mistake.
const char* Laws::check_invariants() const {
  for (const UserId id : {kUserSystem, device_.current_user()}) {
    const User* user = device_.find(id);
    if (user == nullptr || user->partial || user->has(users::kFlagProfile)) {
      return "user 0 and the current user are live, and no profiles";
    }
  }
  int guests = 0;
  int main_users = 0;
  for (const auto& [id, user] : device_.users()) {
    if (user.partial) continue;
    if (user.type == UserType::kGuest && !user.guest_to_remove) ++guests;
    if (user.has(users::kFlagMain)) ++main_users;
  }
  if (guests > 1) return "there is at most one live guest that is not marked";
  if (main_users > 1 && device_.api() >= ApiLevel{35}) return "from API 35 there is one main user";
  return nullptr;
}

}  // namespace uidspec::user_types
