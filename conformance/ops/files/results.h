// What the file ops answer: the readers' results as the protocol's JSON.
#pragma once

#include <span>
#include <string_view>

#include "ops/files/generator.h"
#include "protocol/json.h"
#include "uidspec/formats/tree.h"
#include "uidspec/ids/types.h"
#include "uidspec/result.h"

namespace uidspec {

// One file op. It has one of the two functions.
struct FileReader {
  // The result for a file's bytes.
  Result<Json> read(std::string_view bytes, ApiLevel api) const;

  std::string_view op;
  gen::FileKind kind;
  Result<Json> (*from_tree)(const xml::Document& document) = nullptr;
  Result<Json> (*from_lines)(std::string_view bytes, ApiLevel api) = nullptr;
};

std::span<const FileReader> file_readers();

// The size that `decode_abx` holds against kMaxResultBytes: the tree's strings at every use, and a
// charge for each node, which costs memory even if its strings are short.
std::size_t written_out_size(const xml::Document& document);

// kTooLarge if that size passes the limit.
Result<void> check_written_out_size(const xml::Document& document);

}  // namespace uidspec
