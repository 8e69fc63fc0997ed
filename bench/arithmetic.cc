// Splitting a uid, joining it again and finding two of its groups, beside Debian's libcutils.
#include <cutils/multiuser.h>

#include "inputs.h"
#include "uidspec/ids/multiuser.h"

namespace uidspec::bench {
namespace {

void arithmetic_model(benchmark::State& state) {
  time_each(state, phone_uids(), [](std::uint32_t uid) {
    const NativeUserId user = uidspec::multiuser_get_user_id(NativeId{uid});
    const NativeAppId app = uidspec::multiuser_get_app_id(NativeId{uid});
    return uidspec::multiuser_get_uid(user, app).value ^
           uidspec::multiuser_get_cache_gid(user, app).value ^
           uidspec::multiuser_get_shared_gid(user, app, kLastApi).value;
  });
}
BENCHMARK(arithmetic_model);

void arithmetic_libcutils(benchmark::State& state) {
  time_each(state, phone_uids(), [](std::uint32_t uid) {
    const userid_t user = ::multiuser_get_user_id(uid);
    const appid_t app = ::multiuser_get_app_id(uid);
    return ::multiuser_get_uid(user, app) ^ ::multiuser_get_cache_gid(user, app) ^
           ::multiuser_get_shared_gid(user, app);
  });
}
BENCHMARK(arithmetic_libcutils);

}  // namespace
}  // namespace uidspec::bench
