// The parts of the file ops that `diff` relies on.
#include <gtest/gtest.h>

#include <string>

#include "ops/files/file_op.h"
#include "ops/files/shrink.h"
#include "ops/registry.h"

namespace uidspec {
namespace {

// Shrinks while `op` reads the file and its result holds `needle`.
std::string smallest_with(std::string bytes, std::string_view op, std::string_view needle) {
  std::string next;
  while (shrink_file(bytes, [&](const std::string& candidate) {
    const Answer answer = assess(*find_op(op), file_args(candidate), kLastApi).answer;
    next = candidate;
    return answer.kind == Answer::Kind::kOk &&
           dump_json(answer.value).find(needle) != std::string::npos;
  })) {
    bytes = next;
  }
  return bytes;
}

TEST(FileOps, ATreeShrinksToItsCause) {
  const gen::Node root{"user",
                       {gen::number_field("id", 10), gen::number_field("flags", 16)},
                       {{"restrictions"}, {"name", {}, {}, "Kid😀 2"}}};
  const gen::Node cause{"user", {gen::number_field("id", 0)}, {{"name", {}, {}, "😀"}}};
  const gen::Form form = gen::Form::kAbxSurrogates;
  EXPECT_EQ(smallest_with(gen::encode(root, form), "read_user", "😀"), gen::encode(cause, form));
}

TEST(FileOps, LinesShrinkToTheirCause) {
  EXPECT_EQ(smallest_with("Users:\n\tUserInfo{0:a:13}\n\tUserInfo{7:b😀:0} running\n",
                          "read_user_dump", "😀"),
            "UserInfo{7:😀:0}");
}

}  // namespace
}  // namespace uidspec
