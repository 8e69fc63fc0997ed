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

// A system package can take over the name and data of an older one. This is the name in its own
// manifest, which heads its record. Empty for any other package.
std::string name_before_takeover(const Package& package);

// System.identityHashCode of the object that `topic` stands for, in hex.
std::string identity_hash(Details details, std::uint32_t topic, ApiLevel api);

}  // namespace uidspec::device
