#include "judge/differences.h"

#include <gtest/gtest.h>

#include "judge/symptoms.h"
#include "ops/registry.h"

namespace uidspec {
namespace {

using Symptoms = std::vector<std::string>;

Symptoms symptoms_between(const char* op, const char* expected, const char* actual) {
  Case item;
  item.op = find_op(op);
  item.args = {{"data", ""}};
  item.expect = Answer::ok(parse_json(expected).value());
  Symptoms symptoms;
  for (const Difference& each :
       differences(Judge(), item, {.answer = Answer::ok(parse_json(actual).value())}))
    symptoms.push_back(each.place + " " + each.symptom);
  return symptoms;
}

TEST(Differences, ALostEntryHidesNothingAfterIt) {
  EXPECT_EQ(
      symptoms_between("read_ps", R"([{"pid":1,"uid":0},{"pid":2,"uid":7},{"pid":3,"uid":9}])",
                       R"([{"pid":2,"uid":8},{"pid":3,"uid":0}])"),
      (Symptoms{"[0] wrong entry (missing)", "[1].uid wrong uid: off by one",
                "[2].uid wrong uid: got 0"}));
}

TEST(Differences, OrderIsOneSymptom) {
  EXPECT_EQ(symptoms_between("packages_for_uid", R"(["a","b","c"])", R"(["a","c","b"])"),
            Symptoms{"[1] wrong entry: in another order"});
}

TEST(SymptomWords, OneBugHasOneOnEveryValue) {
  for (const char* number : {"8", "12.2", "0.0"})
    EXPECT_EQ(ways_off(std::string("-") + number, number), Symptoms{"fewer '-'"});
  for (const char* name : {"a.health.READ_STEPS", "a.health.X"})
    EXPECT_EQ(ways_off(name, "a.health"), Symptoms{"cut short"});
  EXPECT_NE(ways_off("1.0", "1"), ways_off("0.75", "0.8"));
  EXPECT_EQ(gist_of_message("line 3: bad id 12 for com.a in \"x\""), "line: bad id for in");
}

TEST(SymptomWords, ACrashIsNamedWithoutLinesOrValues) {
  const std::pair<const char*, const char*> logs[] = {
      {"==7==ERROR: AddressSanitizer: heap-buffer-overflow on address 0x60\n",
       "heap-buffer-overflow"},
      {"a.c:3:5: runtime error: signed integer overflow: 2 + 7 cannot be\n",
       "signed integer overflow: cannot be"},
      {"Traceback:\n  File \"a.py\", line 9, in main\n    f()\n  File \"a.py\", line 3, in parse\n"
       "    x[name]\nKeyError: 'com.a'\n",
       "KeyError in parse"},
      {"Exception in thread \"main\" java.lang.Error: 7\n\tat Port.read(Port.java:3)\n",
       "java.lang.Error in Port.read"},
      {"a.js:3\n\nTypeError: no x\n    at parse (/a.js:3:1)\n", "TypeError in parse"},
      {"panic: runtime error: index out of range [5] with length 3\n",
       "runtime error: index out of range"},
      {"thread 'main' panicked at a.rs:3:5:\nindex out of bounds: the len is 3\n",
       "index out of bounds: the len"},
      {"terminate called after throwing an instance of 'std::out_of_range'\n", "std::out_of_range"},
      {"reading com.a\n", ""}};
  for (const auto& [log, gist] : logs) EXPECT_EQ(gist_of_crash(log), gist);
}

TEST(Triggers, DifferOnlyByWhatAFailureIsShownToNeed) {
  const Trigger any{{"is text", "packages"}};
  EXPECT_TRUE(are_alike(any, {{"is text", "packages", "a system id"}, {{"is text"}}}));
  EXPECT_FALSE(are_alike(any, {{"is text", "packages", "a system id"}, {any.outline}}));
  EXPECT_FALSE(are_alike(any, {any.outline, {any.outline}}));
  const Outline more{"is text", "packages", "shared_users"};
  EXPECT_TRUE(are_alike({any.outline, {any.outline}}, {more, {more, any.outline}}));
  const Outline negative{"is text", "packages", "a negative"};
  EXPECT_TRUE(are_alike({negative, {negative}}, {negative, {any.outline}}));
  EXPECT_FALSE(are_alike(any, {{"is abx", "packages"}}));
}

}  // namespace
}  // namespace uidspec
