#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "names/speller.h"
#include "uidspec/names/bionic.h"
#include "uidspec/names/fixed_ids.h"
#include "uidspec/names/framework.h"

namespace uidspec {
namespace {

TEST(Speller, AgreesWithToStringAroundItsFastPath) {
  for (std::uint32_t n = 0; n <= 10100; ++n)
    ASSERT_EQ(spell(n, "x").view(), std::to_string(n) + "x");
  EXPECT_EQ(spell(4294967295U).view(), "4294967295");
  EXPECT_EQ(spell(-2147483647 - 1).view(), "-2147483648");
}

TEST(FixedIds, EveryRowIsFoundOnItsLevelsOnly) {
  for (const FixedId& row : fixed_ids()) {
    for (ApiLevel api = kFirstApi; api <= kLastApi; ++api.value) {
      const bool present = row.first <= api && api <= row.last;
      EXPECT_EQ(find_fixed_id(row.name, api) == &row, present) << row.name;
      EXPECT_EQ(find_fixed_id(row.id, api) == &row, present) << row.name;
    }
  }
}

TEST(FixedIds, EveryNameFitsBehindTheLongestUser) {
  for (const FixedId& row : fixed_ids()) {
    EXPECT_LT(std::string_view("u42949_").size() + row.name.size(), sizeof(Name)) << row.name;
  }
}

TEST(Spellings, DifferForOneUid) {
  EXPECT_EQ(format_uid(Uid{99005}, kLastApi).view(), "u0i5");
  EXPECT_EQ(getpwuid(NativeId{99005}, kLastApi).value().view(), "u0_i9005");
  EXPECT_EQ(getpwnam("u0_i5", kLastApi), NativeId{90005});
  EXPECT_EQ(parse_formatted_uid("u0ai5", kLastApi), Uid{90005});
}

TEST(ProcessUids, NameTheProcessAndItsApp) {
  EXPECT_EQ(parse_process_uids("u10a24i5", kLastApi).value().process, Uid{1099005});
  EXPECT_EQ(parse_process_uids("u10a24i5", kLastApi).value().app, Uid{1010024});
  EXPECT_EQ(parse_process_uids("u10s1000i-9000", kLastApi).value().process, Uid{1090000});
  for (const char* text :
       {"u0a24", "u0i5", "u0ai5", "u0a24i", "u0a24i05", "u0a24i1000", "1000i5"}) {
    EXPECT_FALSE(parse_process_uids(text, kLastApi)) << text;
  }
}

TEST(Decoders, RefuseNearMisses) {
  using namespace std::string_view_literals;
  for (const auto name : {""sv, "u"sv, "u0"sv, "u0_"sv, "u0_a"sv, "u0_a24 "sv, "u0_a+24"sv,
                          "U0_a24"sv, "u0_a4294967320"sv, "root\0"sv, "\xff"sv, "u0a024"sv}) {
    EXPECT_EQ(getpwnam(name, kLastApi), std::nullopt) << name;
    EXPECT_EQ(parse_formatted_uid(name, kLastApi), std::nullopt) << name;
  }
}

// bionic itself reads past the end of this name on API 17 to 22.
TEST(Decoders, NeedNoTerminator) {
  const std::string_view name = "u1_system";
  const std::vector<char> exact(name.begin(), name.end());
  EXPECT_EQ(getpwnam({exact.data(), exact.size()}, ApiLevel{22}), NativeId{101000});
}

}  // namespace
}  // namespace uidspec
