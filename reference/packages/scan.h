// How an APK becomes a record, at an install and at a boot.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <tl/expected.hpp>

#include "packages/settings.h"
#include "uidspec/packages/package_manager.h"

namespace uidspec::pm {

// The data partition, apart from the settings files.
struct Storage {
  std::map<std::string, Apk> apks;           // By path, which is also the order of their names.
  std::map<std::string, AppId> data_owners;  // By package.
};

// PackageManagerService.getNextCodePath: /data/app/NAME-k, with the lowest unused k.
std::string next_code_path(const Storage& storage, const std::string& package);

// PackageManagerService.verifySignaturesLP.
tl::expected<void, Failure> verify_signatures(const Settings& settings,
                                              const PackageSetting& record, const Apk& apk);

enum class Scan { kSystemImage, kBoot, kInstall };

// PackageManagerService.scanPackageDirtyLI, for an APK that parses. Gives the stored record. A
// failure returns no id and removes no shared user that the scan had made by then.
tl::expected<PackageSetting*, Failure> scan_package(Settings& settings, Storage& storage,
                                                    const Apk& apk, const std::string& path,
                                                    Scan scan);

// The constructor of PackageManagerService, from the point at which the files have been read.
void finish_boot(const Device& device, Settings& settings, Storage& storage);

}  // namespace uidspec::pm
