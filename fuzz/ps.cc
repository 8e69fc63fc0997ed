// The reader of `ps` and `top`.
#include <iomanip>
#include <sstream>

#include "support/line_laws.h"
#include "uidspec/names/bionic.h"

namespace uidspec::fuzz {

void fuzz_ps(std::string_view bytes) {
  check_sample("read_ps", bytes);
  check_text_tier("read_ps", bytes);
  const auto read = [](std::string_view text) { return read_ps(text, kLastApi); };
  const auto rows = read_text_lawfully(bytes, read);
  if (!rows) return;
  require(!rows->empty(), "no success is empty");
  std::ostringstream text;
  // A blank user shows only in a padded row, so even the longest pid has two spaces before it.
  text << "         PID USER\n";
  for (const ProcessRow& row : *rows) {
    require(
        (row.uid && spells(row.user, row.uid->value)) || row.uid == getpwnam(row.user, kLastApi),
        "a uid is the user's number, or what getpwnam makes of the name", row.user);
    text << std::setw(12) << row.pid << ' ' << row.user << '\n';
  }
  require(read(text.str()) == rows, "the rows read back once printed", text.str());
}

}  // namespace uidspec::fuzz
