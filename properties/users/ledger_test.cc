// A second opinion on ids, serial numbers, limits and eviction: a ledger that knows no queue
// predicts what a device shows once each call has settled and been written.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <rapidcheck/state.h>

#include <cstdint>
#include <map>
#include <ostream>
#include <set>
#include <vector>

#include "uidspec/users/user_system.h"

namespace uidspec::users {
namespace {

struct Ledger {
  std::int32_t current() const { return running.back(); }

  int max_users = 0;
  std::map<std::int32_t, std::int32_t> serials{{0, 0}};  // By id.
  std::set<std::int32_t> ids_of_this_boot;
  std::int32_t next_serial = 10;
  std::int32_t guest = -1;
  std::vector<std::int32_t> running{0};  // Least recent first.
};

struct LedgerCommand : rc::state::Command<Ledger, UserSystem> {
  virtual void call(UserSystem& system) const = 0;

  void run(const Ledger& before, UserSystem& system) const override {
    call(system);
    system.settle();
    system.advance_clock(2000);
    system.settle();
    const Ledger expected = nextState(before);
    std::map<std::int32_t, std::int32_t> serials;
    for (const auto& [id, user] : system.users()) serials[id.value] = user.serial;
    std::vector<std::int32_t> running;
    for (const UserId id : system.lru()) running.push_back(id.value);
    RC_ASSERT(serials == expected.serials);
    RC_ASSERT(running == expected.running);
    RC_ASSERT(system.current_user().value == expected.current());
  }
};

struct LedgerCreate : LedgerCommand {
  explicit LedgerCreate(const Ledger&) {}

  void apply(Ledger& ledger) const override {
    const int others = static_cast<int>(ledger.serials.size()) - (ledger.guest < 0 ? 0 : 1);
    if (as_guest ? ledger.guest >= 0 : others >= ledger.max_users) return;
    std::int32_t id = 10;
    while (!ledger.ids_of_this_boot.insert(id).second) ++id;
    ledger.serials[id] = ledger.next_serial++;
    if (as_guest) ledger.guest = id;
  }
  void call(UserSystem& system) const override {
    RC_ASSERT(system.create_user("A", as_guest ? kFlagGuest : 0).has_value());
  }
  void show(std::ostream& out) const override { out << (as_guest ? "create guest" : "create"); }

  bool as_guest = *rc::gen::element(false, false, true);
};

// A command about one user in the background.
struct LedgerCommandOnUser : LedgerCommand {
  explicit LedgerCommandOnUser(const Ledger& ledger)
      : id((*rc::gen::elementOf(ledger.serials)).first) {}

  void checkPreconditions(const Ledger& ledger) const override {
    RC_PRE((ledger.serials.contains(id) && id != ledger.current()));
  }

  std::int32_t id;
};

struct LedgerRemove : LedgerCommandOnUser {
  using LedgerCommandOnUser::LedgerCommandOnUser;

  void apply(Ledger& ledger) const override {
    if (id == 0) return;
    ledger.serials.erase(id);
    std::erase(ledger.running, id);
    if (id == ledger.guest) ledger.guest = -1;
  }
  void call(UserSystem& system) const override {
    RC_ASSERT(system.remove_user(UserId{id}).value() == (id != 0));
  }
  void show(std::ostream& out) const override { out << "remove " << id; }
};

struct LedgerSwitch : LedgerCommandOnUser {
  using LedgerCommandOnUser::LedgerCommandOnUser;

  void apply(Ledger& ledger) const override {
    std::vector<std::int32_t>& running = ledger.running;
    std::erase(running, ledger.guest);
    std::erase(running, id);
    running.push_back(id);
    if (running.size() > 3) running.erase(running.begin() + (running.front() == 0 ? 1 : 0));
  }
  void call(UserSystem& system) const override {
    RC_ASSERT(system.switch_user(UserId{id}).value());
  }
  void show(std::ostream& out) const override { out << "switch to " << id; }
};

struct LedgerReboot : LedgerCommand {
  explicit LedgerReboot(const Ledger&) {}

  void apply(Ledger& ledger) const override {
    ledger.running = {0};
    ledger.ids_of_this_boot.clear();
    for (const auto& [id, serial] : ledger.serials) ledger.ids_of_this_boot.insert(id);
  }
  void call(UserSystem& system) const override { system.reboot(); }
  void show(std::ostream& out) const override { out << "reboot"; }
};

RC_GTEST_PROP(UserLedger, PredictsIdsSerialsAndWhoRuns, ()) {
  const Ledger ledger{.max_users = *rc::gen::element(1, 2, 4, 8)};
  UserSystem system({.max_users = ledger.max_users});
  rc::state::check(
      ledger, system,
      rc::state::gen::execOneOfWithArgs<LedgerCreate, LedgerCreate, LedgerSwitch, LedgerSwitch,
                                        LedgerSwitch, LedgerRemove, LedgerReboot>());
  RC_CLASSIFY(std::ssize(system.users()) > ledger.max_users, "has a guest past the limit");
  RC_CLASSIFY(system.lru().size() == 3, "runs as many users as it may");
}

}  // namespace
}  // namespace uidspec::users
