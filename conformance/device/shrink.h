// Simpler devices, for reducing a difference to its cause.
#pragma once

#include <cstddef>
#include <functional>

#include "device/device.h"

namespace uidspec::device {

// Tries one candidate; true means that it was taken. `place` is its place among the candidates.
using DeviceOffer = std::function<bool(Device candidate, std::size_t place)>;

// Offers each simpler device until one is taken, and returns whether one was. It starts at `place`
// and wraps round. Pass the place of the candidate that `device` was, or else 0: what has just
// failed is then tried last, which keeps a device that has to stay large from taking quadratic
// time.
bool shrink(const Device& device, std::size_t place, const DeviceOffer& offer);

}  // namespace uidspec::device
