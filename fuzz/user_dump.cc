// The reader of `pm list users`, `dumpsys user` and `cmd user list -v`.
#include <sstream>

#include "support/line_laws.h"

namespace uidspec::fuzz {

void fuzz_user_dump(std::string_view bytes) {
  check_sample("read_user_dump", bytes);
  check_text_tier("read_user_dump", bytes);
  const auto users = read_text_lawfully(bytes, read_user_dump);
  if (!users) return;
  require(!users->empty(), "no success is empty");
  std::ostringstream text;
  for (const DumpedUser& user : *users) {
    // Names are not escaped, so one from the verbose list may not fit this one.
    if (user.name.find_first_of("{\n\x1B") != std::string::npos) return;
    text << "\tUserInfo{" << std::dec << user.id.value << ':' << user.name << ':' << std::hex
         << user.flags << "} running\n";
  }
  require(read_user_dump(text.str()) == users, "the users read back once printed", text.str());
}

}  // namespace uidspec::fuzz
