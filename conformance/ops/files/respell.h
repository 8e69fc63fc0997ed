// The parts of the XML ops' results that a port may give in more than one way.
#pragma once

#include "ops/files/file_op.h"

namespace uidspec {

// Gives each attribute of `actual` that the file types as a float or a double the spelling that it
// has in `expected`, if both read back as the same value of that type: "-1.25e-05" for "-1.25E-5",
// "inf" for "Infinity". Every NaN is the same value; 0 and -0 are not.
void respell_floats(const FileInput& input, const Json& expected, Json& actual);

// Android 6 to 11 repeat a shared user's grants under each of its members. For a port that credits
// them to the shared user alone, as Android's reader does, this adds the members to `actual`.
void add_members_grants(const FileInput& input, const Json& expected, Json& actual);

}  // namespace uidspec
