#include "uidspec/names/fixed_ids.h"

#include <array>
#include <cstddef>
#include <cstdint>

#include "names/fixed_id_table.h"
#include "uidspec/ids/ranges.h"

namespace uidspec {
namespace {

// A hash table with linear probing, built while compiling. A slot holds the number of a row,
// counted from 1, or 0 if it is free.
using FixedIdIndex = std::array<std::uint8_t, 1024>;
static_assert(kFixedIds.size() <= UINT8_MAX);

constexpr std::size_t slot_of(NativeId id) { return id.value; }
constexpr std::size_t slot_of(std::string_view name) {
  if (name.empty()) return 0;
  return (name.front() * 31 + name.back()) * 31 + name[name.size() / 2] * 7 + name.size();
}

template <typename Key>
constexpr FixedIdIndex index_by(Key FixedId::*key) {
  FixedIdIndex index{};
  std::uint8_t number = 0;
  for (const FixedId& row : kFixedIds) {
    std::size_t slot = slot_of(row.*key);
    while (index[slot % index.size()] != 0) ++slot;
    index[slot % index.size()] = ++number;
  }
  return index;
}

template <auto kKey, typename Key>
const FixedId* look_up(Key wanted, ApiLevel api) {
  static constexpr FixedIdIndex kIndex = index_by(kKey);
  for (std::size_t slot = slot_of(wanted);; ++slot) {
    const std::uint8_t number = kIndex[slot % kIndex.size()];
    if (number == 0) return nullptr;
    const FixedId& row = kFixedIds[number - 1];
    if (row.*kKey == wanted && row.first <= api && api <= row.last) return &row;
  }
}

}  // namespace

std::span<const FixedId> fixed_ids() { return kFixedIds; }

const FixedId* find_fixed_id(std::string_view name, ApiLevel api) {
  return look_up<&FixedId::name>(name, api);
}

const FixedId* find_fixed_id(NativeId id, ApiLevel api) {
  // Most ids are apps', and only the last row lies that high.
  static_assert(kFixedIds[kFixedIds.size() - 2].id.value < kApplicationIds.first);
  if (id.value >= kApplicationIds.first && id != kFixedIds.back().id) return nullptr;
  return look_up<&FixedId::id>(id, api);
}

bool name_varies_within_level(NativeId id, ApiLevel api) {
  // Android 15 gained 1094 in android-15.0.0_r6 and 1095 in _r20; no tag dates 1096.
  if (api == ApiLevel{35}) return IdRange{1094, 1096}.contains(id.value);
  // Releases after Android 16's first name these.
  return api == ApiLevel{36} && IdRange{1097, 1103}.contains(id.value);
}

}  // namespace uidspec
