// Both readers behind the protocol, for `run` and `diff`.
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <vector>

#include "bugs.h"

namespace {

constexpr const char* kGreeting =
    R"("ok":{"name":"planted","ops":["read_package_ids","read_package_dump"]})";

std::vector<char> from_base64(const char* text) {
  std::string bytes;
  unsigned bits = 0;
  for (int count = 0; *text != '"' && *text != '='; ++text) {
    const char c = *text;
    const int digit = c >= 'a'   ? c - 'a' + 26
                      : c >= 'A' ? c - 'A'
                      : c >= '0' ? c - '0' + 52
                                 : 62 + (c == '/');
    bits = (bits << 6 | digit) & 0xffff;
    if ((count += 6) >= 8) bytes += static_cast<char>(bits >> (count -= 8));
  }
  return {bytes.begin(), bytes.end()};  // With no room to spare, so that ASan sees an overrun.
}

std::string answer(const char* request) {
  const char* const data = std::strstr(request, R"("data":")");
  if (data == nullptr) return kGreeting;
  const std::vector<char> file = from_base64(data + std::strlen(R"("data":")"));
  const bool is_dump = std::strstr(request, "read_package_dump") != nullptr;
  return (is_dump ? planted::read_package_dump
                  : planted::read_package_ids)({file.data(), file.size()});
}

}  // namespace

int main() {
  char* line = nullptr;
  for (std::size_t size = 0; getline(&line, &size, stdin) > 0; std::fflush(stdout)) {
    const long id = std::atol(std::strstr(line, R"("id":)") + std::strlen(R"("id":)"));
    std::printf("{\"id\":%ld,%s}\n", id, answer(line).c_str());
  }
  std::free(line);
}
