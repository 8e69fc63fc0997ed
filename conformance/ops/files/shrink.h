// Smaller variants of a device file.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "ops/files/file_tree.h"

namespace uidspec {

// A file's tree, and the form in which gen::encode comes closest to the file.
struct EditableFile {
  gen::Node root;
  gen::Form form;
  bool is_exact;  // Whether that gives the very same bytes.
};

// Empty if `bytes` do not decode, or stand for a tree that is too large to copy.
std::optional<EditableFile> to_editable(std::string_view bytes);

// Offers files without some elements or attributes, or with simpler values; then without some
// lines; then without some bytes. Each is shorter than `bytes`, or as long and earlier in byte
// order. Stops, and returns true, when `offer` does.
bool shrink_file(const std::string& bytes, const std::function<bool(const std::string&)>& offer);

}  // namespace uidspec
