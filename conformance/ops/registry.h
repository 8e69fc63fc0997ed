// Every op of the protocol.
#pragma once

#include <string>
#include <string_view>
#include <tl/expected.hpp>
#include <vector>

#include "ops/op.h"

namespace uidspec {

const std::vector<Op>& all_ops();

// Null if there is no such op.
const Op* find_op(std::string_view name);

// The call that `args` stand for, or what is wrong with them.
tl::expected<Call, std::string> decode_args(const Op& op, const Json& args);

// The model's answer to `args`, their tier and their tags. Throws BadRequest.
Assessment assess(const Op& op, const Json& args, ApiLevel api);

// Offers simpler inputs, through the Origin of `input` if it has one. Returns whether one was
// taken.
bool shrink(const Op& op, const Input& input, const std::function<bool(Input candidate)>& offer);

// The subjects that make up all_ops(), each in its own folder.
std::vector<Op> arithmetic_ops();
std::vector<Op> name_ops();
std::vector<Op> access_ops();
std::vector<Op> sweep_ops();
std::vector<Op> file_ops();
std::vector<Op> shell_ops();
std::vector<Op> package_ops();
std::vector<Op> shared_user_ops();
std::vector<Op> user_ops();
std::vector<Op> user_type_ops();

}  // namespace uidspec
