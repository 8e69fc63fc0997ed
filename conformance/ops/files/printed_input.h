// Inputs that are printed from a made-up device, and keep it as their Origin.
#pragma once

#include <vector>

#include "ops/files/file_op.h"

namespace uidspec {

// `source`, one of `entry`'s, for `device`. `entry` must outlive the input.
Input printed_input(const FileOp& entry, const FileSource& source, device::Device device);

// One for each source of `entry` that names a full phone.
std::vector<FullPhone> full_phones(const FileOp& entry);

}  // namespace uidspec
