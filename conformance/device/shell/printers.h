// What the shell's commands print on a device, in the layout of its level. The tests hold these
// layouts against the texts of Android's own printers in cases/shell-printed.jsonl.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "device/device.h"

namespace uidspec::device {

// `dumpsys package`, and `dumpsys package NAME` for the chosen package. Both leave partial users
// out.
std::string print_package_dump(const Device& device);
std::string print_one_package_dump(const Device& device);

// The options of `pm list packages` that add to a line.
struct ListingOptions {
  bool uids = false;        // -U, from API 26.
  bool paths = false;       // -f
  bool installers = false;  // -i
  bool versions = false;    // --show-versioncode, from API 26.
};
std::string print_package_listing(const Device& device, ListingOptions options);

// What -U shows: the uid in user 0, and from API 33 that in each user who has the package.
std::vector<Uid> listed_uids(const Device& device, const Package& package);

// /data/system/packages.list.
std::string print_packages_list(const Device& device);

// `pm list users` and `cmd user list -v`, which leave partial users out, and `dumpsys user`.
std::string print_user_list(const Device& device);
std::string print_verbose_user_list(const Device& device);
std::string print_user_dump(const Device& device);

// toolbox's `ps` or `top -n 1` to API 25, and then toybox's `ps -A` or `top -b -n 1`.
struct ProcessCommand {
  bool labels = false;      // -Z
  bool threads = false;     // -T, from API 26.
  bool scheduling = false;  // -O pri,nice,rtprio,sched,pcy as in a bug report, with -Z and -T.
  bool is_top = false;      // With none of the others.
};
std::string print_processes(const Device& device, ProcessCommand command);

struct ShownProcess {
  const Process* process;  // One of the device's, or a static one for init and the command itself.
  std::int32_t pid;
  std::int32_t tid;
  std::string user;
  std::string name;  // The last column.
};

// The rows of that text.
std::vector<ShownProcess> shown_processes(const Device& device, ProcessCommand command);

}  // namespace uidspec::device
