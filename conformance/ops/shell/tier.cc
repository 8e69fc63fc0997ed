#include "ops/shell/tier.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

namespace uidspec {
namespace {

enum class LineFile { kPackagesList, kUserDump, kPs };

bool mentions(std::string_view text, std::string_view phrase) {
  return text.find(phrase) != std::string_view::npos;
}

// Whether one reader may take `text` for a number and another not: "+5", " 5" or "05", but not
// "5", "5x" or "4294967301".
bool is_doubtful_number(std::string text) {
  const std::size_t size = text.size();
  std::erase_if(text, [](char c) { return mentions("+ \t\r\n", {&c, 1}); });
  if (text.empty() || text.find_first_not_of("0123456789", text[0] == '-') != std::string::npos) {
    return false;
  }
  return text.size() != size || (text != "0" && text[text[0] == '-'] == '0');
}

// Whether a sound text departs from the layouts that the tools print, in which each record has a
// whole line of its own.
bool is_odd_text(LineFile kind, std::string bytes, const Json& result) {
  std::erase_if(bytes, [](char c) { return c == '\0' || c == '\r' || (c & 0x80) != 0; });
  std::size_t records = 0;
  std::istringstream lines(bytes);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream stream(line);
    const std::vector<std::string> words{std::istream_iterator<std::string>(stream), {}};
    if (kind == LineFile::kUserDump) {
      records += mentions(line, "UserInfo{");
    } else if (!words.empty()) {
      const std::size_t fewest_words = kind == LineFile::kPs ? 8 : 4;
      if (words.size() < fewest_words || line[0] == ' ' || is_doubtful_number(words[1]))
        return true;
      records += !mentions(line, " PID ");
    }
  }
  const auto is_odd_user = [](const Json& user) {
    return mentions(user["name"].get<std::string>(), "\n") || user["flags"] > 0x7FFFFFFF;
  };
  return !bytes.ends_with('\n') || records != result.size() ||
         (kind == LineFile::kUserDump && std::any_of(result.begin(), result.end(), is_odd_user));
}

// Whether `message` gives one of the causes that the protocol names.
bool is_required_refusal(std::string_view message) {
  constexpr std::array kCauses = {"the file is cut: ", "the file is empty",
                                  "not a decimal 32-bit integer", "a UserInfo is cut"};
  return std::any_of(kCauses.begin(), kCauses.end(),
                     [&](const char* cause) { return mentions(message, cause); });
}

Tier lines_tier(LineFile kind, const FileInput& input, const Result<Json>& result) {
  const bool is_free = result ? is_odd_text(kind, std::string(input.bytes()), *result)
                              : !is_required_refusal(result.error().message);
  return is_free ? Tier::kUnspecified : Tier::kRequired;
}

}  // namespace

Tier packages_list_tier(const FileInput& input, const Result<Json>& result) {
  return lines_tier(LineFile::kPackagesList, input, result);
}

Tier user_dump_tier(const FileInput& input, const Result<Json>& result) {
  return lines_tier(LineFile::kUserDump, input, result);
}

Tier ps_tier(const FileInput& input, const Result<Json>& result) {
  return lines_tier(LineFile::kPs, input, result);
}

}  // namespace uidspec
