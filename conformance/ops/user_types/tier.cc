#include "ops/user_types/tier.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

namespace uidspec::user_types {
namespace {

// From 10 to 21472: the ids that every level has.
constexpr std::int64_t kIdsOfOneBoot = 21463;

bool is_printable_ascii(const std::string& text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return c >= ' ' && c <= '~'; });
}

// Takes the steps of one scenario, and gives the tier of each.
class TierFinder {
 public:
  explicit TierFinder(UserManager& device) : device_(device) {}

  Tier operator()(const step::CreateUser& s) {
    const User* parent = device_.find(s.parent);
    const bool had_group = parent != nullptr && parent->profile_group;
    const Created made = std::get<Created>(take_step(device_, s));
    if (s.name && !is_printable_ascii(*s.name)) return Tier::kUnspecified;
    if (!made) return tier_of_refusal(s, made.error(), parent);
    if (made->type == UserType::kDemo) demos_.insert(made->id);
    const Tier of_id = tier_of_ids(*made, 1);
    if (parent == nullptr) return of_id;
    const bool adopts_orphans = !had_group && device_.profiles_of(*parent).size() > 1;
    return std::max(of_id, quirk_if(parent->partial || adopts_orphans));
  }

  Tier operator()(const step::RemoveUser& s) {
    const std::vector<UserId> profiles = profiles_of(s.user);
    const std::int32_t flags = flags_of(s.user);
    const bool removed = std::get<bool>(take_step(device_, s));
    const bool lost_profiles = profiles_of(s.user) != profiles;  // Or the user itself.
    recycling_is_uncertain_ |= s.stall && (removed || lost_profiles);
    recycling_is_uncertain_ |= lost_profiles && profiles.size() > 1;
    if (removed) return tier_of_removal(s.user, profiles);
    return quirk_if(lost_profiles || flags_of(s.user) != flags);
  }

  Tier operator()(const step::RemoveWhenPossible& s) {
    const std::vector<UserId> profiles = profiles_of(s.user);
    const bool removed = std::get<RemoveResult>(take_step(device_, s)) == RemoveResult::kRemoved;
    recycling_is_uncertain_ |= removed && profiles.size() > 1;
    return removed ? tier_of_removal(s.user, profiles) : Tier::kRequired;
  }

  // Android has many more keys than the seven that are modelled, and would store those.
  Tier operator()(const step::SetRestriction& s) {
    take_step(device_, s);
    return knows_restriction(s.key, kLastApi) ? Tier::kRequired : Tier::kUnspecified;
  }

  Tier operator()(step::Churn s) {
    if (device_.has_restriction(kUserSystem, "no_remove_user")) return Tier::kUnspecified;
    const StepResult result = take_step(device_, s);
    const User* last = created_by(result);
    return last != nullptr ? tier_of_ids(*last, s.rounds) : Tier::kUnspecified;
  }

  Tier operator()(step::Reboot) {
    std::vector<UserId> before;
    bool loses_a_name = false;
    for (const auto& [id, user] : device_.users()) before.push_back(id);
    for (const auto& [id, user] : device_.users()) loses_a_name |= user.name == "";
    device_.reboot();
    lowest_purged_.reset();
    for (const UserId id : before) {
      if (device_.find(id) != nullptr) continue;
      demos_.erase(id);
      if (!lowest_purged_) lowest_purged_ = id;
    }
    ids_used_ = std::ssize(before) - 1;
    recycling_is_uncertain_ = false;
    return quirk_if(loses_a_name);
  }

  template <typename Other>
  Tier operator()(const Other& s) {
    take_step(device_, s);
    return Tier::kRequired;
  }

 private:
  Tier tier_of_refusal(const NewUser& request, Refusal refusal, const User* parent) const {
    if (refusal == Refusal::kNoIdAvailable) return Tier::kUnspecified;
    // Whether a partial user's restriction binds depends on when Android last listed its users.
    if (refusal == Refusal::kPrivateProfile && parent != nullptr && parent->partial) {
      return Tier::kUnspecified;
    }
    return quirk_if(refusal == Refusal::kMaxUsers && has_room_without_demo_users(request));
  }

  // Demo users are not bound by the user limit, yet count towards it.
  bool has_room_without_demo_users(const NewUser& request) const {
    if (demos_.empty() || request.type == "full.GUEST" || request.type == "full.DEMO") return false;
    int counted = 0;
    for (const auto& [id, user] : device_.users()) {
      counted += !user.partial && user.type != UserType::kGuest ? 1 : 0;
    }
    const int others = counted - static_cast<int>(demos_.size());
    const int limit = device_.config().max_users;
    return counted >= limit &&
           (others < limit || (others == 1 && request.type == "profile.MANAGED"));
  }

  // Of a step that has taken `count` ids, the last for `user`.
  Tier tier_of_ids(const User& user, std::int32_t count) {
    ids_used_ += count;
    if (recycling_is_uncertain_ && ids_used_ > kIdsOfOneBoot) return Tier::kUnspecified;
    return quirk_if(lowest_purged_ && (user.id > *lowest_purged_ || ids_used_ > kIdsOfOneBoot));
  }

  // From API 34 a profile outlives its parent only by accident.
  Tier tier_of_removal(UserId removed, const std::vector<UserId>& profiles) {
    demos_.erase(removed);
    const bool one_is_left = std::any_of(profiles.begin(), profiles.end(), [this](UserId id) {
      return device_.find(id) != nullptr && !device_.find(id)->partial;
    });
    return quirk_if(one_is_left && device_.api() >= ApiLevel{34});
  }

  std::vector<UserId> profiles_of(UserId id) const {
    const User* user = device_.find(id);
    return user != nullptr ? device_.profiles_of(*user) : std::vector<UserId>{};
  }

  std::int32_t flags_of(UserId id) const {
    const User* user = device_.find(id);
    return user != nullptr ? user->flags : 0;
  }

  UserManager& device_;
  std::set<UserId> demos_;  // That are not partial.
  // Since the last boot:
  std::optional<UserId> lowest_purged_;
  std::int64_t ids_used_ = 0;
  // Android takes a partial user for a live one once it has forgotten the id's retirement, and
  // which of a parent's profiles it forgets first depends on the order of a loop.
  bool recycling_is_uncertain_ = false;
};

}  // namespace

Tier tier_of(const Scenario& scenario, ApiLevel api) {
  UserManager device = UserManager::first_boot(api, scenario.config).value();
  TierFinder finder(device);
  Tier tier = Tier::kRequired;
  for (const Step& step : scenario.steps) {
    tier = std::max(tier, std::visit(finder, step));
    if (tier == Tier::kUnspecified) break;
  }
  return tier;
}

}  // namespace uidspec::user_types
