// The ways in which a device gives the XML files, for FileOp::sources.
#pragma once

#include <functional>
#include <vector>

#include "ops/files/file_op.h"

namespace uidspec {

// packages.xml as text and as ABX, each with a full phone. `expected` may look at `parts`.
std::vector<FileSource> packages_xml_sources(std::function<Json(const device::Device&)> expected,
                                             device::Parts parts);

std::vector<FileSource> package_ids_sources();
std::vector<FileSource> install_permissions_sources();
std::vector<FileSource> runtime_permissions_sources();
std::vector<FileSource> package_restrictions_sources();
std::vector<FileSource> user_list_sources();
std::vector<FileSource> user_file_sources();
std::vector<FileSource> manifest_sources();

// Every ABX file of a device.
std::vector<FileSource> abx_tree_sources();
std::vector<FileSource> rewritten_abx_sources();

// The argument `portable` that goes with a device's file.
bool asks_for_portable(const device::Device& device);

}  // namespace uidspec
