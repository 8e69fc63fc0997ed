// Whether a port's outcome for a case is a failure. `run`, `diff`, `identify` and a port's own fuzz
// target all ask here.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <tl/expected.hpp>
#include <vector>

#include "judge/case.h"
#include "protocol/fields.h"
#include "protocol/outcome.h"

namespace uidspec {

class Judge {
 public:
  // With `strict`, the answers to cases tagged `strict` count too.
  explicit Judge(bool strict = false) : strict_(strict) {}

  // From now on only these parts of `op`'s results are compared. Says what is wrong with them.
  tl::expected<void, std::string> limit_to_fields(const Op& op,
                                                  const std::vector<std::string>& paths);

  // From now on the port takes only these commands, files or steps of `op`. Says what is wrong with
  // them.
  tl::expected<void, std::string> limit_to_takes(const Op& op,
                                                 const std::vector<std::string>& spellings);

  const Takes& takes(const Op& op) const;

  // Whether the port takes all that `item` needs. If not, it is not to be asked.
  bool is_taken(const Case& item) const { return takes(*item.op).allows(item.needs); }

  // The tier of `item` for this port: its own, or kRequired if the port has asked for it by name.
  Tier tier(const Case& item) const;

  // Whether the answer to `item` counts. If not, only a crash, hang or ill-formed reply fails it.
  bool compares(const Case& item) const { return strict_ || tier(item) != Tier::kStrict; }

  // Whether the port's fields, if it names any, lead to something in the expected result.
  bool has_fields_of(const Case& item) const;

  // Whether `outcome` is a fault, or a wrong answer that counts. A skip is neither.
  bool fails(const Case& item, const Outcome& outcome) const;

  // Whether `actual` is as right as `expected` for the arguments of `item`, whatever its tier.
  bool accepts(const Case& item, const Answer& expected, const Answer& actual) const;

  // Two results as they are compared: only the port's fields, in the expected spelling, and a file
  // as its tree.
  struct Compared {
    Json expected;
    Json actual;
  };
  Compared comparable(const Case& item, const Json& expected, const Json& actual) const;

 private:
  bool strict_;
  std::map<const Op*, ResultParts> fields_;
  std::map<const Op*, Takes> takes_;
};

// A result as it is compared and shown: a file as its tree, anything else as it is.
Json readable_result(const Op& op, const Json& result);

}  // namespace uidspec
