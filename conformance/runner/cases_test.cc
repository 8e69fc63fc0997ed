// The rules that the built-in cases keep.
#include <gtest/gtest.h>

#include <map>
#include <set>

#include "judge/judge.h"
#include "ops/registry.h"
#include "protocol/fields.h"
#include "runner/case_stream.h"

namespace uidspec {
namespace {

// Reading them throws if one does not decode.
const std::vector<Case>& built_in_cases() {
  static const std::vector<Case> cases = [] {
    std::vector<Case> all;
    for (CaseStream stream({}); auto item = stream.next();) all.push_back(std::move(*item));
    return all;
  }();
  return cases;
}

TEST(BuiltInCases, HaveUniqueReadableIdsAndASource) {
  constexpr const char* kIdCharacters =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_./+=-";
  const std::set<std::string> sources{"documented", "recorded", "derived"};
  std::set<std::string> ids;
  for (const Case& item : built_in_cases()) {
    EXPECT_TRUE(ids.insert(item.id).second) << "repeated id " << item.id;
    EXPECT_TRUE(item.id.starts_with(std::string(item.op->name) + "/")) << item.id;
    EXPECT_EQ(item.id.find_first_not_of(kIdCharacters), std::string::npos) << item.id;
    EXPECT_TRUE(sources.contains(item.source)) << item.id;
  }
}

TEST(BuiltInCases, CoverExactlyTheLevelsOfEachOpWithoutQuirks) {
  std::map<const Op*, LevelSet> all;
  std::map<const Op*, LevelSet> fair;
  for (const Case& item : built_in_cases()) {
    all[item.op] |= to_set(item.levels);
    if (item.tier() == Tier::kRequired) fair[item.op] |= to_set(item.levels);
  }
  for (const Op& op : all_ops()) {
    EXPECT_EQ(all[&op], to_set(op.levels)) << op.name;
    // A reader answers on every level, also on one that does not have its file.
    EXPECT_TRUE(op.file ? fair[&op].any() : fair[&op] == to_set(op.levels)) << op.name;
  }
}

// The first path in `value` that `shape` lacks, if there is one.
std::optional<Path> stray_path(const Json& value, const ResultShape& shape, Path& path) {
  if (!value.is_structured() || value.empty())
    return shape.has(path) ? std::nullopt : std::optional(path);
  for (const auto& part : value.items()) {
    path.push_back(part.key());
    if (auto stray = stray_path(part.value(), shape, path)) return stray;
    path.pop_back();
  }
  return std::nullopt;
}

// Otherwise a greeting could not name that part in its `fields`.
TEST(BuiltInCases, HaveOnlyThePathsThatTheirOpDeclares) {
  for (const Case& item : built_in_cases()) {
    if (item.expect.value.is_primitive() || dump_json(item.expect.value).size() > 20000) continue;
    Path path;
    EXPECT_EQ(stray_path(item.expect.value, ResultShape(item.op->result_paths), path), std::nullopt)
        << item.id;
  }
}

// A case has the tags of all its levels, or `run` and `diff` would mean different things by a tag.
// Its levels have one tier, but that a quirk may be required on some of them.
TEST(BuiltInCases, HaveTheAnswerAndTheTagsThatTheModelGivesOnEachLevel) {
  const Judge judge;
  for (const Case& item : built_in_cases()) {
    std::set<std::string> tags;
    std::set<Tier> tiers;
    for (int api = item.levels.first; api <= item.levels.last; ++api) {
      const Assessment model = assess(*item.op, item.args, ApiLevel{api});
      EXPECT_TRUE(judge.accepts(item, item.expect, model.answer)) << item.id << " on API " << api;
      tags.insert(model.tags.begin(), model.tags.end());
      if (model.tier != Tier::kRequired) tags.emplace(tag_of(model.tier));
      tiers.insert(model.tier == Tier::kQuirk ? Tier::kRequired : model.tier);
    }
    EXPECT_EQ(std::set(item.tags.begin(), item.tags.end()), tags) << item.id;
    EXPECT_EQ(tiers.size(), 1u) << item.id;
  }
}

TEST(BuiltInCases, AreDescribedAlikeWithoutBeingDecoded) {
  CaseStream skimmed({});
  skimmed.decode_only({});
  for (const Case& item : built_in_cases()) {
    const Case same = skimmed.next().value();
    ASSERT_EQ(
        std::tie(same.id, same.op, same.levels.first, same.levels.last, same.tags, same.revised),
        std::tie(item.id, item.op, item.levels.first, item.levels.last, item.tags, item.revised));
  }
}

// Otherwise no port that says what it takes would be asked them.
TEST(BuiltInCases, NeedOnlyWhatAPortCanTake) {
  for (const Case& item : built_in_cases()) {
    if (item.needs.empty()) continue;
    EXPECT_TRUE(Takes::parse(item.needs, item.op->takes)) << item.id;
  }
}

TEST(BuiltInCases, EndWithFullPhonesThatHaveIdsOfTheirOwn) {
  CaseStream stream({});
  stream.decode_only({});
  stream.add_full_phones();
  std::set<std::string> ids;
  while (const auto item = stream.next()) EXPECT_TRUE(ids.insert(item->id).second) << item->id;
  std::size_t phones = 0;
  for (const Op& op : all_ops()) phones += op.file ? op.file->full_phones.size() : 0;
  EXPECT_EQ(ids.size(), built_in_cases().size() + phones);
}

TEST(ParseCase, RejectsArgumentsThatDoNotDecode) {
  EXPECT_THROW(
      parse_case(R"({"op":"is_app","api":[17,35],"args":{"uid":"1"},"expect":{"ok":false}})", {}),
      BadRequest);
}

}  // namespace
}  // namespace uidspec
