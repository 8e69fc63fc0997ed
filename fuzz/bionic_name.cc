// The name decoder: getpwnam and getgrnam, on every level. The input is the name.
#include <cstdint>
#include <optional>
#include <string>

#include "support/target.h"
#include "uidspec/names/bionic.h"

namespace uidspec::fuzz {

void fuzz_bionic_name(std::string_view bytes) {
  // The bytes also choose an app, whose name must be found.
  std::uint32_t bits = 0;
  for (const unsigned char byte : bytes) bits = bits * 31 + byte;
  const std::uint32_t app_user = bits / 10000 % 1001;
  const std::string app = "u" + std::to_string(app_user) + "_a" + std::to_string(bits % 10000);
  const NativeId app_uid{app_user * 100000 + 10000 + bits % 10000};
  for (ApiLevel api = kFirstApi; api <= kLastApi; ++api.value) {
    require(getpwnam(app, api) == app_uid, "an app's name leads to its uid", app);
    const std::optional<NativeId> user = getpwnam(bytes, api);
    const std::optional<NativeId> group = getgrnam(bytes, api);
    require(!user || user == group, "every user's name is the name of the group with its id");
    require(!user || getpwuid(*user, api), "a name leads only to a user that exists");
    if (!group) continue;
    const std::optional<Name> name = getgrgid(*group, api);
    if (!name) broken("a name leads only to a group that exists");
    // bionic prints these two kinds of name without reading them.
    const bool is_write_only =
        name->view().empty() || (api < ApiLevel{23} && name->view().starts_with("all_"));
    require(is_write_only || getgrnam(name->view(), api) == group,
            "an id's own name leads back to it", name->view());
  }
}

}  // namespace uidspec::fuzz
