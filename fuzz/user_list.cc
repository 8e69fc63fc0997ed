// The reader of userlist.xml.
#include "support/note_laws.h"
#include "support/reader_laws.h"

namespace uidspec::fuzz {
namespace {

bool is_sound_user_list(const xml::Document& file) { return is_whole_file(file, "users"); }

void check_user_list_result(const xml::Element& root, const UserListFile& list) {
  check_optional_number(root, "nextSerialNumber", list.next_serial);
  check_optional_number(root, "version", list.version);
  auto id = list.ids.begin();
  for (const xml::Element& child : root.children()) {
    if (child.tag() != "user") continue;
    require(id != list.ids.end(), "every user is in the result");
    check_number(child, "id", id++->value);
  }
  require(id == list.ids.end(), "the result holds no other user");
  const xml::Element* const guest = root.child("guestRestrictions");
  check_restrictions(guest != nullptr ? guest->child("restrictions") : nullptr,
                     list.guest_restrictions);
}

}  // namespace

void fuzz_user_list(std::string_view bytes) {
  check_notes(bytes, with_notes::read_user_list);
  check_reader(ReaderInput(bytes), read_user_list, is_sound_user_list, check_user_list_result);
}

}  // namespace uidspec::fuzz
