// The reader of `pm list packages -U`.
#include "support/line_laws.h"
#include "uidspec/formats/package_listings.h"

namespace uidspec::fuzz {

void fuzz_package_uids(std::string_view bytes) {
  check_sample("read_package_uids", bytes);
  check_text_tier("read_package_uids", bytes);
  const auto packages = read_text_lawfully(bytes, read_package_uids);
  if (!packages) return;
  std::string text;
  for (const auto& [name, uids] : *packages) {
    require(!name.empty() && name.find_first_of(" =/:") == std::string::npos,
            "a name holds no part of another field", name);
    text += "package:/data/app/a b==/base.apk=" + name;
    for (const Uid uid : uids)
      text += (uid == *uids.begin() ? " uid:" : ",") + std::to_string(uid.value);
    text += "\n";
  }
  require(read_package_uids(text) == packages, "the packages read back once printed", text);
}

}  // namespace uidspec::fuzz
