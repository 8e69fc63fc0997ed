// The tally of what a bug report states in two ways, and whether the two agree.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "protocol/json_fwd.h"
#include "uidspec/formats/text_notes.h"
#include "uidspec/ids/types.h"

namespace uidspec {

// A report repeats itself, so a fact that comes again counts once, at its first line. Lines count
// from 1.
class Facts {
 public:
  // The facts of one op, or of one pair of sections.
  struct Kind {
    std::size_t passed = 0;
    std::size_t skipped = 0;
    std::vector<std::string> failures;  // Each says where, and what disagrees. Not yet printable.
  };

  explicit Facts(ApiLevel api) : api_(api) {}

  ApiLevel api() const { return api_; }

  // The device gave `stated` for `op` of these arguments. Holds that against the model, and keeps
  // it as a case. Pass nothing but ids and names of uids.
  void add_answer(std::string_view op, const Json& args, const Json& stated, std::size_t line);

  // bionic calls `uid` by `name`. Checks both directions, unless the id is a vendor's.
  void add_user_name(Uid uid, std::string_view name, std::size_t line);

  // A user's name whose uid the report does not give. Listed if Android has no such name.
  void add_lone_user_name(std::string_view name);

  // Two parts of the report give `subject`, such as "the app id of com.a", these values. It is
  // kept as no case, so it may name a package.
  void add_pair(std::string_view kind, std::string_view subject, std::string_view stated,
                std::string_view expected, std::size_t line);

  // As add_pair for values that differ, where Android itself may let them.
  void add_excused_pair(std::string_view kind, std::string_view subject);

  // Records that the section below `line`, or a part of it, could not be read, and why.
  void add_unread(std::size_t line, std::string_view why);

  // The same for each record that the reader of that section has left out.
  void add_losses(std::size_t line, const TextNotes& notes);

  const std::map<std::string, Kind, std::less<>>& kinds() const { return kinds_; }
  const std::vector<std::string>& case_lines() const { return case_lines_; }
  const std::vector<std::string>& unread() const { return unread_; }

  // Such as "vendor_rfs (2951)", or only the name where the id is unknown.
  std::vector<std::string> vendor_ids() const;

 private:
  // Null if this fact has been counted already.
  Kind* kind_of_new_fact(std::string_view kind, const std::string& fact);

  ApiLevel api_;
  std::set<std::string> counted_;
  std::map<std::string, Kind, std::less<>> kinds_;
  std::vector<std::string> case_lines_;
  std::vector<std::string> unread_;
  std::map<std::string, std::set<std::int32_t>> vendor_ids_;
};

}  // namespace uidspec
