// The reader of runtime-permissions.xml.
#include "support/note_laws.h"
#include "support/reader_laws.h"

namespace uidspec::fuzz {
namespace {

bool is_sound_runtime_permissions(const xml::Document& file) {
  return is_whole_file(file, "runtime-permissions");
}

void check_runtime_permissions_result(const xml::Element& root, const GrantedPermissions& grants) {
  GrantedPermissions in_file;
  for (const xml::Element& owner : root.children()) {
    const bool is_shared = owner.tag() == "shared-user";
    if (is_shared || owner.tag() == "pkg") list_grants(owner, owner, "item", in_file);
    if (is_shared || owner.tag() == "package") list_grants(owner, owner, "permission", in_file);
  }
  require(grants == in_file, "the grants are those that stand in the file");
}

}  // namespace

void fuzz_runtime_permissions(std::string_view bytes) {
  check_notes(bytes, with_notes::read_runtime_permissions);
  check_reader(ReaderInput(bytes), read_runtime_permissions, is_sound_runtime_permissions,
               check_runtime_permissions_result);
}

}  // namespace uidspec::fuzz
