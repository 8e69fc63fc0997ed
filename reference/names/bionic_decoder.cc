// From names to ids. Besides the fixed names, bionic reads:
//
//   u<user>_a<n>[<suffix>]   u<user>_i<n>   u<user>_<fixed name>   all_a<n>   oem_<n>
//
// It computes in a 64-bit unsigned long and checks only the result, so a number need not lie in
// its own range and a sum may wrap.
#include <algorithm>

#include "names/bionic_rules.h"
#include "names/scanner.h"
#include "uidspec/names/bionic.h"
#include "uidspec/names/fixed_ids.h"

namespace uidspec {
namespace bionic {
namespace {

constexpr std::uint64_t kLastUserInNames = 1000;
constexpr std::size_t kLongestScanfNumber = 512;

// The app id that `rest`, the part of a name after its first underscore, stands for.
std::optional<std::uint64_t> app_id_from(NameScanner rest, bool is_all, Database database,
                                         ApiLevel api) {
  if (const auto n = rest.take_number_after("a")) {
    if (is_all) {
      const std::uint64_t app = *n + kSharedGids.first;
      if (!rest.rest().empty() || app > kSharedGids.last) return std::nullopt;
      return app;
    }
    if (rest.rest().empty()) return *n + kApplicationIds.first;
    for (const GroupSuffix& suffix : kGroupSuffixes) {
      if (database == Database::kGroup && api >= suffix.since && rest.rest() == suffix.text) {
        return *n + suffix.ids.first;
      }
    }
    return std::nullopt;
  }
  if (const auto n = rest.take_number_after("i")) {
    if (!rest.rest().empty()) return std::nullopt;
    return *n + first_isolated_id(api);
  }
  if (const FixedId* fixed = find_fixed_id(rest.rest(), api)) return fixed->id.value;
  return std::nullopt;
}

// app_id_from_name, for what follows `u<user>` or `all`.
std::optional<NativeId> id_from_app_name(std::uint64_t user, NameScanner rest, bool is_all,
                                         Database database, ApiLevel api) {
  if (user > kLastUserInNames || !rest.take("_")) return std::nullopt;
  const auto app = app_id_from(rest, is_all, database, api);
  if (!app || *app >= kPerUserRange) return std::nullopt;
  const NativeId id{static_cast<std::uint32_t>(user * kPerUserRange + *app)};
  if (!has_app_name(id, database, api)) return std::nullopt;
  return id;
}

// scanf's %u: white space, a sign and digits, cut to 32 bits; anything may follow.
std::optional<std::uint32_t> scan_unsigned(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n\v\f\r"), text.size()));
  NameScanner number(text.substr(0, kLongestScanfNumber));
  if (const auto n = number.take_number_after("-")) {
    return static_cast<std::uint32_t>(*n == NameScanner::kOverflow ? *n : -*n);
  }
  number.take("+");
  return number.take_number();
}

// oem_id_from_name, for what follows `oem_`.
std::optional<NativeId> id_from_oem_name(std::string_view rest, ApiLevel api) {
  const auto number = scan_unsigned(rest);
  if (!number) return std::nullopt;
  const NativeId id{*number + oem_base(api)};
  if (!is_oem_id(id, api)) return std::nullopt;
  return id;
}

// No fixed name starts like one of the other kinds, so the order of the tests is free.
std::optional<NativeId> id_of(std::string_view text, Database database, ApiLevel api) {
  NameScanner name(text);
  if (const auto user = name.take_number_after("u")) {
    return id_from_app_name(*user, name, /*is_all=*/false, database, api);
  }
  if (const FixedId* fixed = find_fixed_id(text, api)) return fixed->id;
  if (name.take("oem_")) return id_from_oem_name(name.rest(), api);
  if (database == Database::kGroup && has_shared_group_names(api) && name.take("all")) {
    return id_from_app_name(0, name, /*is_all=*/true, database, api);
  }
  return std::nullopt;
}

}  // namespace
}  // namespace bionic

std::optional<NativeId> getpwnam(std::string_view name, ApiLevel api) {
  return bionic::id_of(name, bionic::Database::kPasswd, api);
}

std::optional<NativeId> getgrnam(std::string_view name, ApiLevel api) {
  return bionic::id_of(name, bionic::Database::kGroup, api);
}

}  // namespace uidspec
