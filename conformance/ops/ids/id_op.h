// Builds the ops whose arguments are one or two ids, from the model's function alone.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <type_traits>

#include "ops/ids/generator.h"
#include "ops/input.h"
#include "ops/op.h"
#include "uidspec/names/name.h"

namespace uidspec {

// The model's kinds of result as answers, and as the text that a sweep sums up.
inline Answer to_answer(bool value) { return Answer::ok(value); }
inline Answer to_answer(const Name& name) { return Answer::ok(name.view()); }
template <typename Tag, typename Rep>
Answer to_answer(Number<Tag, Rep> id) {
  return Answer::ok(id.value);
}
template <typename T>
Answer to_answer(const std::optional<T>& found) {
  return found ? to_answer(*found) : Answer::error("not_found", "no such user or group");
}
template <typename T>
Answer to_answer(const Result<T>& result) {
  return result ? to_answer(*result) : Answer::error(result.error());
}

inline void append_text(std::string& out, bool value) { out += value ? "true" : "false"; }
inline void append_text(std::string& out, const Name& name) { out += name.view(); }
template <typename Tag, typename Rep>
void append_text(std::string& out, Number<Tag, Rep> id) {
  out += std::to_string(id.value);
}
template <typename Maybe>
auto append_text(std::string& out, const Maybe& maybe) -> decltype(void(maybe.has_value())) {
  if (maybe) append_text(out, *maybe);
}

// Whether an id, in an argument or an answer, is negative or 2^31 and more. The framework keeps ids
// in a signed int and the kernel in an unsigned one, so the two disagree on these, no process has
// one, and what a function makes of one is an accident.
constexpr bool is_beyond_31_bits(std::int64_t id) {
  return id < 0 || id > std::numeric_limits<std::int32_t>::max();
}

// One id among an op's arguments.
template <typename Id>
struct IdParam {
  using Rep = decltype(Id::value);
  using Limits = std::numeric_limits<Rep>;

  Id decode(const Arg& args) const {
    return Id{static_cast<Rep>(args[name].integer(Limits::min(), Limits::max()))};
  }

  Rep generate(gen::Random& random) const {
    if constexpr (std::is_same_v<Id, UserId> || std::is_same_v<Id, NativeUserId>) {
      return static_cast<Rep>(gen::any_user(random).value);
    } else if constexpr (std::is_same_v<Id, AppId> || std::is_same_v<Id, NativeAppId>) {
      return static_cast<Rep>(gen::any_app_id(random).value);
    } else {
      return static_cast<Rep>(gen::any_uid(random).value);
    }
  }

  const char* name;
};

// Completes `op` for a model function of one id, which may take the level as well.
template <typename Id, typename Function>
Op one_id_op(Op op, IdParam<Id> param, Function function) {
  const auto call = [function](Id id, [[maybe_unused]] ApiLevel api) {
    if constexpr (std::is_invocable_v<Function, Id>) {
      return function(id);
    } else {
      return function(id, api);
    }
  };
  op.args = param.name;
  op.decode = [=](const Arg& args) -> Call {
    const Id id = param.decode(args.only({param.name}));
    return [=](ApiLevel api) { return to_answer(call(id, api)); };
  };
  op.generate = [=](gen::Random& random, const Wish&) {
    return Input{Json{{param.name, param.generate(random)}}};
  };
  using Param = IdParam<Id>;
  op.sweepable = {param.name, Param::Limits::min(), Param::Limits::max(),
                  [=](std::string& lines, std::int64_t from, std::int64_t count, ApiLevel api) {
                    for (std::int64_t id = from; id < from + count; ++id) {
                      append_text(lines, call(Id{static_cast<typename Param::Rep>(id)}, api));
                      lines += '\n';
                    }
                  }};
  return op;
}

// Completes `op` for a model function of two ids, which may take the level as well.
template <typename A, typename B, typename Function>
Op two_id_op(Op op, IdParam<A> first, IdParam<B> second, Function function) {
  op.decode = [=](const Arg& args) -> Call {
    const A a = first.decode(args.only({first.name, second.name}));
    const B b = second.decode(args);
    return [=]([[maybe_unused]] ApiLevel api) {
      if constexpr (std::is_invocable_v<Function, A, B>) {
        return to_answer(function(a, b));
      } else {
        return to_answer(function(a, b, api));
      }
    };
  };
  op.generate = [=](gen::Random& random, const Wish&) {
    Json args;
    const auto a = first.generate(random);
    args[first.name] = a;
    args[second.name] = second.generate(random);
    // Two uids drawn apart hardly ever have a part in common.
    if constexpr (std::is_same_v<A, B>) {
      if (random.one_in(2)) args[second.name] = gen::confusable(random, a);
    }
    return Input{std::move(args)};
  };
  return op;
}

}  // namespace uidspec
