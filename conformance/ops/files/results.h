// What the file ops answer: the readers' results as the protocol's JSON.
#pragma once

#include <cstddef>

#include "ops/files/file_op.h"
#include "uidspec/formats/xml_notes.h"

namespace uidspec {

Json to_result(const PackageIds& ids);
Json to_result(const GrantedPermissions& grants);
Json to_result(const PackageRestrictions& lists);
Json to_result(const UserListFile& list);
Json to_result(const UserFile& user);
Json to_result(const ManifestFile& manifest);
Json to_result(xml::Siblings elements);

// Each leaves its notes in `input`.
Result<Json> package_ids_result(const FileInput& input);
Result<Json> install_permissions_result(const FileInput& input);
Result<Json> runtime_permissions_result(const FileInput& input);
Result<Json> package_restrictions_result(const FileInput& input);
Result<Json> user_list_result(const FileInput& input);
Result<Json> user_result(const FileInput& input);
Result<Json> manifest_result(const FileInput& input);
Result<Json> abx_tree_result(const FileInput& input);
Result<Json> rewritten_abx_result(const FileInput& input);

// The size that `decode_abx` holds against kMaxResultBytes: the tree's strings at every use, and a
// charge for each node, which costs memory even if its strings are short.
std::size_t written_out_size(const xml::Document& document);

}  // namespace uidspec
