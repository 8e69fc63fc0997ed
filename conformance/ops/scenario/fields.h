// One description of a struct's JSON, which serves both to read it and to write it:
//
//   void describe(Fields& fields, RemoveUser& step) {
//     fields.required("user_id", step.user);
//     fields.optional("stall", step.stall, false);
//   }
//
// A *format* says how one member is spelt. It is a type with static functions
// `read(const Arg&, Member&)` and `write(Writer, const Member&)`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

#include "ops/scenario/steps.h"
#include "ops/scenario/writer.h"
#include "protocol/arg.h"
#include "uidspec/ids/types.h"

namespace uidspec::scenario {

// The largest integer that every JSON library holds exactly.
inline constexpr std::int64_t kLastExactInteger = (std::int64_t{1} << 53) - 1;

// The format of the types that JSON has, and of ids.
struct Scalar {
  static void read(const Arg& arg, bool& value) { value = arg.boolean(); }
  static void read(const Arg& arg, std::int32_t& value) { value = arg.int32(); }
  static void read(const Arg& arg, std::uint32_t& value) { value = arg.uint32(); }
  static void read(const Arg& arg, std::uint64_t& value) {
    value = arg.integer(0, kLastExactInteger);
  }
  static void read(const Arg& arg, std::string& value);
  static void read(const Arg& arg, std::optional<std::string>& value);
  template <typename Tag>
  static void read(const Arg& arg, Number<Tag, std::int32_t>& id) {
    id.value = arg.int32();
  }

  static void write(Writer out, bool value) { out.boolean(value); }
  static void write(Writer out, std::int32_t value) { out.number(value); }
  static void write(Writer out, std::uint32_t value) { out.number(value); }
  static void write(Writer out, std::uint64_t value) {
    out.number(static_cast<std::int64_t>(value));
  }
  static void write(Writer out, const std::string& value) { out.text(value); }
  static void write(Writer out, const std::optional<std::string>& value) {
    out.text_or_null(value);
  }
  template <typename Tag>
  static void write(Writer out, Number<Tag, std::int32_t> id) {
    out.number(id.value);
  }
};

// The members of one object, while it is being read or written. Reading throws BadRequest, and
// leaves an absent member as it is.
class Fields {
 public:
  explicit Fields(const Arg& object) : in_(&object) {}
  explicit Fields(Writer object) : out_(object.object()) {}

  template <typename Format = Scalar, typename Member>
  void required(std::string_view key, Member& member) {
    if (out_) return Format::write((*out_)[key], member);
    Format::read(get(key), member);
  }

  // May be absent, but is always written.
  template <typename Format = Scalar, typename Member>
  void optional(std::string_view key, Member& member) {
    if (out_) return Format::write((*out_)[key], member);
    if (const std::optional<Arg> value = find(key)) Format::read(*value, member);
  }

  // Is not written if it is `usual`.
  template <typename Format = Scalar, typename Member>
  void optional(std::string_view key, Member& member, const std::type_identity_t<Member>& usual) {
    if (!out_ || member != usual) optional<Format>(key, member);
  }

  template <typename Format = Scalar, typename Member>
  void unless_empty(std::string_view key, Member& member) {
    if (!out_ || !member.empty()) optional<Format>(key, member);
  }

  // The member "steps". `describe(Fields&, Step&)` is for the members of a step besides "do".
  template <typename... Kinds, typename Describe>
  void steps(std::vector<std::variant<Kinds...>>& list, const Describe& describe) {
    using Step = std::variant<Kinds...>;
    if (out_) {
      const Writer array = (*out_)["steps"].array();
      for (Step& step : list) {
        Fields fields(array.append());
        (*fields.out_)["do"].text(step_name(step));
        describe(fields, step);
      }
      return;
    }
    static const Step blanks[] = {Kinds{}...};
    read_steps(kStepNames<Step>, [&](Fields& fields, std::size_t kind) {
      describe(fields, list.emplace_back(blanks[kind]));
    });
  }

  // After reading, rejects the members that were not described, lest a misspelt one be ignored.
  void finish() const;

  // Rejects the object, if it is being read.
  void reject_if(bool is_bad, std::string_view problem) const;

 private:
  Arg get(std::string_view key);
  std::optional<Arg> find(std::string_view key);
  void read_steps(std::span<const std::string_view> names,
                  const std::function<void(Fields& step, std::size_t kind)>& read);

  const Arg* in_ = nullptr;
  std::optional<Writer> out_;
  std::vector<std::string_view> keys_;  // Those that have been described to a reader.
};

// The format of a struct that `describe(Fields&, Struct&)` describes.
template <auto describe>
struct ObjectOf {
  template <typename Struct>
  static void read(const Arg& arg, Struct& value) {
    Fields fields(arg);
    describe(fields, value);
    fields.finish();
  }
  template <typename Struct>
  static void write(Writer out, const Struct& value) {
    Fields fields(out);
    describe(fields, const_cast<Struct&>(value));  // Writing changes nothing.
  }
};

// Calls `each` with every item of an array, or every member of an object.
void for_each_item(const Arg& array, const std::function<void(const Arg& item)>& each);
void for_each_member(const Arg& object,
                     const std::function<void(const std::string& key, const Arg& value)>& each);

// The format of a vector or a set whose items have the format `Item`.
template <typename Item>
struct ListOf {
  template <typename Items>
  static void read(const Arg& arg, Items& items) {
    items.clear();
    for_each_item(arg, [&items](const Arg& item) {
      if constexpr (requires { items.emplace_back(); }) {
        Item::read(item, items.emplace_back());
      } else {
        typename Items::value_type value;
        Item::read(item, value);
        items.insert(value);
      }
    });
  }
  template <typename Items>
  static void write(Writer out, const Items& items) {
    out.array();
    for (const auto& item : items) Item::write(out.append(), item);
  }
};

// The format of a map from strings to values of the format `Value`.
template <typename Value>
struct MapOf {
  template <typename Map>
  static void read(const Arg& arg, Map& map) {
    for_each_member(
        arg, [&map](const std::string& key, const Arg& value) { Value::read(value, map[key]); });
  }
  template <typename Map>
  static void write(Writer out, const Map& map) {
    out.object();
    for (const auto& [key, value] : map) Value::write(out[key], value);
  }
};

// The index in `names` of the string `arg`. Throws BadRequest, which lists them.
std::size_t read_choice(const Arg& arg, std::span<const std::string_view> names,
                        std::string_view what);

// The arguments of a subject's op that stand for `value`, as one line of JSON.
template <typename Scenario>
std::string args_text(Scenario value) {
  return json_text([&value](Writer out) {
    Fields fields(out);
    describe_scenario(fields, value);
  });
}

}  // namespace uidspec::scenario
