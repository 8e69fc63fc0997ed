// The reader of `ps`.
#include "support/file_laws.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/names/bionic.h"

void uidspec::fuzz::fuzz_one(std::string_view bytes) {
  const auto read = [](std::string_view text) { return read_ps(text, kLastApi); };
  const auto rows = read_lines_lawfully(bytes, read);
  if (!rows) return;
  std::string text = "USER PID NAME\n";
  for (const ProcessRow& row : *rows) {
    require(
        (row.uid && spells(row.user, row.uid->value)) || row.uid == getpwnam(row.user, kLastApi),
        "a uid is the user's number, or what getpwnam makes of the name", row.user);
    if (row.user.starts_with("------")) return;  // At the start of a line, that is a ruler.
    text += row.user + "         " + std::to_string(row.pid) + " init\n";
  }
  require(read(text) == rows, "the rows read back once printed", text);
}
