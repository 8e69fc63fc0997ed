#include "users/laws.h"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <utility>
#include <variant>

#include "users/calls.h"

namespace uidspec::users {
namespace {

// Null stands for a user that is not started.
struct Transition {
  Action announced_by;
  std::optional<UserState> from;
  std::optional<UserState> to;
};
constexpr Transition kTransitions[] = {
    {Action::kUserStarted, std::nullopt, UserState::kBooting},
    {Action::kUserStarted, UserState::kStopping, UserState::kRunning},
    {Action::kUserStarted, UserState::kShutdown, UserState::kBooting},
    {Action::kBootCompleted, UserState::kBooting, UserState::kRunning},
    {Action::kUserStopping, UserState::kBooting, UserState::kStopping},
    {Action::kUserStopping, UserState::kRunning, UserState::kStopping},
    {Action::kShutdown, UserState::kStopping, UserState::kShutdown},
    {Action::kUserStopped, UserState::kShutdown, std::nullopt},
};

// Makes the change that `broadcast` announces, if it announces any. False if that is not legal.
bool follow(const Broadcast& broadcast, View::States& states) {
  const UserId user = broadcast.about.value_or(broadcast.to);
  auto place = states.begin();
  while (place != states.end() && place->first < user) ++place;
  std::optional<UserState> from;
  if (place != states.end() && place->first == user) from = place->second;
  bool announces = false;
  for (const Transition& transition : kTransitions) {
    if (transition.announced_by != broadcast.action) continue;
    announces = true;
    if (transition.from != from) continue;
    if (from) place = states.erase(place);
    if (transition.to) states.emplace(place, user, *transition.to);
    return true;
  }
  return !announces;
}

// The items that may change a view without a broadcast. After any other silent item the view is not
// read again; a change that should not have happened then shows at the next reading.
bool may_act_silently(Work work) {
  return work == Work::kDialogShown || work == Work::kInitializeDone || work == Work::kDeleteUser ||
         work == Work::kStartProfiles || work == Work::kIdle;
}

}  // namespace

Laws::Laws(const DeviceConfig& config, Exceptions exceptions, Text text)
    : config_(config), system_(config), exceptions_(exceptions), text_(text) {
  now_.read(system_);
}

BrokenLaw Laws::take(const Step& step) {
  if (caller_of(step) != nullptr) {
    call(step);
  } else if (const auto* some = std::get_if<step::Deliver>(&step)) {
    deliver(some->count);
  } else if (std::holds_alternative<step::Settle>(step)) {
    deliver(std::numeric_limits<std::uint64_t>::max());
  } else if (std::holds_alternative<step::Reboot>(step)) {
    reboot();
  } else if (std::holds_alternative<step::Files>(step)) {
    if (text_ == Text::kChecked) check_files();
  } else if (std::holds_alternative<step::Dumpsys>(step)) {
    if (text_ == Text::kChecked) check_dumpsys();
  } else if (std::holds_alternative<step::State>(step)) {
    check_change({}, false);
  } else {
    const Events events = take_step(system_, step).events;
    if (std::holds_alternative<step::ActivityIdle>(step) || !events.broadcasts.empty()) {
      check_change(events, false);
    }
  }
  return broken_;
}

void Laws::require(bool holds, const char* law, bool excepted) {
  if (holds || (excepted && exceptions_ == Exceptions::kAllowed) || broken_) return;
  broken_ = law;
}

void Laws::call(const Step& step) {
  const std::optional<Verdict> required = required_verdict(step, now_, system_, config_);
  const StepResult outcome = take_step(system_, step);
  const Verdict verdict = verdict_of(outcome);
  if (required) {
    require(verdict.accepted || !required->accepted, "a call that no rule bars succeeds");
    require(verdict == *required, "a call that a rule bars is refused as that rule says");
  }
  check_change(outcome.events, false);
  if (verdict.error) {
    require(before_ == now_ && outcome.events.broadcasts.empty(),
            "a call that fails changes nothing");
  }
  if (!verdict.accepted) return;
  require(has_taken_effect(step, outcome, now_, system_), "a call that succeeds has its effect");
  if (const auto* set = std::get_if<step::SetRestriction>(&step)) {
    boot_.restricted_a_deleted_user |= now_.find(set->user) == nullptr;
  }
  if (const auto* remove = std::get_if<step::RemoveUser>(&step)) boot_.removed.insert(remove->user);
}

void Laws::deliver(std::uint64_t count) {
  for (; count > 0 && !broken_; --count) {
    const std::vector<Work> done = system_.deliver();
    if (done.empty()) return check_settled();
    const Events events = system_.take_events();
    check_crash(done.front(), events.crashed);
    if (events.broadcasts.empty() && !may_act_silently(done.front())) continue;
    check_change(events, events.crashed);
    if (events.crashed) return;
  }
}

void Laws::reboot() {
  std::map<UserId, UserInfo> written;
  if (!system_.is_queued(Work::kWriteUser)) written = system_.users();
  system_.reboot();
  check_change(system_.take_events(), true);
  check_written_users_survive(written);
}

// Must come before the view is read again.
void Laws::check_crash(Work work, bool crashed) {
  bool excepted = work == Work::kWriteUser && boot_.restricted_a_deleted_user;
  if (work == Work::kInitializeDone && !boot_.initializing.empty()) {
    excepted = now_.find(boot_.initializing.front()) == nullptr;
    boot_.initializing.erase(boot_.initializing.begin());
  }
  if (!crashed) return;
  if (work == Work::kInitializeDone || work == Work::kContinueSwitch) {
    excepted |= std::any_of(now_.lru.begin(), now_.lru.end(), [this](UserId user) {
      const bool lacks_record = now_.is_alive(user) && now_.find(user) == nullptr;
      return user != now_.current && (lacks_record || !now_.state_of(user));
    });
  }
  require(false, "the system server never crashes", excepted);
}

// Reads the view again, and checks what has changed since the last reading.
void Laws::check_change(const Events& events, bool booted) {
  std::swap(before_, now_);
  now_.read(system_);
  remember(events);
  if (booted || before_.users != now_.users) {
    check_identities();
    check_singletons();
  }
  if (booted) check_boot();
  check_state_changes(events, booted);
  check_running();
}

void Laws::remember(const Events& events) {
  for (const auto& [action, to, about] : events.broadcasts) {
    if (action == Action::kUserInitialize) {
      boot_.initializing.push_back(to);
    } else if (action == Action::kUserStarted) {
      const View::Record* user = before_.find(to);
      if (user != nullptr && user->partial) boot_.started_in_removal.insert(to);
    } else if (action == Action::kUserStopping && about == before_.current && before_.target) {
      boot_.stopped_as_current.insert(before_.current);
    }
  }
}

void Laws::check_identities() {
  for (const View::Record& user : now_.users) {
    if (!user.is_live()) retired_.insert(user.serial);
    if (!user.is_live() && !user.has_name) retired_nameless_.insert(user.serial);
    if (const View::Record* old = before_.find(user.id)) {
      require(old->serial == user.serial, "a user keeps its serial number");
      continue;
    }
    require(user.serial == ++last_serial_, "each new user gets the next serial number");
    UserId lowest{10};
    while (!boot_.ids.insert(lowest).second) ++lowest.value;
    require(user.id == lowest, "each new user gets the lowest id that has had none in this boot");
  }
}

void Laws::check_singletons() {
  for (const auto& [flag, law] :
       {std::pair{kFlagGuest, "there is at most one live guest"},
        {kFlagManagedProfile, "there is at most one live managed profile"}}) {
    int live = 0;
    int returned = 0;
    for (const View::Record& user : now_.users) {
      if (!user.is_live() || !user.has(flag)) continue;
      ++live;
      if (retired_nameless_.contains(user.serial)) ++returned;
    }
    require(live <= 1, law, live - returned <= 1);
  }
}

void Laws::check_boot() {
  boot_ = {};
  for (const View::Record& user : now_.users) {
    boot_.ids.insert(user.id);
    require(!retired_.contains(user.serial), "a removed user never comes back",
            retired_nameless_.contains(user.serial));
  }
  if (text_ == Text::kChecked) check_files();
}

void Laws::check_state_changes(const Events& events, bool booted) {
  announced_ = before_.started;
  for (const Broadcast& broadcast : events.broadcasts) {
    if (booted && broadcast.action == Action::kUserStarted && broadcast.to == kUserSystem) {
      announced_.clear();
    }
    require(follow(broadcast, announced_), "only legal state changes occur");
  }
  require(announced_ == now_.started, "every state change is broadcast");
}

void Laws::check_running() {
  const View::Record* owner = now_.find(kUserSystem);
  require(owner != nullptr && owner->is_live() && now_.is_alive(kUserSystem),
          "user 0 is never removed or stopped");
  const std::set<UserId>& stopped_as_current = boot_.stopped_as_current;
  const bool current_was_stopped = stopped_as_current.contains(now_.current);
  require(now_.is_alive(now_.current), "the current user is booting or running",
          current_was_stopped);
  require(!now_.lru.empty() && now_.lru.back() == now_.current,
          "the current user is last in the LRU", current_was_stopped);
  for (const UserId user : now_.lru) {
    if (now_.state_of(user)) continue;
    require(false, "the LRU holds only started users", stopped_as_current.contains(user));
  }
  for (const auto& [user, state] : now_.started) {
    require(std::count(now_.lru.begin(), now_.lru.end(), user) == 1,
            "each started user is in the LRU once");
    if (now_.find(user) != nullptr) continue;
    require(false, "a started user exists", boot_.started_in_removal.contains(user));
  }
}

void Laws::check_settled() {
  for (const auto& [user, state] : now_.started) {
    require(state == UserState::kRunning, "every start and every stop comes to an end");
  }
  for (const UserId user : boot_.removed) {
    if (now_.find(user) == nullptr) continue;
    require(false, "every removal comes to an end", boot_.started_in_removal.contains(user));
  }
}

BrokenLaw check_laws(const Scenario& scenario, Exceptions exceptions) {
  Laws laws(scenario.config, exceptions);
  for (std::size_t index = 0; index < scenario.steps.size(); ++index) {
    if (const BrokenLaw broken = laws.take(scenario.steps[index])) {
      return "step " + std::to_string(index) + ": " + *broken;
    }
  }
  return std::nullopt;
}

}  // namespace uidspec::users
