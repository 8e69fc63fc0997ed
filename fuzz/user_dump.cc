// The reader of `pm list users` and `dumpsys user`.
#include <sstream>

#include "support/file_laws.h"
#include "uidspec/formats/line_files.h"

void uidspec::fuzz::fuzz_one(std::string_view bytes) {
  const auto users = read_lines_lawfully(bytes, read_user_dump);
  if (!users) return;
  std::ostringstream text;
  for (const DumpedUser& user : *users) {
    text << "\tUserInfo{" << std::dec << user.id.value << ':' << user.name << ':' << std::hex
         << user.flags << "} running\n";
  }
  require(read_user_dump(text.str()) == users, "the users read back once printed", text.str());
}
