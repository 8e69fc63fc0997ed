// Sound files, in the layouts that Android's writers have used, each with what was put into it.
// That content comes from no reader, so a law can hold a reader against it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "ops/files/encode.h"
#include "ops/random.h"
#include "uidspec/formats/package_files.h"
#include "uidspec/formats/user_files.h"

namespace uidspec::gen {

template <typename Content>
struct XmlSample {
  xml::Document document;
  Content content;
};

struct PackagesContent {
  PackageIds ids;
  GrantedPermissions grants;
};

// Where there is a `form`, it decides the release's habits. Now and then a sample has
// something that only `--strict` compares, such as an id above the apps' range.
// About one in `perms_odds` of the entries in packages.xml has `perms`.
XmlSample<PackagesContent> packages_sample(Random& random, int perms_odds = 2);
XmlSample<GrantedPermissions> runtime_permissions_sample(Random& random);
XmlSample<UserListFile> user_list_sample(Random& random, Form form);
XmlSample<UserFile> user_sample(Random& random, Form form);
XmlSample<ManifestFile> manifest_sample(Random& random, Form form, ApiLevel api);

// A tree with values of each of ABX's types.
xml::Document typed_document(Random& random);

// A user's name: empty, or with colons, braces, markup, CJK or emoji, but on one line.
std::string odd_user_name(Random& random);

// The package name with this number; different numbers give different names.
std::string numbered_package(Random& random, int number);

// The same for a permission.
std::string numbered_permission(Random& random, int number);

// Adds an attribute of one of ABX's types of number, from the number's bits.
void add_number(xml::Builder& builder, std::string_view name, std::int64_t bits,
                xml::Type type = xml::Type::kInt);

}  // namespace uidspec::gen
