// Which levels write which parts of the system's XML files. The writers leave out what their level
// lacks, and a file from elsewhere is required only on the levels that write all of its parts.
#pragma once

#include <string_view>

#include "protocol/levels.h"

namespace uidspec::device {

// From Android 12 the system's files are ABX, unless `persist.sys.binary_xml` is false.
inline constexpr Levels kAbxLevels{31};

// The portable serializer, which writes a character beyond U+FFFF in six bytes.
inline constexpr Levels kPortableAbxLevels{34};

inline constexpr Levels kRuntimePermissionLevels{23};

// Those on which an element with this tag can have an attribute or a child called `name`. Every
// level for a part that is not known, such as a vendor's.
Levels levels_of_part(std::string_view tag, std::string_view name);

}  // namespace uidspec::device
