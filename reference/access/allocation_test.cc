#include <gtest/gtest.h>

#include "testing/count_allocations.h"
#include "uidspec/access/incoming_user.h"
#include "uidspec/names/bionic.h"
#include "uidspec/names/framework.h"

namespace uidspec {
namespace {

TEST(Allocation, NoneInFormattingOrDecoding) {
  const std::size_t before = allocations_so_far;
  int round_trips = 0;
  for (ApiLevel api = kFirstApi; api <= kLastApi; ++api.value) {
    for (const std::int32_t id : {0, 1081, 5000, 10024, 50024, 99905, 99941999, 99901000}) {
      round_trips += parse_formatted_uid(format_uid(Uid{id}, api).view(), api) == Uid{id};
      const NativeId native{static_cast<std::uint32_t>(id)};
      round_trips += getpwnam(getpwuid(native, api).value_or(Name{}).view(), api) == native;
      round_trips += getgrnam(getgrgid(native, api).value_or(Name{}).view(), api) == native;
    }
  }
  EXPECT_EQ(allocations_so_far, before);
  EXPECT_GT(round_trips, 300);
}

TEST(Allocation, OnlyADenialAllocates) {
  const DeviceUsers device{UserId{10}, {{kUserSystem, UserId{10}}}, {UserId{150}}};
  const IncomingRequest request{kUserCurrent, AllowMode::kNonFullInProfile, false,
                                "a name too long for a small string", "com.example.a.long.package"};
  const std::size_t before = allocations_so_far;
  const bool allowed =
      handle_incoming_user({kShellUid, {.users = true}}, request, device, ApiLevel{34}) &&
      am_start({Uid{10024}}, "0", device, ApiLevel{23});
  const std::size_t after_allowed = allocations_so_far;
  const bool denied = !handle_incoming_user({kShellUid}, request, device, ApiLevel{34});
  const std::size_t after_denied = allocations_so_far;
  EXPECT_TRUE(allowed && denied);
  EXPECT_EQ(after_allowed, before);
  EXPECT_GT(after_denied, before);
}

}  // namespace
}  // namespace uidspec
