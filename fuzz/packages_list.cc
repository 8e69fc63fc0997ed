// The reader of packages.list.
#include "support/file_laws.h"
#include "uidspec/formats/line_files.h"

void uidspec::fuzz::fuzz_one(std::string_view bytes) {
  auto packages = read_lines_lawfully(bytes, read_packages_list);
  if (!packages) return;
  // The start of a file tells its kind, so an ordinary package stands there.
  std::string text = "a 0 0 /\n";
  (*packages)["a"] = AppId{0};
  for (const auto& [name, id] : *packages) text += name + " " + std::to_string(id.value) + " 0 /\n";
  require(read_packages_list(text) == packages, "the packages read back once printed", text);
}
