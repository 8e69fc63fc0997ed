#include <gtest/gtest.h>
#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>

#include "formats/charset_builtin.h"

namespace uidspec {
namespace {

void expect_as_iconv(iconv_t converter, const char* encoding, std::string bytes) {
  const Converted ours = convert_without_iconv(bytes, encoding).value();
  std::array<char, 16> text{};
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  const bool fails = iconv(converter, &in, &in_left, &out, &out_left) == SIZE_MAX;
  ASSERT_EQ(ours.error, fails ? errno : 0) << encoding << " " << testing::PrintToString(bytes);
  ASSERT_EQ(ours.text, std::string(text.data(), out)) << encoding;
}

TEST(BuiltInEncodings, ReadAsIconvDoes) {
  for (const char* encoding : {"GBK", "windows-1252", "ISO-8859-1", "UTF-32LE", "UTF-32BE"}) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) GTEST_SKIP() << "no " << encoding;
    for (int first = 0; first < 256 && !HasFailure(); ++first) {
      const char byte = static_cast<char>(first);
      expect_as_iconv(converter, encoding, {byte});
      expect_as_iconv(converter, encoding, {0, byte, 0, 0});
      expect_as_iconv(converter, encoding, {0, 0, byte, 0});
      for (int second = 0; *encoding == 'G' && second < 256; ++second) {
        expect_as_iconv(converter, encoding, {byte, static_cast<char>(second)});
      }
    }
    iconv_close(converter);
  }
}

}  // namespace
}  // namespace uidspec
