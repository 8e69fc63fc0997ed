// What a package's `details` say about its APK. Every command takes it from here, so they agree.
#pragma once

#include <string>
#include <string_view>

#include "device/device.h"

namespace uidspec::device {

struct Apk {
  std::string code_path;  // The file itself to API 20, and then its folder.
  std::string file;
  std::string version_code;
  std::string_view installer;  // Empty if there is none.
};

// With `is_hidden_copy`, the first version of an updated system package.
Apk apk_of(const Package& package, ApiLevel api, bool is_hidden_copy = false);

std::string data_folder(const Package& package, ApiLevel api, UserId user = {});

// The groups that `permissions` bring, such as "3002, 3003". Empty if there is none.
std::string granted_gids(const Permissions& permissions, std::string_view separator);

}  // namespace uidspec::device
