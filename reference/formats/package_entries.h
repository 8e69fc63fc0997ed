// The `package` and `shared-user` elements of packages.xml, for both of its readers.
#pragma once

#include "formats/fields.h"
#include "uidspec/ids/types.h"

namespace uidspec {

inline bool is_package_entry(const xml::Element& element) {
  return element.tag() == "package" || element.tag() == "shared-user";
}

struct EntryId {
  AppId app_id;
  bool is_member;  // Whether the id is that of a shared user which the package has joined.
};

// Settings.readPackageLPw and readSharedUserLPw.
EntryId read_entry_id(const xml::Element& entry, Fields& fields);

// Notes where the entries in `root` are not as Settings.writeLPr leaves them. Refuses nothing.
void note_package_entries(const xml::Element& root, Fields& fields);

}  // namespace uidspec
