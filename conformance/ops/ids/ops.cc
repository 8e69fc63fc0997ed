// UserHandle's and libcutils' arithmetic.
#include <algorithm>

#include "ops/ids/id_op.h"
#include "ops/registry.h"
#include "uidspec/ids/multiuser.h"
#include "uidspec/ids/user_handle.h"

namespace uidspec {
namespace {

// No process has a negative id, so what Java's division makes of one is an accident.
bool has_negative_id(const Json& args) {
  return std::any_of(args.begin(), args.end(),
                     [](const Json& id) { return id.get<std::int64_t>() < 0; });
}

Tier id_tier(const Json& args, ApiLevel /*api*/) { return quirk_if(has_negative_id(args)); }

// A quirk if the user and the app id lie outside what joins into a positive 32-bit uid.
Tier join_tier(const Json& args, ApiLevel /*api*/) {
  constexpr std::int64_t kLastWholeUser = 21473;
  return quirk_if(has_negative_id(args) || args["user_id"].get<std::int64_t>() > kLastWholeUser ||
                  args.value("app_id", std::int64_t{0}) >= kPerUserRange);
}

Op framework_op(std::string_view name, int since, std::string_view args = "") {
  return {.name = name,
          .levels = {since},
          .args = args,
          .doc = "docs/rules.md#uid-arithmetic",
          .tier = name == "get_uid" || name == "get_user_gid" ? join_tier : id_tier};
}

Op libcutils_op(std::string_view name, int since) {
  return {.name = name, .levels = {since}, .doc = "docs/rules.md#libcutils"};
}

template <typename Function>
Op libcutils_join_op(std::string_view name, int since, Function function) {
  Op op = libcutils_op(name, since);
  op.args = "user_id, app_id";
  op.tier = join_tier;
  return two_id_op(op, IdParam<NativeUserId>{"user_id"}, IdParam<NativeAppId>{"app_id"}, function);
}

}  // namespace

std::vector<Op> arithmetic_ops() {
  const IdParam<Uid> uid{"uid"};
  const IdParam<Uid> uid1{"uid1"};
  const IdParam<Uid> uid2{"uid2"};
  const IdParam<UserId> user{"user_id"};
  const IdParam<NativeId> native{"uid"};
  return {
      one_id_op(framework_op("get_user_id", 17), uid, get_user_id),
      one_id_op(framework_op("get_app_id", 17), uid, get_app_id),
      two_id_op(framework_op("get_uid", 17, "user_id, app_id"), user, IdParam<AppId>{"app_id"},
                get_uid),
      two_id_op(framework_op("is_same_user", 17, "uid1, uid2"), uid1, uid2, is_same_user),
      two_id_op(framework_op("is_same_app", 17, "uid1, uid2"), uid1, uid2, is_same_app),
      one_id_op(framework_op("is_app", 17), uid, is_app),
      one_id_op(framework_op("is_core", 28), uid, is_core),
      one_id_op(framework_op("is_isolated", 17), uid, is_isolated),
      one_id_op(framework_op("get_user_gid", 21), user, get_user_gid),
      one_id_op(framework_op("get_shared_app_gid", 17), uid, get_shared_app_gid),
      one_id_op(framework_op("get_app_id_from_shared_app_gid", 23), IdParam<Gid>{"gid"},
                get_app_id_from_shared_app_gid),
      one_id_op(framework_op("get_cache_app_gid", 26), uid, get_cache_app_gid),

      one_id_op(libcutils_op("multiuser_get_user_id", 17), native, multiuser_get_user_id),
      one_id_op(libcutils_op("multiuser_get_app_id", 17), native, multiuser_get_app_id),
      libcutils_join_op("multiuser_get_uid", 17, multiuser_get_uid),
      libcutils_join_op("multiuser_get_cache_gid", 26, multiuser_get_cache_gid),
      libcutils_join_op("multiuser_get_ext_gid", 26, multiuser_get_ext_gid),
      libcutils_join_op("multiuser_get_ext_cache_gid", 26, multiuser_get_ext_cache_gid),
      libcutils_join_op("multiuser_get_shared_gid", 26, multiuser_get_shared_gid),
      libcutils_join_op("multiuser_get_sdk_sandbox_uid", 33, multiuser_get_sdk_sandbox_uid),
      one_id_op(libcutils_op("multiuser_convert_sdk_sandbox_to_app_uid", 33), native,
                multiuser_convert_sdk_sandbox_to_app_uid),
  };
}

}  // namespace uidspec
