#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "drawn.h"
#include "ops/ids/generator.h"
#include "ops/names/generator.h"
#include "uidspec/ids/multiuser.h"
#include "uidspec/ids/process.h"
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
  const ApiLevel api = drawn_level();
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
  const Uid uid = get_uid(user, app, drawn_level());
  RC_ASSERT(get_user_id(uid).value == user.value);
  RC_ASSERT(get_app_id(uid).value == app.value);
}

// An id that is put together from its parts, so that the laws know what is in it. The numbers are
// docs/rules.md's, and nothing here calls the model.
struct BuiltId {
  std::string range;
  int user;
  int offset;  // Within the range.
  int value;
};

BuiltId built_id() {
  struct Range {
    const char* name;
    int first;
    int size;
  };
  const Range range = *rc::gen::element(
      Range{"system", 0, 10000}, Range{"app", 10000, 10000}, Range{"sandbox", 20000, 10000},
      Range{"shared", 50000, 10000}, Range{"zygote", 90000, 9000}, Range{"isolated", 99000, 1000});
  const int user = *rc::gen::element(0, 0, 10, 150, 999);
  const auto inside = rc::gen::resize(100, rc::gen::inRange(0, range.size));
  const int offset = *rc::gen::oneOf(rc::gen::element(0, 1, range.size - 1), inside);
  RC_TAG(range.name);
  return {range.name, user, offset, user * 100000 + range.first + offset};
}

RC_GTEST_PROP(Arithmetic, EachTestAcceptsItsRangeAndNoOther, ()) {
  const ApiLevel api = drawn_level();
  const BuiltId id = built_id();
  const Uid uid{id.value};
  RC_ASSERT(is_core(uid) == (id.range == "system"));
  RC_ASSERT(is_app(uid) == (id.range == "app"));
  RC_ASSERT(is_sdk_sandbox(uid) == (id.range == "sandbox"));
  RC_ASSERT(is_isolated(uid, api) ==
            (id.range == "isolated" || (id.range == "zygote" && api.value >= 29)));
}

RC_GTEST_PROP(Arithmetic, AnAppLeadsToItsSandboxAndGroupsAndBack, ()) {
  const ApiLevel api = drawn_level(33);
  const BuiltId id = built_id();
  const Uid uid{id.value};
  const bool is_installed = id.range == "app";
  RC_ASSERT(get_app_uid_for_sdk_sandbox(uid, api).has_value() ==
            (id.range == "sandbox" || api.value < 35));
  RC_ASSERT(get_cache_app_gid(uid, api).value == (is_installed ? id.value + 10000 : -1));
  if (!is_installed) return;
  RC_ASSERT(to_sdk_sandbox_uid(uid).value == id.user * 100000 + 20000 + id.offset);
  RC_ASSERT(get_app_uid_for_sdk_sandbox(to_sdk_sandbox_uid(uid), api) == uid);
  RC_ASSERT(get_shared_app_gid(uid, api).value == 50000 + id.offset);
  RC_ASSERT(get_app_id_from_shared_app_gid(Gid{50000 + id.offset}, api) ==
            AppId{10000 + id.offset});
}

std::string spelled(const BuiltId& id, const char* letters, int base = 0) {
  return "u" + std::to_string(id.user) + letters + std::to_string(base + id.offset);
}

RC_GTEST_PROP(FrameworkSpelling, SaysWhatWasPutIn, ()) {
  const ApiLevel api = drawn_level(29);
  const BuiltId id = built_id();
  std::string due = spelled(id, "a", id.value % 100000 - id.offset - 10000);
  if (id.range == "system") due = id.user == 0 ? std::to_string(id.value) : spelled(id, "s");
  if (id.range == "zygote") due = spelled(id, "ai");
  if (id.range == "isolated") due = id.offset == 0 ? spelled(id, "ai", 9000) : spelled(id, "i");
  RC_ASSERT(std::string(format_uid(Uid{id.value}, api).view()) == due);
  RC_ASSERT(parse_formatted_uid(due, api) == Uid{id.value});
  RC_ASSERT(!parse_formatted_uid("0" + due, api));
}

RC_GTEST_PROP(BionicSpelling, FindsWhatWasPutInAndNothingElse, ()) {
  const ApiLevel api = drawn_level(30);
  const BuiltId id = built_id();
  RC_PRE(id.range != "system");
  std::string user;
  if (id.range == "app") user = spelled(id, "_a");
  if (id.range == "zygote") user = spelled(id, "_i");
  if (id.range == "isolated") user = spelled(id, "_i", 9000);
  std::string group = user;
  if (id.range == "sandbox") group = spelled(id, "_a") + "_cache";
  if (id.range == "shared" && id.user == 0) group = "all_a" + std::to_string(id.offset);

  const NativeId native{static_cast<std::uint32_t>(id.value)};
  RC_ASSERT(std::string(getpwuid(native, api).value_or(Name{}).view()) == user);
  RC_ASSERT(std::string(getgrgid(native, api).value_or(Name{}).view()) == group);
  RC_ASSERT(getpwnam(group, api) == (user.empty() ? std::nullopt : std::optional(native)));
  RC_ASSERT(getgrnam(group, api) == (group.empty() ? std::nullopt : std::optional(native)));
}

RC_GTEST_PROP(FrameworkSpelling, EveryUidRoundTrips, ()) {
  const ApiLevel api = drawn_level(18);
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
  const ApiLevel api = drawn_level();
  for (const std::int32_t value : edge_uids()) {
    const NativeId id{static_cast<std::uint32_t>(value)};
    const auto name = (group ? getgrgid : getpwuid)(id, api);
    if (!name) continue;
    const auto back = (group ? getgrnam : getpwnam)(name->view(), api);
    RC_ASSERT(back == (is_write_only(id, name->view(), api) ? std::nullopt : std::optional(id)));
  }
}

RC_GTEST_PROP(BionicSpelling, ANameLeadsOnlyToAnIdThatExists, (bool group)) {
  const ApiLevel api = drawn_level();
  const auto name = drawn([api](gen::Random& random) { return gen::bionic_name(random, api); });
  for (const std::string& text : *rc::gen::container<std::vector<std::string>>(name)) {
    const auto id = (group ? getgrnam : getpwnam)(text, api);
    RC_ASSERT((!id || (group ? getgrgid : getpwuid)(*id, api).has_value()));
  }
}

}  // namespace
}  // namespace uidspec
