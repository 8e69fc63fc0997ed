#include "ops/user_types/json.h"

#include <cstdint>
#include <limits>
#include <string>
#include <variant>

namespace uidspec::user_types {
namespace {

using scenario::Fields;
using scenario::Writer;

// Enough to use up the ids many times over, and few enough to answer in about a second.
constexpr std::int32_t kMostRoundsOfChurn = 1000000;

template <std::int32_t kMost>
struct FromOneTo : scenario::Scalar {
  static void read(const Arg& arg, std::int32_t& value) {
    value = static_cast<std::int32_t>(arg.integer(1, kMost));
  }
};

void describe_device(Fields& fields, DeviceConfig& config) {
  constexpr DeviceConfig kUsual;
  fields.required<FromOneTo<std::numeric_limits<std::int32_t>::max()>>("max_users",
                                                                       config.max_users);
  fields.optional("managed_users", config.managed_users, kUsual.managed_users);
  fields.optional("headless", config.headless, kUsual.headless);
  fields.optional("ephemeral_guests", config.ephemeral_guests, kUsual.ephemeral_guests);
  fields.optional("permanent_main", config.permanent_main, kUsual.permanent_main);
  fields.optional("communal", config.communal, kUsual.communal);
  fields.optional("low_ram", config.low_ram, kUsual.low_ram);
}

struct StepFields {
  void operator()(step::CreateUser& s) const {
    fields.required("name", s.name);
    fields.required("type", s.type);
    fields.optional("flags", s.flags, 0);
    fields.optional("parent_id", s.parent, kUserNull);
    fields.optional("from_current", s.from_current, false);
  }
  void operator()(step::RemoveUser& s) const {
    call_about(s.user, s.from_current);
    fields.optional("stall", s.stall, false);
  }
  void operator()(step::RemoveWhenPossible& s) const { call_about(s.user, s.from_current); }
  void operator()(step::MarkGuestForDeletion& s) const { call_about(s.user, s.from_current); }
  void operator()(step::SetCurrent& s) const { fields.required("user_id", s.user); }
  void operator()(step::SetRestriction& s) const {
    fields.required("user_id", s.user);
    fields.required("key", s.key);
    fields.required("value", s.value);
  }
  void operator()(step::Churn& s) const {
    fields.required<FromOneTo<kMostRoundsOfChurn>>("count", s.rounds);
    rounds += s.rounds;
    fields.reject_if(rounds > kMostRoundsOfChurn, "the counts of churn add up to more than " +
                                                      std::to_string(kMostRoundsOfChurn));
  }
  void operator()(step::Reboot) const {}
  void operator()(step::State) const {}
  void operator()(step::List) const {}

  void call_about(UserId& user, bool& from_current) const {
    fields.required("user_id", user);
    fields.optional("from_current", from_current, false);
  }

  Fields& fields;
  std::int64_t& rounds;  // Of all churns so far.
};

void write_new_user(Writer out, const User& user) {
  out["id"].number(user.id.value);
  out["serial"].number(user.serial);
  out["flags"].number(user.flags);
  out["profile_group"].number(user.profile_group.value_or(UserId{-1}).value);
}

struct ResultWriter {
  void operator()(std::monostate) const {}
  void operator()(bool value) const { out["result"].boolean(value); }
  void operator()(RemoveResult result) const { out["result"].text(name_of(result)); }
  void operator()(const Created& made) const {
    if (made) return write_new_user(out["result"], *made);
    if (made.error() == Refusal::kNull) return out["result"].null();
    out["error"].text(name_of(made.error()));
  }

  Writer out;
};

}  // namespace

void describe_scenario(Fields& args, Scenario& scenario) {
  args.required<scenario::ObjectOf<describe_device>>("config", scenario.config);
  std::int64_t rounds = 0;
  args.steps(scenario.steps, [&rounds](Fields& fields, Step& step) {
    std::visit(StepFields{fields, rounds}, step);
  });
}

void write_step_result(Writer out, const StepResult& result) {
  std::visit(ResultWriter{out.object()}, result);
}

void write_state(Writer out, const UserManager& device) {
  const Writer list = out["result"].array();
  for (const auto& [id, user] : device.users()) {
    const Writer entry = list.append();
    write_new_user(entry, user);
    entry["name"].text_or_null(device.shown_name(user));
    entry["type"].text(name_of(user.type));
    if (user.restricted_parent) entry["restricted_parent"].number(user.restricted_parent->value);
    if (user.partial) entry["partial"].boolean(true);
    if (user.guest_to_remove) entry["guest_to_remove"].boolean(true);
    if (!user.restrictions.empty()) entry["restrictions"].texts(user.restrictions);
  }
}

}  // namespace uidspec::user_types
