// handleIncomingUser and the commands in front of it.
#include <algorithm>
#include <array>
#include <set>

#include "ops/access/generator.h"
#include "ops/ids/id_op.h"
#include "ops/names/generator.h"
#include "ops/registry.h"
#include "ops/text_op.h"
#include "uidspec/access/incoming_user.h"
#include "uidspec/access/user_arg.h"

namespace uidspec {
namespace {

constexpr std::array<std::pair<std::string_view, AllowMode>, 5> kAllowModeNames{{
    {"full_only", AllowMode::kFullOnly},
    {"non_full", AllowMode::kNonFull},
    {"non_full_in_profile", AllowMode::kNonFullInProfile},
    {"profiles_in_profile", AllowMode::kProfilesInProfile},
    {"profiles_or_non_full", AllowMode::kProfilesOrNonFull},
}};

constexpr std::array<std::pair<std::string_view, bool CrossUserGrants::*>, 3> kGrantNames{{
    {"INTERACT_ACROSS_USERS", &CrossUserGrants::users},
    {"INTERACT_ACROSS_USERS_FULL", &CrossUserGrants::users_full},
    {"INTERACT_ACROSS_PROFILES", &CrossUserGrants::profiles},
}};

std::vector<Arg> optional_items(const Arg& args, std::string_view key) {
  const auto list = args.find(key);
  return list ? list->items() : std::vector<Arg>{};
}

IncomingCaller decode_incoming_caller(const Arg& args) {
  IncomingCaller caller{Uid{args["calling_uid"].int32()}};
  for (const Arg& permission : optional_items(args, "permissions")) {
    for (const auto& [name, grant] : kGrantNames) {
      const std::string& given = permission.string();
      if (given == name || given == "android.permission." + std::string(name)) {
        caller.grants.*grant = true;
      }
    }
  }
  if (const auto recents = args.find("caller_is_recents")) caller.is_recents = recents->boolean();
  return caller;
}

DeviceUsers decode_device_users(const Arg& args) {
  DeviceUsers device;
  if (const auto user = args.find("current_user")) device.current_user = UserId{user->int32()};
  std::set<std::int32_t> grouped;
  for (const Arg& group : optional_items(args, "profile_groups")) {
    device.profile_groups.emplace_back();
    for (const Arg& user : group.items()) {
      if (!grouped.insert(user.int32()).second) user.reject("this user is already in a group");
      device.profile_groups.back().emplace_back(user.int32());
    }
  }
  for (const Arg& user : optional_items(args, "debugging_restricted")) {
    device.debugging_restricted.emplace_back(user.int32());
  }
  return device;
}

AllowMode decode_allow_mode(const Arg& given) {
  Json names;
  for (const auto& [name, mode] : kAllowModeNames) {
    if (given.string() == name) return mode;
    names.push_back(name);
  }
  given.reject("expected one of " + dump_json(names));
}

Call decode_handle_incoming_user(const Arg& args) {
  args.only({"calling_uid", "user_id", "allow_mode", "allow_all", "name", "caller_package",
             "permissions", "caller_is_recents", "current_user", "profile_groups",
             "debugging_restricted"});
  IncomingRequest bare{UserId{args["user_id"].int32()}, decode_allow_mode(args["allow_mode"])};
  if (const auto all = args.find("allow_all")) bare.allow_all = all->boolean();
  const auto name = args.find("name");
  const auto package = args.find("caller_package");
  return [bare, caller = decode_incoming_caller(args), device = decode_device_users(args),
          operation = name ? name->string() : std::string(bare.name),
          from = package ? package->nullable_string() : std::nullopt](ApiLevel api) {
    if (!has_allow_mode(bare.mode, api)) return Answer::skip("this level has no such allow_mode");
    IncomingRequest request = bare;
    request.name = operation;
    request.caller_package = from;
    return to_answer(handle_incoming_user(caller, request, device, api));
  };
}

Call decode_am_start(const Arg& args) {
  args.only({"calling_uid", "user_arg", "permissions", "caller_is_recents", "current_user",
             "profile_groups", "debugging_restricted"});
  const auto given = args.find("user_arg");
  return [caller = decode_incoming_caller(args), device = decode_device_users(args),
          arg = given ? given->nullable_string() : std::nullopt](ApiLevel api) {
    return to_answer(am_start(caller, arg, device, api));
  };
}

// The caller and the device, leaving out what is at its default.
Json encode_caller_and_device(const gen::IncomingCall& call) {
  Json args;
  args["calling_uid"] = call.caller.uid.value;
  for (const auto& [name, grant] : kGrantNames) {
    if (call.caller.grants.*grant) args["permissions"].push_back(name);
  }
  if (call.caller.is_recents) args["caller_is_recents"] = true;
  if (call.device.current_user != kUserSystem)
    args["current_user"] = call.device.current_user.value;
  for (const auto& group : call.device.profile_groups) {
    Json& users = args["profile_groups"].emplace_back();
    for (const UserId user : group) users.push_back(user.value);
  }
  for (const UserId user : call.device.debugging_restricted) {
    args["debugging_restricted"].push_back(user.value);
  }
  return args;
}

Json generate_handle_incoming_user(gen::Random& random, ApiLevel api) {
  const gen::IncomingCall call = gen::incoming_call(random, api);
  Json args = encode_caller_and_device(call);
  args["user_id"] = call.request.user.value;
  for (const auto& [name, mode] : kAllowModeNames) {
    if (mode == call.request.mode) args["allow_mode"] = name;
  }
  if (call.request.allow_all) args["allow_all"] = true;
  if (call.request.name != IncomingRequest{}.name) args["name"] = call.request.name;
  if (call.request.caller_package) args["caller_package"] = *call.request.caller_package;
  return args;
}

Json generate_am_start(gen::Random& random, ApiLevel api) {
  const gen::IncomingCall call = gen::incoming_call(random, api);
  Json args = encode_caller_and_device(call);
  args["user_arg"] = std::to_string(call.request.user.value);
  if (random.one_in(3)) args["user_arg"] = gen::user_arg(random);
  if (random.one_in(4)) args["user_arg"] = nullptr;
  return args;
}

bool is_foreign_number(const Json& arg, ApiLevel api) {
  if (!arg.is_string()) return false;
  const auto& text = arg.get_ref<const std::string&>();
  return parse_user_arg(text, api) &&
         std::any_of(text.begin(), text.end(), [](char c) { return c & 0x80; });
}

Tier access_tier(const Json& args, ApiLevel api) {
  return quirk_if(is_beyond_31_bits(args["calling_uid"].get<std::int64_t>()) ||
                  is_foreign_number(args.value("user_arg", Json()), api));
}

// Ports may count on `user_arg` being there, so shrinking must not take it away.
bool shrink_am_start(const Json& args, const Offer& offer) {
  return shrink_json(args, [&](Json simpler) {
    return simpler.contains("user_arg") && offer(std::move(simpler));
  });
}

}  // namespace

std::vector<Op> access_ops() {
  return {
      text_op(
          {.name = "parse_user_arg",
           .args = "arg",
           .doc = "docs/rules.md#the---user-argument",
           .tier = [](const Json& args,
                      ApiLevel api) { return quirk_if(is_foreign_number(args["arg"], api)); }},
          [](std::string_view arg, ApiLevel api) { return to_answer(parse_user_arg(arg, api)); },
          [](gen::Random& random, ApiLevel) { return gen::user_arg(random); }),
      {.name = "handle_incoming_user",
       .args = "calling_uid, user_id, allow_mode, ...",
       .doc = "docs/rules.md#handleincominguser",
       .decode = decode_handle_incoming_user,
       .generate = by_level(generate_handle_incoming_user),
       .tier = access_tier},
      {.name = "am_start",
       .levels = {17, 23},
       .args = "calling_uid, user_arg, ...",
       .doc = "docs/rules.md#am-start",
       .decode = decode_am_start,
       .generate = by_level(generate_am_start),
       .shrink = shrink_am_start,
       .tier = access_tier},
  };
}

}  // namespace uidspec
