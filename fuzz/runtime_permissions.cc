// The reader of runtime-permissions.xml.
#include "support/reader_laws.h"

void uidspec::fuzz::fuzz_one(std::string_view bytes) {
  check_reader(bytes, read_runtime_permissions, check_grants);
}
