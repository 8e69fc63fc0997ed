// The records of `dumpsys package`: Settings.dumpPackageLPr and dumpSharedUsersLPr.
#pragma once

#include <string>

#include "device/device.h"

namespace uidspec::device {

struct DumpedAs {
  bool is_named = false;        // In `dumpsys package NAME`, which says more from API 24.
  bool is_hidden_copy = false;  // Under "Hidden system packages:".
};

void print_package_record(std::string& out, const Device& device, const Package& package,
                          DumpedAs as);
void print_shared_user_record(std::string& out, const Device& device, const SharedUser& shared,
                              DumpedAs as);

// The name in a renamed package's own manifest, which heads its record. Empty for any other.
std::string manifest_name(const Package& package);

// System.identityHashCode of the object that `topic` stands for, in hex.
std::string identity_hash(Details details, std::uint32_t topic, ApiLevel api);

}  // namespace uidspec::device
