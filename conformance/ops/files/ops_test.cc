// The parts of the file ops that `diff` relies on.
#include <gtest/gtest.h>

#include <string>

#include "ops/files/results.h"
#include "ops/files/shrink.h"
#include "ops/files/tier.h"

namespace uidspec {
namespace {

const FileReader& reader_of(std::string_view op) {
  return *std::ranges::find(file_readers(), op, &FileReader::op);
}

TEST(FileOps, MostGeneratedFilesHaveAFixedAnswer) {
  for (const FileReader& reader : file_readers()) {
    gen::Random random(1);
    int read = 0;
    int refused = 0;
    for (int i = 0; i < 100; ++i) {
      const std::string bytes = gen::any_file(random, reader.kind);
      if (bytes.size() > 10000 || is_unspecified_file(reader, bytes, kLastApi)) continue;
      ++(reader.read(bytes, kLastApi) ? read : refused);
    }
    EXPECT_GE(read, 55) << reader.op;
    // Nothing tells a cut `ps` from a short one for certain.
    EXPECT_TRUE(refused > 0 || reader.op == "read_ps") << reader.op;
  }
}

TEST(FileOps, OnlyNamedDamageAndUsualFilesAreSpecified) {
  const auto unspecified = [](const std::string& content) {
    return is_unspecified_file(reader_of("read_package_ids"), "<packages>" + content, kLastApi);
  };
  for (const char* content :
       {"</packages>", "<pack", "&x;</packages>", "<package name='a' userId='1x'/></packages>",
        "<package name='a' userId='4294967296'/></packages>"}) {
    EXPECT_FALSE(unspecified(content)) << content;
  }
  for (const char* content :
       {"<package name='a' userId='+1'/>", "<package name='a' userId='01'/>", "<package name='a'/>",
        "<package name='a' userId='1' sharedUserId='2'/>",
        "<package name='a' userId='1'/><package name='a' userId='2'/>", "<λ/>"}) {
    EXPECT_TRUE(unspecified(content + std::string("</packages>"))) << content;
  }
}

// Shrinks while `op` reads the file and its result holds `needle`.
std::string smallest_with(std::string bytes, std::string_view op, std::string_view needle) {
  std::string next;
  while (shrink_file(bytes, [&](const std::string& candidate) {
    const Result<Json> result = reader_of(op).read(candidate, kLastApi);
    next = candidate;
    return result && dump_json(*result).find(needle) != std::string::npos;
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
