// The laws over random scenarios, the proof that they can fail, and the search for an id.
#include "user_types/laws.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <rapidcheck/state.h>

#include <memory>
#include <optional>
#include <ostream>
#include <set>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "drawn.h"
#include "ops/user_types/generator.h"
#include "ops/user_types/json.h"

namespace uidspec::user_types {
namespace {

UserManager new_device(int api, const DeviceConfig& config) {
  return UserManager::first_boot(ApiLevel{api}, config).value();
}

// Such as "create_user: MAX_USERS". Empty for a step without an answer.
std::string branch_of(const Step& step, const StepResult& outcome) {
  const std::string name = std::string(scenario::step_name(step)) + ": ";
  if (const auto* done = std::get_if<bool>(&outcome)) return name + (*done ? "true" : "false");
  if (const auto* result = std::get_if<RemoveResult>(&outcome)) {
    return name + std::string(name_of(*result));
  }
  const auto* made = std::get_if<Created>(&outcome);
  if (made == nullptr) return "";
  return name + std::string(*made ? name_of((*made)->type) : name_of(made->error()));
}

struct Checked {
  Laws laws;
  std::set<std::string> branches;
};

// RapidCheck's model is a bare device, which tells the generator what there is to aim at.
class Episode : public rc::state::Command<UserManager, Checked> {
 public:
  Episode(gen::Random& random, UserManager device) {
    gen::user_type_episode(random, device,
                           [&](const Step& step) { take_step(device, steps_.emplace_back(step)); });
  }

  void apply(UserManager& device) const override {
    for (const Step& step : steps_) take_step(device, step);
  }
  void run(const UserManager&, Checked& checked) const override {
    for (const Step& step : steps_) {
      if (const char* law = checked.laws.take(step)) RC_FAIL(law);
      checked.branches.insert(branch_of(step, checked.laws.last_outcome()));
    }
  }
  void show(std::ostream& out) const override { out << scenario::args_text(Scenario{{}, steps_}); }

 private:
  std::vector<Step> steps_;
};

RC_GTEST_PROP(UserTypeLaws, HoldOnEveryLevel, ()) {
  const int api = *rc::gen::element(30, 31, 32, 33, 34, 35, 36);
  const DeviceConfig config = *drawn(gen::user_type_device);
  RC_LOG() << scenario::args_text(Scenario{config, {}});
  const UserManager first = new_device(api, config);
  Checked checked{Laws(first), {}};
  const auto next_episode = [](const UserManager& device) {
    return drawn([device](gen::Random& random) {
      return std::shared_ptr<const rc::state::Command<UserManager, Checked>>(
          std::make_shared<Episode>(random, device));
    });
  };
  rc::state::runAll(*rc::gen::scale(0.3, rc::state::gen::commands(first, next_episode)), first,
                    checked);
  if (const char* law = checked.laws.take(step::State{})) RC_FAIL(law);
  RC_CLASSIFY(checked.branches.contains("create_user: profile.MANAGED"), "makes a work profile");
  RC_CLASSIFY(checked.branches.contains("create_user: MAX_USERS"), "meets a limit");
  RC_CLASSIFY(checked.branches.contains("remove_user: true"), "removes a user");
}

// Runs generated scenarios, each on a device that `change` has made differ from the ledger's, until
// `is_enough` says so of a step. Gives whether it did.
template <typename Change, typename IsEnough>
bool search(int api, Change change, IsEnough is_enough) {
  for (int seed = 0; seed < 1000; ++seed) {
    gen::Random random(seed);
    const DeviceConfig config = gen::user_type_device(random);
    Laws laws(change(api, config), Ledger(api, config));
    const char* broken = nullptr;
    bool enough = false;
    gen::user_type_steps(random, laws.device(), [&](const Step& step) {
      if (broken != nullptr) return;
      broken = laws.take(step);
      enough = is_enough(branch_of(step, laws.last_outcome()), broken ? broken : "") || enough;
    });
    if (enough) return true;
  }
  return false;
}

TEST(UserTypeLaws, TheGeneratorReachesEveryAnswer) {
  std::set<std::string> unseen;
  for (const char* answer :
       {"full.SECONDARY", "full.GUEST", "full.DEMO", "full.RESTRICTED", "profile.MANAGED",
        "profile.CLONE", "profile.PRIVATE", "profile.COMMUNAL", "UNKNOWN", "MAX_USERS",
        "DISABLED_USER", "PRIVATE_PROFILE", "USER_RESTRICTED"}) {
    unseen.insert(std::string("create_user: ") + answer);
  }
  for (const char* answer : {"REMOVED", "DEFERRED", "ERROR_USER_RESTRICTION", "ERROR_SYSTEM_USER",
                             "ERROR_USER_NOT_FOUND", "ERROR_MAIN_USER_PERMANENT_ADMIN"}) {
    unseen.insert(std::string("remove_when_possible: ") + answer);
  }
  for (const std::string call : {"remove_user", "mark_guest_for_deletion", "set_current"}) {
    unseen.insert({call + ": true", call + ": false"});
  }
  search(36, new_device, [&](const std::string& branch, const std::string& law) {
    EXPECT_EQ(law, "");
    unseen.erase(branch);
    return unseen.empty();
  });
  EXPECT_EQ(unseen, std::set<std::string>{});
}

TEST(UserTypeLaws, CatchADeviceThatAllowsTooMuchOrTooLittle) {
  const std::pair<int, std::string> wrong_limits[] = {{-1, "a call that no rule bars succeeds"},
                                                      {+1, "a call that a rule bars is refused"}};
  for (const auto& wrong : wrong_limits) {
    const auto with_wrong_limit = [&](int api, DeviceConfig config) {
      config.max_users += wrong.first;
      return new_device(api, config);
    };
    EXPECT_TRUE(search(35, with_wrong_limit, [&](const std::string&, const std::string& law) {
      return law == wrong.second;
    })) << wrong.second;
  }
}

TEST(UserTypeLaws, CatchADeviceOfThePreviousLevel) {
  const auto one_lower = [](int api, const DeviceConfig& config) {
    return new_device(api - 1, config);
  };
  for (const int api : {31, 33, 34, 35, 36}) {
    EXPECT_TRUE(search(api, one_lower, [](const std::string&, const std::string& law) {
      return !law.empty();
    })) << api;
  }
}

// The ledger never runs out of ids, so that rule is held against Android's plain search, on a range
// that is small enough to run out often.
RC_GTEST_PROP(UserIds, AreThoseOfASearchFromTheStart, ()) {
  const int last = *rc::gen::element(12, 112, 130);
  std::set<UserId> in_use{UserId{*rc::gen::element(10, 11, 12)}};
  users::UserIds ids(UserId{last}, in_use);
  std::vector<UserId> retired;
  const auto first_free = [&]() -> std::optional<UserId> {
    std::vector<bool> is_retired(last + 1);
    for (const UserId id : retired) is_retired[id.value] = true;
    for (UserId id{10}; id.value <= last; ++id.value) {
      if (!is_retired[id.value] && !in_use.contains(id)) return id;
    }
    return std::nullopt;
  };
  gen::Random random(*rc::gen::arbitrary<unsigned>());
  bool recycled = false;
  std::optional<UserId> expected;
  for (int round = 0; round < last + 20; ++round) {
    expected = first_free();
    if (!expected && retired.size() > 100) {
      retired.erase(retired.begin(), retired.end() - 100);
      expected = first_free();
      recycled = true;
    }
    RC_ASSERT(ids.take() == expected);
    if (expected) in_use.insert(*expected);
    if (in_use.empty() || random.one_in(12)) continue;
    ids.retire(retired.emplace_back(random.pick(in_use)));
    in_use.erase(retired.back());
  }
  RC_CLASSIFY(recycled, "recycles");
  RC_CLASSIFY(!expected, "has none left");
}

}  // namespace
}  // namespace uidspec::user_types
