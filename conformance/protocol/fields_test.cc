#include "protocol/fields.h"

#include <gtest/gtest.h>

#include <array>

#include "protocol/json.h"

namespace uidspec {
namespace {

constexpr std::array<std::string_view, 4> kTreePaths{"[].tag", "[].attrs.*", "[].ids.[]",
                                                     "[].children.^"};

std::string selected(const std::vector<std::string>& paths, std::string_view result) {
  const auto fields = ResultParts::parse(paths, ResultShape(kTreePaths));
  return fields ? dump_json(fields->select(parse_json(result).value())) : fields.error();
}

TEST(ResultParts, KeepWhatLiesOnThePaths) {
  const char* tree = R"([{"tag":"a","attrs":{"x":"1","y":"2"}},{"tag":"b","ids":[1,2]}])";
  EXPECT_EQ(selected({"*.tag"}, tree), R"([{"tag":"a"},{"tag":"b"}])");
  EXPECT_EQ(selected({"*.attrs.y", "1.ids"}, tree), R"([{"attrs":{"y":"2"}},{"ids":[1,2]}])");
  EXPECT_EQ(selected({"1.ids.1"}, tree), R"([null,{"ids":[null,2]}])");
  EXPECT_EQ(selected({"*.tag"}, R"([7,null])"), "[7,null]");
}

TEST(ResultParts, KeepOnlyTheKeysOfAnObjectOrOfAListOfNames) {
  const char* keys = R"([{"attrs":{"x":"present","y":"present"}}])";
  EXPECT_EQ(selected({"*.attrs.@keys"}, R"([{"tag":"a","attrs":{"x":"1","y":null}}])"), keys);
  EXPECT_EQ(selected({"*.attrs.@keys"}, R"([{"attrs":["y","x"]}])"), keys);
  EXPECT_EQ(selected({"*.attrs.@keys"}, R"([{"attrs":[]},{"attrs":[1]},{"attrs":"x"}])"),
            R"([{"attrs":{}},{"attrs":[1]},{"attrs":"x"}])");
  EXPECT_EQ(selected({"*.attrs.@keys", "*.attrs.y"}, R"([{"attrs":{"x":"1","y":"2"}}])"),
            R"([{"attrs":{"x":"present","y":"2"}}])");
}

TEST(ResultParts, RefuseAPathThatNoResultHas) {
  for (const char* path : {"tag", "*.name", "*.tag.x", "*.ids.x", "*.ids.01", "", "*.attrs.", "[]",
                           "*.children.tag", "*.attrs.*.*", "@keys", "*.ids.@keys", "*.tag.@keys",
                           "*.attrs.@keys.x", "*.children.@keys", "*.name.@keys"}) {
    EXPECT_EQ(selected({path}, "[]"), "the result cannot have the path " + dump_json(path));
  }
  EXPECT_EQ(selected({"*.children.*.children.0.attrs.id", "*.*"}, "[]"), "[]");
  EXPECT_FALSE(ResultParts::parse({}, ResultShape(kTreePaths)));
  EXPECT_FALSE(ResultParts::parse({"*"}, ResultShape({})));
}

TEST(ResultShape, TellsItsOwnKeysFromThoseOfTheData) {
  const ResultShape shape(kTreePaths);
  EXPECT_EQ(shape.field_at({"0", "children", "2", "attrs", "tag"}), "attrs");
  EXPECT_EQ(shape.field_at({"0", "children", "2"}), "children");
  EXPECT_EQ(shape.field_at({"0"}), "");
}

}  // namespace
}  // namespace uidspec
