// The reader of a user's N.xml.
#include "support/reader_laws.h"
#include "uidspec/formats/user_files.h"

void uidspec::fuzz::fuzz_one(std::string_view bytes) {
  check_reader(bytes, read_user, [](const xml::Element& root, const UserFile& user) {
    check_number(root, "id", user.id.value);
    check_number(root, root.get("serialNumber") ? "serialNumber" : "id", user.serial);
    if (user.flags != 0) check_number(root, "flags", user.flags);
    if (user.profile_group) check_number(root, "profileGroupId", user.profile_group->value);
    const xml::Element* const own = root.child("restrictions");
    for (const auto& restriction : user.restrictions) {
      require(own != nullptr && own->get(restriction.first),
              "only the user's own restrictions count");
    }
  });
}
