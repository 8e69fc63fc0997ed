#include "ops/shrink.h"

#include <gtest/gtest.h>

namespace uidspec {
namespace {

Json shrunk(Json value, const std::function<bool(const Json&)>& fails) {
  const Offer offer = [&](Json candidate) {
    if (!fails(candidate)) return false;
    value = std::move(candidate);
    return true;
  };
  while (shrink_json(Json(value), offer)) {
  }
  return value;
}

TEST(ShrinkJson, FindsTheEdgeOfARangeInAnyUser) {
  EXPECT_EQ(shrunk(99997531, [](const Json& n) { return n.get<int>() % 100000 >= 90000; }), 90000);
  EXPECT_EQ(shrunk(99997531, [](const Json& n) { return n.get<int>() >= 15000000; }), 15000000);
}

TEST(ShrinkJson, DropsWhatDoesNotMatter) {
  const Json start = parse_json(R"({"a":true,"steps":["x","\u5de5 +\u4f5c",3]})").value();
  const auto has_plus = [](const Json& value) {
    return dump_json(value).find('+') != std::string::npos;
  };
  EXPECT_EQ(dump_json(shrunk(start, has_plus)), R"({"steps":["+"]})");
}

}  // namespace
}  // namespace uidspec
