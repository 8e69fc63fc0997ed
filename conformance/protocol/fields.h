// Paths into a result, and the parts of it that a port says it has: a greeting's `fields`.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <tl/expected.hpp>
#include <vector>

#include "protocol/json_fwd.h"

namespace uidspec {

// The keys and indexes that lead to a place in a JSON value: {"3", "users", "0"}.
using Path = std::vector<std::string>;

// The paths that an op's result can have, written as Op::result_paths describes.
class ResultShape {
 public:
  explicit ResultShape(std::span<const std::string_view> paths);

  // Whether a result can have something at `path`, in which "*" is any key or index.
  bool has(const Path& path) const;

  // Whether a result can have an object at `path`.
  bool has_object(const Path& path) const;

  // The last key of `path` that the protocol names, as opposed to one that comes from the data:
  // "attrs" for {"0", "attrs", "userId"}. Empty if there is none.
  std::string field_at(const Path& path) const;

 private:
  struct Place {
    std::size_t depth = 0;  // How many steps of a path the shape has.
    std::string field;      // The last of them that it names.
    bool has_keys = false;  // Whether it has an object at the path's end.
  };
  Place follow(const Path& path) const;

  std::vector<Path> paths_;
};

class ResultParts {
 public:
  // From paths such as "*.pid" and "packages.@keys". Says what is wrong if there is none, or one
  // that `shape` lacks.
  static tl::expected<ResultParts, std::string> parse(const std::vector<std::string>& paths,
                                                      const ResultShape& shape);

  // `result` without what lies off the paths. What stands where an object or array should is kept.
  // Under `@keys`, {"a": 1}, {"a": null} and ["a"] all become {"a": "present"}.
  Json select(const Json& result) const;

  // Whether one of the paths leads to something in `result`.
  bool reach(const Json& result) const;

 private:
  std::vector<Path> paths_;
};

}  // namespace uidspec
