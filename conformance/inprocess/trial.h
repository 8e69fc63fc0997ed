// What a port's fuzz target asks and compares, as uidspec_add_fuzz_target describes it.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <tl/expected.hpp>
#include <vector>

#include "judge/judge.h"

namespace uidspec::inprocess {

class Trial {
 public:
  // `settings` holds a keyword of uidspec_add_fuzz_target and one of its values in turn, and then
  // null. The error says which is wrong.
  static tl::expected<Trial, std::string> from_settings(const char* const* settings);

  const Op& op() const { return *op_; }
  ApiLevel api() const { return wish_.api; }
  const Wish& wish() const { return wish_; }
  const Judge& judge() const { return judge_; }

  // Whether `item` is of the op, needs only what the port takes, and has no tag that it skips.
  bool is_asked(const Case& item) const;

  // The case for an input, or for a file with the model's answer. Null if the port is not asked it.
  CasePtr case_for(Input input) const;
  CasePtr case_for_file(std::string_view file, std::shared_ptr<const Origin> origin = {}) const;

  // Whether the port's answer to `item` counts. If not, only a crash does.
  bool compares(const Case& item) const {
    return item.tier() != Tier::kUnspecified && judge_.compares(item);
  }

 private:
  ApiLevel latest_level_taken();

  const Op* op_ = nullptr;
  Wish wish_{kLastApi};
  bool takes_only_a_file_ = true;
  Judge judge_;
};

}  // namespace uidspec::inprocess
