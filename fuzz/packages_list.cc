// The reader of packages.list.
#include "support/line_laws.h"
#include "uidspec/formats/words.h"

namespace uidspec::fuzz {

void fuzz_packages_list(std::string_view bytes) {
  check_sample("read_packages_list", bytes);
  check_text_tier("read_packages_list", bytes);
  const auto packages = read_text_lawfully(bytes, read_packages_list);
  if (!packages) return;
  require(!packages->empty(), "no success is empty");
  std::string text;
  for (const auto& [name, id] : *packages) {
    if (!is_package_name(name)) return;
    text += name + " " + std::to_string(id.value) + " 0 /\n";
  }
  require(read_packages_list(text) == packages, "the packages read back once printed", text);
}

}  // namespace uidspec::fuzz
