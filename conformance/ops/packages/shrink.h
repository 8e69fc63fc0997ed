// Smaller variants of the files that a `load` step carries.
#pragma once

#include <functional>
#include <string>

namespace uidspec::pm {

// A scenario::FileShrinker. What it offers is well-formed, and has fewer elements or attributes.
// A text that is not XML stays as it is.
bool shrink_settings_file(const std::string& text, const std::function<bool(std::string)>& offer);

}  // namespace uidspec::pm
