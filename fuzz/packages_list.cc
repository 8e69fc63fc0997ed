// The reader of packages.list.
#include "support/file_laws.h"
#include "uidspec/formats/line_files.h"

void uidspec::fuzz::fuzz_one(std::string_view bytes) {
  const auto packages = read_lines_lawfully(bytes, read_packages_list);
  if (!packages) return;
  std::string text = "\n";
  for (const auto& [name, id] : *packages) text += name + " " + std::to_string(id.value) + " 0 /\n";
  require(read_packages_list(text) == packages, "the packages read back once printed", text);
}
