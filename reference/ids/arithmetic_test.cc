#include <gtest/gtest.h>

#include <type_traits>
#include <vector>

#include "uidspec/ids/multiuser.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/ids/uses.h"

namespace uidspec {
namespace {

static_assert(!std::is_convertible_v<int, Uid> && !std::is_convertible_v<Uid, int>);
static_assert(!std::is_constructible_v<Uid, AppId> && !std::is_constructible_v<UserId, ApiLevel>);

TEST(UserHandle, SplitsAndJoins) {
  EXPECT_EQ(get_user_id(Uid{1010024}), UserId{10});
  EXPECT_EQ(get_app_id(Uid{1010024}), AppId{10024});
  EXPECT_EQ(get_uid(UserId{11}, kSystemAppId, kLastApi), Uid{1101000});
}

TEST(UserHandle, WrapsLikeJava) {
  EXPECT_EQ(get_uid(UserId{21475}, AppId{0}, kLastApi), Uid{-2147467296});
  EXPECT_EQ(get_uid(UserId{10}, AppId{-1}, ApiLevel{33}), Uid{999999});
  EXPECT_EQ(get_uid(UserId{10}, AppId{-1}, ApiLevel{34}), Uid{-1});
}

TEST(UserHandle, AppZygoteIsIsolatedFromAndroid10) {
  EXPECT_FALSE(is_isolated(Uid{1090005}, ApiLevel{28}));
  EXPECT_TRUE(is_isolated(Uid{1090005}, ApiLevel{29}));
}

TEST(UserHandle, UnsharedGidThrowsOnlyOnAndroid6) {
  EXPECT_EQ(get_app_id_from_shared_app_gid(Gid{10024}, ApiLevel{23}).error(),
            (Error{ErrorCode::kIllegalArgument, "10024 is not a shared app gid", true}));
  EXPECT_EQ(get_app_id_from_shared_app_gid(Gid{10024}, ApiLevel{24}), AppId{-1});
}

TEST(Multiuser, SharedGidLosesItsUserInAndroid9) {
  const NativeUserId user{10};
  EXPECT_EQ(multiuser_get_shared_gid(user, NativeAppId{10024}, ApiLevel{27}), NativeId{1050024});
  EXPECT_EQ(multiuser_get_shared_gid(user, NativeAppId{10024}, ApiLevel{28}), NativeId{50024});
  EXPECT_EQ(multiuser_get_shared_gid(user, NativeAppId{110024}, ApiLevel{28}), kNoNativeId);
}

TEST(Uses, FollowTheLevel) {
  using Uses = std::vector<IdUse>;
  const IdUse shared{IdUse::Kind::kSharedGroup, kSystemAppId};
  const IdUse external{IdUse::Kind::kExternalCacheGroup, AppId{11000}};
  EXPECT_EQ(uses_of(AppId{41000}, ApiLevel{25}), Uses{shared});
  EXPECT_EQ(uses_of(AppId{41000}, ApiLevel{27}), (Uses{external, shared}));
  EXPECT_EQ(uses_of(AppId{41000}, ApiLevel{28}), Uses{external});
  EXPECT_EQ(uses_of(AppId{90000}, ApiLevel{28}), Uses{});
}

}  // namespace
}  // namespace uidspec
