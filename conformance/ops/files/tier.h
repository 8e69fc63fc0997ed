// What may be required of a port for an XML file from elsewhere: see docs/formats.md#tiers.
// In short, a file is
//   required     if the level writes it and Android's reader answers as the model does,
//   strict       if the level does not write it, but it has one plain reading or is plainly
//   damaged, unspecified  if Android's reader and the plain reading differ.
#pragma once

#include "ops/files/file_op.h"

namespace uidspec {

enum class XmlFile {
  kPackages,
  kRuntimePermissions,
  kPackageRestrictions,
  kUserList,
  kUser,
  kManifest,
  kAnyAbx,
};

// The tier of `input`, which has been read as a `file`, from the notes that this left in it.
// `refusal` is null unless it was refused.
Tier xml_tier(XmlFile file, const FileInput& input, const Error* refusal);

// The same for the ids in a packages.xml that has not been read yet.
Tier packages_xml_tier(const FileInput& input);

}  // namespace uidspec
