// Searching around a device.
#pragma once

#include "device/device.h"

namespace uidspec::device {

// `device` with one change to its `parts`: a record added, dropped, moved or changed.
Device mutate(gen::Random& random, Device device, Parts parts);

}  // namespace uidspec::device
