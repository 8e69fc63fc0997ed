// What a port's fuzz target asks and compares, as uidspec_add_fuzz_target describes it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <tl/expected.hpp>
#include <vector>

#include "judge/failure.h"
#include "judge/judge.h"

namespace uidspec::inprocess {

class Trial {
 public:
  // `settings` holds a keyword of uidspec_add_fuzz_target and one of its values in turn, and then
  // null. The error says which is wrong.
  static tl::expected<Trial, std::string> from_settings(const char* const* settings);

  const Op& op() const { return *op_; }
  ApiLevel api() const { return api_; }

  // The case for `file`, with the model's answer. Null if the port skips one of its tags.
  CasePtr case_for(std::string_view file) const;

  // Whether the port's answer to `item` counts. If not, only a crash does.
  bool compares(const Case& item) const {
    return item.tier() != Tier::kUnspecified && judge_.compares(item);
  }

  // What is wrong with `outcome`, if anything. Requires compares(*item).
  std::optional<Failure> failure_of(const CasePtr& item, const Outcome& outcome) const;

 private:
  const Op* op_ = nullptr;
  ApiLevel api_ = kLastApi;
  bool takes_only_a_file_ = true;
  Judge judge_;
  std::vector<std::string> skip_tags_;
};

// What uidspec_port_answer() returned, which may be null, as an answer or an ill-formed reply.
Outcome outcome_of_reply(const char* reply);

}  // namespace uidspec::inprocess
