#include "ops/users/json.h"

#include <map>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

namespace uidspec::users {
namespace {

using scenario::Fields;
using scenario::Writer;
using RestrictionsFormat = scenario::MapOf<scenario::Scalar>;

// The list of a caller's permissions. Those that decide nothing are passed over.
struct HeldPermissions {
  static constexpr std::pair<std::string_view, bool Caller::*> kKnown[] = {
      {"MANAGE_USERS", &Caller::manage_users},
      {"INTERACT_ACROSS_USERS_FULL", &Caller::interact_across_users_full},
  };

  static void read(const Arg& arg, Caller& caller) {
    constexpr std::string_view kPrefix = "android.permission.";
    scenario::for_each_item(arg, [&](const Arg& item) {
      std::string_view held = item.string();
      if (held.starts_with(kPrefix)) held.remove_prefix(kPrefix.size());
      for (const auto& [name, granted] : kKnown) caller.*granted |= held == name;
    });
  }
  static void write(Writer out, const Caller& caller) {
    out.array();
    for (const auto& [name, granted] : kKnown) {
      if (caller.*granted) out.append().text(name);
    }
  }
};

void describe_caller(Fields& fields, Caller& caller) {
  fields.optional("uid", caller.uid);
  fields.optional<HeldPermissions>("permissions", caller);
}

void describe_config(Fields& fields, DeviceConfig& config) {
  constexpr DeviceConfig kUsual;
  fields.optional("max_users", config.max_users, kUsual.max_users);
  fields.optional("low_ram", config.low_ram, kUsual.low_ram);
  fields.optional("observers", config.observers, kUsual.observers);
  fields.optional("clock_ms", config.clock, kUsual.clock);
}

struct StepFields {
  void operator()(step::CreateUser& s) const {
    fields.required("name", s.name);
    fields.optional("flags", s.flags, 0);
    caller(s.caller);
  }
  void operator()(step::CreateGuest& s) const {
    fields.required("name", s.name);
    caller(s.caller);
  }
  void operator()(step::CreateProfile& s) const {
    fields.required("name", s.name);
    fields.optional("flags", s.flags, kFlagManagedProfile);
    fields.optional("parent_id", s.parent, kUserSystem);
    caller(s.caller);
  }
  void operator()(step::SetRestriction& s) const {
    fields.required("user_id", s.user);
    fields.required("key", s.key);
    fields.required("value", s.value);
    caller(s.caller);
  }
  void operator()(step::SetDefaultGuestRestrictions& s) const {
    fields.required<RestrictionsFormat>("restrictions", s.restrictions);
    caller(s.caller);
  }
  void operator()(step::Deliver& s) const { fields.optional("count", s.count, 1); }
  void operator()(step::AdvanceClock& s) const {
    fields.required("ms", s.ms);
    clock += s.ms;
    fields.reject_if(clock > scenario::kLastExactInteger, "it takes the clock past 2^53 - 1");
  }
  // The other calls take a user, and the other steps nothing.
  template <typename Other>
  void operator()(Other& s) const {
    if constexpr (!std::is_empty_v<Other>) {
      fields.required("user_id", s.user);
      caller(s.caller);
    }
  }

  void caller(Caller& from) const {
    fields.optional<scenario::ObjectOf<describe_caller>>("caller", from, Caller{});
  }

  Fields& fields;
  Millis& clock;
};

void write_new_user(Writer out, const UserInfo& user) {
  out["id"].number(user.id.value);
  out["serial"].number(user.serial);
  out["flags"].number(user.flags);
}

// The `result` of each kind of step.
struct ValueWriter {
  void operator()(std::monostate) const {}
  void operator()(bool value) const { out.boolean(value); }
  void operator()(StopResult result) const { out.number(static_cast<int>(result)); }
  void operator()(const std::string& text) const { out.text(text); }
  void operator()(const std::optional<UserId>& user) const { out.id_or_null(user); }

  void operator()(const std::map<std::string, std::string>& files) const {
    scenario::MapOf<scenario::Scalar>::write(out, files);
  }

  void operator()(const std::optional<UserInfo>& user) const {
    if (user) write_new_user(out, *user);
  }

  void operator()(const std::vector<Work>& delivered) const {
    out.array();
    for (const Work work : delivered) out.append().text(name_of(work));
  }

  void operator()(const Snapshot& state) const {
    const Writer users = out["users"].array();
    for (const auto& [id, user] : state.users) {
      const Writer record = users.append();
      write_new_user(record, user);
      record["name"].text_or_null(user.name);
      record["profile_group"].number(user.profile_group.value_or(UserId{-1}).value);
      record["partial"].boolean(user.partial);
      record["guest_to_remove"].boolean(user.guest_to_remove);
      RestrictionsFormat::write(record["restrictions"], state.restrictions.at(id));
    }
    out["current"].number(state.current.value);
    out["target"].id_or_null(state.target);
    const Writer started = out["started"].array();
    for (const auto& [id, run_state] : state.started) {
      const Writer pair = started.append();
      pair.append().number(id.value);
      pair.append().text(name_of(run_state));
    }
    scenario::ListOf<scenario::Scalar>::write(out["lru"], state.lru);
  }

  Writer out;
};

}  // namespace

void describe_scenario(Fields& args, Scenario& scenario) {
  args.optional<scenario::ObjectOf<describe_config>>("config", scenario.config);
  Millis clock = scenario.config.clock;
  args.steps(scenario.steps, [&clock](Fields& fields, Step& step) {
    std::visit(StepFields{fields, clock}, step);
  });
}

void write_step_result(Writer out, const StepResult& result) {
  out.object();
  if (!result.value) {
    write_error(out, result.value.error());
  } else if (!std::holds_alternative<std::monostate>(*result.value)) {
    std::visit(ValueWriter{out["result"]}, *result.value);
  }
  for (const auto& [action, to, about] : result.events.broadcasts) {
    const Writer broadcast = out["broadcasts"].append();
    broadcast.append().text(name_of(action));
    broadcast.append().number(to.value);
    broadcast.append().id_or_null(about);
  }
  for (const auto& [kind, user] : result.events.callbacks) {
    const Writer callback = out["callbacks"].append();
    callback.append().text(name_of(kind));
    callback.append().number(user.value);
  }
  if (result.events.crashed) out["crashed"].boolean(true);
}

}  // namespace uidspec::users
