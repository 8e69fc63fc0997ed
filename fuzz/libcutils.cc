// How to fuzz a C or C++ port in-process against the model: call both and compare. The port here is
// Debian's libcutils. The input is a user id and an app id, four bytes each.
#include <cutils/multiuser.h>

#include <cstdint>
#include <string>

#include "ops/random.h"
#include "support/target.h"
#include "uidspec/ids/multiuser.h"

namespace uidspec::fuzz {

void fuzz_libcutils(std::string_view bytes) {
  constexpr ApiLevel kPortsLevel{29};
  gen::Random choices(bytes);
  const NativeUserId user{choices.bits32()};
  const NativeAppId app{choices.bits32()};
  const auto compare = [&](const std::string& function, std::uint32_t port, auto model) {
    if (port == model.value) return;
    broken(function + " answers as the model does",
           "user " + std::to_string(user.value) + ", app " + std::to_string(app.value) +
               ": expected " + std::to_string(model.value) + ", got " + std::to_string(port));
  };

  const NativeId uid = multiuser_get_uid(user, app);
  compare("get_uid", ::multiuser_get_uid(user.value, app.value), uid);
  compare("get_user_id", ::multiuser_get_user_id(uid.value), multiuser_get_user_id(uid));
  compare("get_app_id", ::multiuser_get_app_id(uid.value), multiuser_get_app_id(uid));
  compare("get_cache_gid", ::multiuser_get_cache_gid(user.value, app.value),
          multiuser_get_cache_gid(user, app));
  compare("get_ext_gid", ::multiuser_get_ext_gid(user.value, app.value),
          multiuser_get_ext_gid(user, app));
  compare("get_ext_cache_gid", ::multiuser_get_ext_cache_gid(user.value, app.value),
          multiuser_get_ext_cache_gid(user, app));
  compare("get_shared_gid", ::multiuser_get_shared_gid(user.value, app.value),
          multiuser_get_shared_gid(user, app, kPortsLevel));
}

}  // namespace uidspec::fuzz
