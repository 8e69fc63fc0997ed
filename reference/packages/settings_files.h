// packages.xml and runtime-permissions.xml, as a boot reads them and as Settings writes them.
#pragma once

#include "packages/settings.h"
#include "uidspec/packages/device.h"
#include "uidspec/result.h"

namespace uidspec::pm {

// Settings.readLPw. Records that Android would pass over are passed over. Fails for XML that
// cannot be decoded, and for a `sigs` element that would crash Android's boot.
Result<Settings> read_settings(const Device& device, const SettingsFiles& files);

// The files as the last Settings::save() left them.
SettingsFiles write_settings(const Device& device, const Settings& settings);

}  // namespace uidspec::pm
