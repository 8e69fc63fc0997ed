// Device files: sound ones in every era's layout, and ones with a single thing wrong.
#pragma once

#include <string>

#include "ops/files/file_tree.h"
#include "ops/random.h"
#include "uidspec/ids/types.h"

namespace uidspec::gen {

// Sound trees.
Node packages_tree(Random& random);
Node runtime_permissions_tree(Random& random);
Node user_list_tree(Random& random);
Node user_tree(Random& random);
Node manifest_tree(Random& random, bool is_text);
Node any_typed_tree(Random& random, int depth);

// Adds elements and attributes that no reader knows, some of them with known ones inside.
void add_unknown_content(Random& random, Node& root);

// A user's name: empty, or with colons, braces, markup, CJK or emoji, but on one line.
std::string odd_user_name(Random& random);

// The package name with this number; different numbers give different names.
std::string numbered_package(Random& random, int number);

// `text` as a terminal or an editor leaves it: with a byte-order mark, other line ends, blank
// lines in front, or in UTF-16.
std::string resaved_text(Random& random, const std::string& text);

// `bytes`, or now and then only their start.
std::string sometimes_cut(Random& random, std::string bytes);

// Files that are sound, cut, changed in one value, of another kind or have a DOCTYPE.
std::string packages_file(Random& random, ApiLevel api);
std::string runtime_permissions_file(Random& random, ApiLevel api);
std::string user_list_file(Random& random, ApiLevel api);
std::string user_file(Random& random, ApiLevel api);
std::string manifest_file(Random& random, ApiLevel api);
std::string abx_file(Random& random, ApiLevel api);

}  // namespace uidspec::gen
