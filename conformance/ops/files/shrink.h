// Smaller variants of a device file.
#pragma once

#include <functional>
#include <string>

namespace uidspec {

// Offers files without some elements or attributes, or with simpler values; then without some
// lines; then without some bytes. Each is shorter than `bytes`, or as long and earlier in byte
// order. Stops, and returns true, when `offer` does.
bool shrink_file(const std::string& bytes, const std::function<bool(const std::string&)>& offer);

}  // namespace uidspec
