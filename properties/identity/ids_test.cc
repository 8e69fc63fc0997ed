#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "drawn.h"
#include "identity/any_level.h"
#include "ops/ids/generator.h"
#include "ops/names/generator.h"
#include "uidspec/ids/multiuser.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/names/bionic.h"
#include "uidspec/names/framework.h"

namespace uidspec {
namespace {

// Each run of a property tries many ids, since one costs next to nothing.
std::vector<std::int32_t> edge_uids() {
  const auto uid = drawn([](gen::Random& random) { return gen::any_uid(random).value; });
  return *rc::gen::container<std::vector<std::int32_t>>(uid).as("uids");
}

RC_GTEST_PROP(Arithmetic, JoinUndoesSplit, ()) {
  const ApiLevel api = any_level();
  for (const std::int32_t value : edge_uids()) {
    const Uid uid{value};
    // From API 34 a negative app id comes back alone, without its user.
    const bool loses_user = api >= ApiLevel{34} && get_app_id(uid).value < 0;
    RC_ASSERT(get_uid(get_user_id(uid), get_app_id(uid), api).value ==
              (loses_user ? get_app_id(uid).value : value));
    const NativeId id{static_cast<std::uint32_t>(value)};
    RC_ASSERT(multiuser_get_uid(multiuser_get_user_id(id), multiuser_get_app_id(id)).value ==
              id.value);
  }
}

RC_GTEST_PROP(Arithmetic, SplitUndoesJoin, ()) {
  const UserId user = *drawn(gen::real_user);
  const AppId app = *drawn(gen::app_id_in_range);
  const Uid uid = get_uid(user, app, any_level());
  RC_ASSERT(get_user_id(uid).value == user.value);
  RC_ASSERT(get_app_id(uid).value == app.value);
}

RC_GTEST_PROP(FrameworkSpelling, EveryUidRoundTrips, ()) {
  const ApiLevel api = any_level(18);
  for (const std::int32_t value : edge_uids()) {
    RC_ASSERT(parse_formatted_uid(format_uid(Uid{value}, api).view(), api) == Uid{value});
  }
}

// bionic prints three kinds of name that it does not read back, and no others.
bool is_write_only(NativeId id, std::string_view name, ApiLevel api) {
  return name.empty() || id.value / kPerUserRange > 1000 ||
         (name.starts_with("all_") && api < ApiLevel{23});
}

RC_GTEST_PROP(BionicSpelling, RoundTripsExactlyWhereAndroidsDoes, (bool group)) {
  const ApiLevel api = any_level();
  for (const std::int32_t value : edge_uids()) {
    const NativeId id{static_cast<std::uint32_t>(value)};
    const auto name = (group ? getgrgid : getpwuid)(id, api);
    if (!name) continue;
    const auto back = (group ? getgrnam : getpwnam)(name->view(), api);
    RC_ASSERT(back == (is_write_only(id, name->view(), api) ? std::nullopt : std::optional(id)));
  }
}

RC_GTEST_PROP(BionicSpelling, ANameLeadsOnlyToAnIdThatExists, (bool group)) {
  const ApiLevel api = any_level();
  const auto name = drawn([api](gen::Random& random) { return gen::bionic_name(random, api); });
  for (const std::string& text : *rc::gen::container<std::vector<std::string>>(name)) {
    const auto id = (group ? getgrnam : getpwnam)(text, api);
    RC_ASSERT((!id || (group ? getgrgid : getpwuid)(*id, api).has_value()));
  }
}

}  // namespace
}  // namespace uidspec
