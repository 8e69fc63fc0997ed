// From ids to names.
#include "names/bionic_rules.h"
#include "names/speller.h"
#include "uidspec/names/bionic.h"
#include "uidspec/names/fixed_ids.h"

namespace uidspec {
namespace bionic {
namespace {

// Spells the name where the caller will keep it; a copy would cost more than the spelling.
template <typename... Parts>
[[gnu::always_inline]] inline std::optional<Name> found(const Parts&... parts) {
  std::optional<Name> name(std::in_place);
  Speller::write(*name, parts...);
  return name;
}

bool prints_as_shared_gid(NativeId id, Database database, ApiLevel api) {
  if (!has_shared_group_names(api))
    return id.value >= kSharedGids.first && id.value < kPerUserRange;
  return database == Database::kGroup && kSharedGids.contains(id.value);
}

// print_app_name_from_uid and print_app_name_from_gid.
template <Database kDatabase>
std::optional<Name> print_app_name(NativeId id, ApiLevel api) {
  const std::uint32_t user = id.value / kPerUserRange;
  const std::uint32_t app = id.value % kPerUserRange;
  if (app >= first_isolated_id(api)) return found("u", user, "_i", app - first_isolated_id(api));
  if (prints_as_shared_gid(id, kDatabase, api)) return found("all_a", app - kSharedGids.first);
  if (app < kApplicationIds.first) {
    const FixedId* fixed = find_fixed_id(NativeId{app}, api);
    return fixed ? found("u", user, "_", fixed->name) : found("");
  }
  for (const GroupSuffix& suffix : kGroupSuffixes) {
    if (kDatabase == Database::kGroup && api >= suffix.since && suffix.ids.contains(app)) {
      return found("u", user, "_a", app - suffix.ids.first, suffix.text);
    }
  }
  return found("u", user, "_a", app - kApplicationIds.first);
}

// No id has two of the three kinds of name, so the commonest kind is tried first.
template <Database kDatabase>
std::optional<Name> name_of(NativeId id, ApiLevel api) {
  if (has_app_name(id, kDatabase, api)) return print_app_name<kDatabase>(id, api);
  if (const FixedId* fixed = find_fixed_id(id, api)) return found(fixed->name);
  if (is_oem_id(id, api)) return found("oem_", id.value - oem_base(api));
  return std::nullopt;
}

}  // namespace
}  // namespace bionic

std::optional<Name> getpwuid(NativeId id, ApiLevel api) {
  return bionic::name_of<bionic::Database::kPasswd>(id, api);
}

std::optional<Name> getgrgid(NativeId id, ApiLevel api) {
  return bionic::name_of<bionic::Database::kGroup>(id, api);
}

}  // namespace uidspec
