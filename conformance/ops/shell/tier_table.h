// What the notes of a reader of shell text say about the levels, the command and the tier.
#pragma once

#include <span>
#include <string_view>

#include "ops/tier.h"
#include "protocol/levels.h"
#include "uidspec/formats/text_notes.h"

namespace uidspec {

// A label of TextNotes. One that has no row, such as a vendor's heading, changes nothing.
struct LabelRow {
  std::string_view label;
  Levels levels = {};             // Those that print it.
  std::string_view command = {};  // The one that prints it, if only one does. The first row counts.
  bool is_only_if_taken = false;  // See kIfTakenTag.
};

std::span<const LabelRow> package_dump_labels();
std::span<const LabelRow> package_listing_labels();
std::span<const LabelRow> packages_list_labels();
std::span<const LabelRow> user_dump_labels();
std::span<const LabelRow> process_labels();

// The most that may be asked for a text with this oddity.
Tier tier_of(Oddity oddity, ApiLevel api);

}  // namespace uidspec
