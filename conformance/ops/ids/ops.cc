// The arithmetic of UserHandle, Process and libcutils.
#include <algorithm>

#include "ops/ids/id_op.h"
#include "ops/registry.h"
#include "uidspec/ids/multiuser.h"
#include "uidspec/ids/process.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/ids/uses.h"

namespace uidspec {
namespace {

using IdTierFunction = Tier (*)(const Json& args, ApiLevel api);

Tier id_tier(const Json& args, ApiLevel /*api*/) {
  return quirk_if(std::any_of(args.begin(), args.end(), [](const Json& id) {
    return is_beyond_31_bits(id.get<std::int64_t>());
  }));
}

// Also a quirk if the user and the app id lie outside what joins into a positive 32-bit uid.
Tier join_tier(const Json& args, ApiLevel api) {
  constexpr std::int64_t kLastWholeUser = 21473;
  const bool overflows = args["user_id"].get<std::int64_t>() > kLastWholeUser ||
                         args.value("app_id", std::int64_t{0}) >= kPerUserRange;
  return overflows ? Tier::kQuirk : id_tier(args, api);
}

// Makes a quirk, too, of each input of `op` whose answer is an id beyond 31 bits: libcutils'
// 4294967295, or a sum that has wrapped. It is not for the framework's -1, which is meant.
Op with_wide_answers_as_quirks(Op op) {
  op.tier = [tier = op.tier, decode = op.decode](const Json& args, ApiLevel api) {
    const Answer answer = decode(Arg(args, "args"))(api);
    const bool is_wide =
        answer.kind == Answer::Kind::kOk && is_beyond_31_bits(answer.value.get<std::int64_t>());
    return is_wide ? Tier::kQuirk : tier(args, api);
  };
  return op;
}

Op framework_op(std::string_view name, int since, IdTierFunction tier = id_tier,
                std::string_view args = "") {
  return {.name = name,
          .levels = {since},
          .args = args,
          .doc = "docs/rules.md#uid-arithmetic",
          .tier = tier};
}

Op libcutils_op(std::string_view name, int since) {
  return {.name = name, .levels = {since}, .doc = "docs/rules.md#libcutils", .tier = id_tier};
}

template <typename Function>
Op libcutils_join_op(std::string_view name, int since, Function function) {
  Op op = libcutils_op(name, since);
  op.args = "user_id, app_id";
  op.tier = join_tier;
  return with_wide_answers_as_quirks(
      two_id_op(op, IdParam<NativeUserId>{"user_id"}, IdParam<NativeAppId>{"app_id"}, function));
}

}  // namespace

std::vector<Op> arithmetic_ops() {
  const IdParam<Uid> uid{"uid"};
  const IdParam<Uid> uid1{"uid1"};
  const IdParam<Uid> uid2{"uid2"};
  const IdParam<UserId> user{"user_id"};
  const IdParam<NativeId> native{"uid"};
  const int storage = kFirstApiWithStorageGroups.value;
  const int sandbox = kFirstApiWithSdkSandbox.value;
  return {
      one_id_op(framework_op("get_user_id", 17), uid, get_user_id),
      one_id_op(framework_op("get_app_id", 17), uid, get_app_id),
      two_id_op(framework_op("get_uid", 17, join_tier, "user_id, app_id"), user,
                IdParam<AppId>{"app_id"}, get_uid),
      two_id_op(framework_op("is_same_user", 17, id_tier, "uid1, uid2"), uid1, uid2, is_same_user),
      two_id_op(framework_op("is_same_app", 17, id_tier, "uid1, uid2"), uid1, uid2, is_same_app),
      one_id_op(framework_op("is_app", 17), uid, is_app),
      one_id_op(framework_op("is_core", 28), uid, is_core),
      one_id_op(framework_op("is_isolated", 17), uid, is_isolated),
      one_id_op(framework_op("get_user_gid", 21, join_tier), user, get_user_gid),
      one_id_op(framework_op("get_shared_app_gid", 17), uid, get_shared_app_gid),
      one_id_op(framework_op("get_app_id_from_shared_app_gid", 23), IdParam<Gid>{"gid"},
                get_app_id_from_shared_app_gid),
      one_id_op(framework_op("get_cache_app_gid", storage), uid, get_cache_app_gid),
      one_id_op(framework_op("is_sdk_sandbox", sandbox), uid, is_sdk_sandbox),
      with_wide_answers_as_quirks(
          one_id_op(framework_op("to_sdk_sandbox_uid", sandbox), uid, to_sdk_sandbox_uid)),
      with_wide_answers_as_quirks(one_id_op(framework_op("get_app_uid_for_sdk_sandbox", sandbox),
                                            uid, get_app_uid_for_sdk_sandbox)),

      one_id_op(libcutils_op("multiuser_get_user_id", 17), native, multiuser_get_user_id),
      one_id_op(libcutils_op("multiuser_get_app_id", 17), native, multiuser_get_app_id),
      libcutils_join_op("multiuser_get_uid", 17, multiuser_get_uid),
      libcutils_join_op("multiuser_get_cache_gid", storage, multiuser_get_cache_gid),
      libcutils_join_op("multiuser_get_ext_gid", storage, multiuser_get_ext_gid),
      libcutils_join_op("multiuser_get_ext_cache_gid", storage, multiuser_get_ext_cache_gid),
      libcutils_join_op("multiuser_get_shared_gid", 26, multiuser_get_shared_gid),
      libcutils_join_op("multiuser_get_sdk_sandbox_uid", sandbox, multiuser_get_sdk_sandbox_uid),
      with_wide_answers_as_quirks(
          one_id_op(libcutils_op("multiuser_convert_sdk_sandbox_to_app_uid", sandbox), native,
                    multiuser_convert_sdk_sandbox_to_app_uid)),
  };
}

}  // namespace uidspec
