#include "judge/excerpt.h"

#include <gtest/gtest.h>

#include <array>

#include "protocol/json.h"

namespace uidspec {
namespace {

// Names each package twice, as `dumpsys package` does.
std::string long_dump() {
  std::string text = "Resolvers:\n";
  for (int n = 0; n < 20; ++n) text += "  com.app" + std::to_string(n) + "/.Main\n";
  for (int n = 0; n < 20; ++n) {
    text += "Package [com.app" + std::to_string(n) + "]\n  /data/com.app" + std::to_string(n) +
            "\n  b\n  c\n  userId=" + std::to_string(10000 + n) + "\n";
  }
  return text;
}

std::vector<Clue> clues_in(std::string_view result, const Path& path) {
  constexpr std::array<std::string_view, 3> kPaths{"packages.*.app_id", "[].pid", "[].user"};
  return clues_to(parse_json(result).value(), path, ResultShape(kPaths));
}

TEST(Excerpt, ShowsAShortTextWhole) { EXPECT_EQ(excerpt("a\nb\x1b\n", {{"b"}}, 0), "a\nb\\u001b"); }

TEST(Excerpt, LeadsFromTheKeyToTheValue) {
  const auto clues =
      clues_in(R"({"packages":{"com.app1":{"app_id":10001}}})", {"packages", "com.app1", "app_id"});
  EXPECT_EQ(
      excerpt(long_dump(), clues, 0),
      "  1  Resolvers:\n...\n 27  Package [com.app1]\n...\n 29    b\n 30    c\n"
      " 31>   userId=10001\n 32  Package [com.app2]\n 33    /data/com.app2\n... and 88 more lines");
}

TEST(Excerpt, FindsARowByAllOfItsValues) {
  std::string text;
  for (int pid = 1; pid <= 30; ++pid) text += "root " + std::to_string(pid) + " 7\n";
  const auto clues = clues_in(R"([{"pid":7,"user":"shell"}])", {"0", "pid"});
  EXPECT_NE(excerpt(text + "shell 7 1\n", clues, 0).find("31> shell 7 1"), std::string::npos);
}

TEST(Excerpt, CutsALongLineAroundTheClue) {
  const std::string line = std::string(3000, 'x') + " com.a " + std::string(3000, 'y');
  const std::string shown = excerpt(line, {{"com.a"}}, 0);
  EXPECT_NE(shown.find("x com.a y"), std::string::npos);
  EXPECT_LT(shown.size(), 250u);
}

TEST(Excerpt, FallsBackOnTheNamedLineAndThenOnBothEnds) {
  EXPECT_NE(excerpt(long_dump(), {{"absent"}}, 27).find("27> Package"), std::string::npos);
  const std::string ends = excerpt(long_dump(), {}, 999);
  EXPECT_TRUE(ends.starts_with("  1  Resolvers:\n") && ends.ends_with("121    userId=10019"));
}

}  // namespace
}  // namespace uidspec
