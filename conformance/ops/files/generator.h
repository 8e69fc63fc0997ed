// Device files: sound ones in every era's layout, and ones with a single thing wrong.
#pragma once

#include <string>

#include "ops/files/file_tree.h"
#include "ops/random.h"

namespace uidspec::gen {

// The kinds up to kAnyAbx are trees; the others hold a record a line.
enum class FileKind {
  kPackages,
  kRuntimePermissions,
  kUserList,
  kUser,
  kManifest,
  kAnyAbx,
  kPackagesList,
  kUserDump,
  kPs,
};

constexpr bool is_tree(FileKind kind) { return kind <= FileKind::kAnyAbx; }

// One of the forms that a tree of this kind comes in.
Form any_form(Random& random, FileKind kind);

// A sound tree of this kind. Only a manifest's depends on the form.
Node sound_tree(Random& random, FileKind kind, Form form = Form::kText);

// Adds elements and attributes that no reader knows, some of them with known ones inside.
void add_unknown_content(Random& random, Node& root);

// A sound text of a kind that is no tree.
std::string sound_lines(Random& random, FileKind kind);

// A user's name: empty, or with colons, braces, markup, CJK or emoji, but on one line.
std::string odd_user_name(Random& random);

// The package name with this number; different numbers give different names.
std::string numbered_package(Random& random, int number);

// `text` as a terminal or an editor leaves it: with a byte-order mark, other line ends, blank
// lines in front, or in UTF-16.
std::string as_brought(Random& random, const std::string& text);

// A file that is sound, cut, changed in one value, of another kind or has a DOCTYPE.
std::string any_file(Random& random, FileKind kind);

}  // namespace uidspec::gen
