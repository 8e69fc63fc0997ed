#include "users/laws.h"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

#include "uidspec/formats/user_files.h"
#include "uidspec/formats/xml.h"

namespace uidspec::users {
namespace {

bool is_live(const UserInfo& user) { return !user.partial && !user.guest_to_remove; }

bool is_up(const std::map<UserId, UserState>& states, UserId user) {
  const auto found = states.find(user);
  return found != states.end() &&
         (found->second == UserState::kBooting || found->second == UserState::kRunning);
}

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
bool follow(const Broadcast& broadcast, std::map<UserId, UserState>& states) {
  const UserId user = broadcast.about.value_or(broadcast.to);
  std::optional<UserState> from;
  if (states.contains(user)) from = states[user];
  bool announces = false;
  for (const Transition& transition : kTransitions) {
    if (transition.announced_by != broadcast.action) continue;
    announces = true;
    if (transition.from != from) continue;
    states.erase(user);
    if (transition.to) states[user] = *transition.to;
    return true;
  }
  return !announces;
}

bool name_is_altered_by_a_file(const std::string& name) {
  return name.empty() || name.find('\r') != std::string::npos || name.ends_with('\n');
}

// A strict reader refuses, or rewrites, some characters that Android 6 writes as they are.
bool name_is_well_formed(const std::string& name) {
  xml::Builder builder;
  builder.open("name").text(name).close();
  const Result<xml::Document> read = xml::decode_text(xml::write_text(builder.finish()));
  return read && read->root().text() == name;
}

}  // namespace

Laws::Laws(const DeviceConfig& config, Exceptions exceptions)
    : system_(config), exceptions_(exceptions), state_(system_), boot_{.ids = {kUserSystem}} {}

BrokenLaw Laws::take(const Step& step) {
  const auto* deliver = std::get_if<step::Deliver>(&step);
  if (deliver == nullptr && !std::holds_alternative<step::Settle>(step)) {
    take_one(step);
    return broken_;
  }
  std::uint64_t left = deliver ? deliver->count : std::numeric_limits<std::uint64_t>::max();
  for (; left > 0 && !system_.is_settled() && !broken_; --left) {
    if (take_one(step::Deliver{})) break;
  }
  return broken_;
}

bool Laws::take_one(const Step& step) {
  const bool all_was_written = !system_.is_queued(Work::kWriteUser);
  const Outcome outcome = perform(step, system_);
  const Snapshot before = std::exchange(state_, Snapshot(system_));
  const Change change{step, before, outcome, state_};
  check_crash(change);
  check_refusal(change);
  check_identities(change);
  remember(change);
  check_singletons(state_);
  check_state_changes(change);
  check_running(state_);
  if (change.booted()) check_boot(change, all_was_written);
  if (change.booted() || std::holds_alternative<step::Files>(step)) check_files(state_);
  return outcome.events.crashed;
}

void Laws::require(bool holds, const char* law, bool excepted) {
  if (holds || (excepted && exceptions_ == Exceptions::kAllowed) || broken_) return;
  broken_ = law;
}

void Laws::check_crash(const Change& change) {
  const Snapshot& before = change.before;
  const auto* delivered =
      change.outcome.result ? std::get_if<std::vector<Work>>(&*change.outcome.result) : nullptr;
  const Work work = delivered ? delivered->front() : Work::kIdle;
  bool excepted = work == Work::kWriteUser && boot_.restricted_a_deleted_user;
  if (work == Work::kInitializeDone) {
    excepted = !before.users.contains(boot_.initializing.front());
    boot_.initializing.pop_front();
  }
  if (work == Work::kInitializeDone || work == Work::kContinueSwitch) {
    excepted |= std::any_of(before.lru.begin(), before.lru.end(), [&](UserId user) {
      const bool lacks_record = is_up(before.started, user) && !before.users.contains(user);
      return user != before.current && (lacks_record || !before.started.contains(user));
    });
  }
  require(!change.outcome.events.crashed, "the system server never crashes", excepted);
}

void Laws::check_refusal(const Change& change) {
  if (change.outcome.result) return;
  require(change.before == change.after && change.outcome.events.broadcasts.empty(),
          "a call that fails changes nothing");
}

void Laws::check_identities(const Change& change) {
  for (const auto& [id, user] : change.after.users) {
    const auto old = change.before.users.find(id);
    if (old != change.before.users.end()) {
      require(old->second.serial == user.serial, "a user keeps its serial number");
      continue;
    }
    require(serials_.insert(user.serial).second, "serial numbers never repeat");
    require(boot_.ids.insert(id).second, "no user id is reused within a boot");
  }
}

void Laws::remember(const Change& change) {
  const Snapshot& before = change.before;
  for (const auto& [id, user] : change.after.users) {
    if (is_live(user)) continue;
    retired_.insert(user.serial);
    if (!user.name) retired_nameless_.insert(user.serial);
  }
  for (const auto& [action, to, about] : change.outcome.events.broadcasts) {
    if (action == Action::kUserInitialize) boot_.initializing.push_back(to);
    if (action == Action::kUserStarted && before.users.at(to).partial) {
      boot_.started_in_removal.insert(to);
    }
    if (action == Action::kUserStopping && about == before.current && before.target) {
      boot_.stopped_as_current.insert(before.current);
    }
  }
  if (const auto* set = std::get_if<step::SetRestriction>(&change.step)) {
    boot_.restricted_a_deleted_user |= change.outcome.result && !before.users.contains(set->user);
  }
  if (!change.booted()) return;
  boot_ = {};
  for (const auto& [id, user] : change.after.users) boot_.ids.insert(id);
}

void Laws::check_singletons(const Snapshot& state) {
  const auto owner = state.users.find(kUserSystem);
  require(owner != state.users.end() && is_live(owner->second) && is_up(state.started, kUserSystem),
          "user 0 is never removed or stopped");
  for (const auto& [flag, law] :
       {std::pair{kFlagGuest, "there is at most one live guest"},
        {kFlagManagedProfile, "there is at most one live managed profile"}}) {
    int live = 0;
    int returned = 0;
    for (const auto& [id, user] : state.users) {
      if (!is_live(user) || !user.has(flag)) continue;
      ++live;
      if (retired_nameless_.contains(user.serial)) ++returned;
    }
    require(live <= 1, law, live - returned <= 1);
  }
}

void Laws::check_state_changes(const Change& change) {
  std::map<UserId, UserState> states = change.before.started;
  for (const Broadcast& broadcast : change.outcome.events.broadcasts) {
    const bool begins_boot =
        broadcast.action == Action::kUserStarted && broadcast.to == kUserSystem;
    if (begins_boot && change.booted()) states.clear();
    require(follow(broadcast, states), "only legal state changes occur");
  }
  require(states == change.after.started, "every state change is broadcast");
}

void Laws::check_running(const Snapshot& state) {
  const std::set<UserId>& stopped_as_current = boot_.stopped_as_current;
  require(is_up(state.started, state.current), "the current user is booting or running",
          stopped_as_current.contains(state.current));
  require(state.lru.back() == state.current, "the current user is last in the LRU",
          stopped_as_current.contains(state.current));
  for (const UserId user : state.lru) {
    require(state.started.contains(user), "the LRU holds only started users",
            stopped_as_current.contains(user));
  }
  for (const auto& [user, run_state] : state.started) {
    require(std::count(state.lru.begin(), state.lru.end(), user) == 1,
            "each started user is in the LRU once");
    require(state.users.contains(user), "a started user exists",
            boot_.started_in_removal.contains(user));
  }
}

void Laws::check_boot(const Change& change, bool all_was_written) {
  for (const auto& [id, user] : change.after.users) {
    require(!retired_.contains(user.serial), "a removed user never comes back",
            retired_nameless_.contains(user.serial));
  }
  if (!all_was_written || change.outcome.events.crashed) return;
  for (const auto& [id, user] : change.before.users) {
    if (!is_live(user)) continue;
    const auto kept = change.after.users.find(id);
    require(kept != change.after.users.end(), "a reboot keeps every written user", !user.name);
    if (kept == change.after.users.end()) continue;
    UserInfo expected = user;
    expected.name = kept->second.name;
    if (id == kUserSystem) expected.last_logged_in = kept->second.last_logged_in;
    require(kept->second == expected, "a reboot keeps a written user's fields", !user.name);
    require(kept->second.name == user.name, "a reboot keeps a written user's name",
            user.name && name_is_altered_by_a_file(*user.name));
  }
}

void Laws::check_files(const Snapshot& state) {
  std::map<std::string, std::string> files = system_.files();
  std::vector<UserId> ids;
  for (const auto& [id, user] : state.users) ids.push_back(id);
  const Result<UserListFile> list =
      xml::decode_text(files["userlist.xml"]).and_then(read_user_list);
  require(list && list->ids == ids && list->next_serial > *serials_.rbegin(),
          "userlist.xml lists the users and an unspent serial number");
  if (system_.is_queued(Work::kWriteUser)) return;
  for (const auto& [id, user] : state.users) {
    if (!user.name || !name_is_well_formed(*user.name)) continue;
    const Result<UserFile> file =
        xml::decode_text(files[std::to_string(id.value) + ".xml"]).and_then(read_user);
    const Restrictions& held = state.restrictions.at(id);
    require(file && file->id == id && file->serial == user.serial && file->flags == user.flags &&
                file->partial == user.partial && file->profile_group == user.profile_group &&
                std::includes(held.begin(), held.end(), file->restrictions.begin(),
                              file->restrictions.end()),
            "a written N.xml says what the record says");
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
