// The reader of a user's N.xml.
#include "support/note_laws.h"
#include "support/reader_laws.h"

namespace uidspec::fuzz {
namespace {

bool is_sound_user_file(const xml::Document& file) { return is_whole_file(file, "user"); }

void check_user_file_result(const xml::Element& root, const UserFile& user) {
  check_number(root, "id", user.id.value);
  check_number(root, root.find("serialNumber") != nullptr ? "serialNumber" : "id", user.serial);
  check_optional_number(
      root, "profileGroupId",
      user.profile_group ? std::optional(user.profile_group->value) : std::nullopt);
  if (user.flags != 0 || root.find("flags") != nullptr) check_number(root, "flags", user.flags);
  require(user.partial == says_true(root, "partial"), "a user is partial if the file says so");
  const xml::Element* const name = root.child("name");
  require(name != nullptr ? user.name == name->text() : !user.name, "the name is the file's");
  check_restrictions(root.child("restrictions"), user.restrictions);
}

}  // namespace

void fuzz_user_file(std::string_view bytes) {
  check_notes(bytes, with_notes::read_user);
  check_reader(ReaderInput(bytes), read_user, is_sound_user_file, check_user_file_result);
}

}  // namespace uidspec::fuzz
