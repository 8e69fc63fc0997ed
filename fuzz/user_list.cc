// The reader of userlist.xml.
#include "support/reader_laws.h"
#include "uidspec/formats/user_files.h"

void uidspec::fuzz::fuzz_one(std::string_view bytes) {
  check_reader(bytes, read_user_list, [](const xml::Element& root, const UserListFile& list) {
    if (list.next_serial) check_number(root, "nextSerialNumber", *list.next_serial);
    if (list.version) check_number(root, "version", *list.version);
    auto id = list.ids.begin();
    for (const xml::Element& child : root.children()) {
      if (child.tag() != "user") continue;
      require(id != list.ids.end(), "every user is in the result");
      check_number(child, "id", id++->value);
    }
    require(id == list.ids.end(), "the result holds no other user");
  });
}
