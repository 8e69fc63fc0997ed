// The XML files of a device, each as the tree that its level writes, and what each of them says.
// A tree refers to the device's strings.
#pragma once

#include <string_view>

#include "device/device.h"
#include "uidspec/formats/package_files.h"
#include "uidspec/formats/package_listings.h"
#include "uidspec/formats/user_files.h"

namespace uidspec::device {

xml::Document packages_xml(const Device& device);
PackageIds package_ids(const Device& device);
GrantedPermissions install_grants(const Device& device);

// These three files are about the chosen user. The first is there from API 23.
xml::Document runtime_permissions_xml(const Device& device);
GrantedPermissions runtime_grants(const Device& device);

xml::Document package_restrictions_xml(const Device& device);
PackageRestrictions package_restrictions(const Device& device);

xml::Document user_xml(const Device& device);
UserFile user_file(const Device& device);

xml::Document user_list_xml(const Device& device);
UserListFile user_list(const Device& device);

// The chosen package's AndroidManifest.xml: as people write it, and as aapt compiles it.
inline constexpr std::string_view kAndroidNamespace = "http://schemas.android.com/apk/res/android";
xml::Document manifest_source(const Device& device);
xml::Document compiled_manifest(const Device& device);
ManifestFile manifest(const Device& device);

// A file of some other service, with values of each of ABX's types. It depends on nothing but the
// device's details. A few in ten thousand have a long value, or a long pool of strings.
xml::Document typed_tree(const Device& device);

}  // namespace uidspec::device
