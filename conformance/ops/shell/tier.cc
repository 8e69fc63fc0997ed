// Has each reader note what it meets, and looks that up in tier_table.h.
#include "ops/shell/tier.h"

#include <algorithm>
#include <string>

#include "ops/files/tier.h"
#include "ops/shell/tier_table.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/formats/package_dump.h"
#include "uidspec/formats/package_listings.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

// No refusal is required, since a device prints no such text. It is kStrict if the text is empty,
// visibly cut or damaged, or of another kind. A port may well pass over a stray line instead.
Tier refusal_tier(const Error& error, const TextNotes& notes, bool has_records) {
  switch (error.cause) {
    case Cause::kEmpty:
    case Cause::kCut:
    case Cause::kIllFormed:
    case Cause::kMissingValue:
    case Cause::kWrongFormat:
      return Tier::kStrict;
    case Cause::kBadId:
      return notes.oddities.contains(Oddity::kOddSpelling) ? Tier::kUnspecified : Tier::kStrict;
    case Cause::kShellError:
    case Cause::kUnknownLayout:
      return has_records || notes.oddities.contains(Oddity::kDoubt) ? Tier::kUnspecified
                                                                    : Tier::kStrict;
    default:
      return Tier::kUnspecified;
  }
}

// `has_records`: whether the reader found any, even if `result` is a refusal.
FileDemand look_up(const TextNotes& notes, std::span<const LabelRow> rows, ApiLevel api,
                   const Result<Json>& result, bool has_records) {
  FileDemand demand;
  bool is_only_if_taken = false;
  for (const LabelRow& row : rows) {
    if (!notes.labels.contains(row.label)) continue;
    if (!row.levels.contains(api.value)) demand.tier = Tier::kStrict;
    if (row.command.empty()) continue;
    if (demand.needs.empty()) {
      demand.needs.emplace_back(row.command);
      is_only_if_taken = row.is_only_if_taken;
    } else if (demand.needs.front() != row.command) {
      demand.tier = Tier::kStrict;  // Two commands' output in one text.
    }
  }
  for (const Oddity oddity : notes.oddities)
    demand.tier = std::max(demand.tier, tier_of(oddity, api));
  if (!result) demand.tier = refusal_tier(result.error(), notes, has_records);
  if (is_only_if_taken && demand.tier <= Tier::kQuirk) {
    demand.is_required_if_taken = demand.tier == Tier::kRequired;
    demand.tier = Tier::kStrict;
  }
  return demand;
}

// For a text that none of the commands in the table prints.
void lower_to_strict(FileDemand& demand) { demand.tier = std::max(demand.tier, Tier::kStrict); }

FileDemand process_demand(const FileInput& input, const Result<Json>& result, bool has_names) {
  TextNotes notes{.wants_layout = true};
  const bool has_records = scan_processes(input.bytes(), input.api(), notes).has_value();
  if (!has_names) notes.oddities.erase(Oddity::kUnknownProcessName);
  FileDemand demand = look_up(notes, process_labels(), input.api(), result, has_records);
  if (demand.needs.empty()) lower_to_strict(demand);
  // `top` always prints its summary, and `ps` never.
  if (!demand.needs.empty() && (demand.needs[0] == "top") != notes.labels.contains("a summary")) {
    lower_to_strict(demand);
    demand.is_required_if_taken = false;
  }
  return demand;
}

}  // namespace

FileDemand ps_demand(const FileInput& input, const Result<Json>& result) {
  return process_demand(input, result, false);
}

FileDemand processes_demand(const FileInput& input, const Result<Json>& result) {
  return process_demand(input, result, true);
}

FileDemand packages_list_demand(const FileInput& input, const Result<Json>& result) {
  TextNotes notes{.wants_layout = true};
  const bool has_records = scan_packages_list(input.bytes(), notes).has_value();
  return look_up(notes, packages_list_labels(), input.api(), result, has_records);
}

FileDemand user_dump_demand(const FileInput& input, const Result<Json>& result) {
  TextNotes notes{.wants_layout = true};
  const bool has_records = scan_users(input.bytes(), notes).has_value();
  FileDemand demand = look_up(notes, user_dump_labels(), input.api(), result, has_records);
  // A name may hold anything, so where a record that has its line end is damaged is a guess.
  if (!result && result.error().cause == Cause::kIllFormed) demand.tier = Tier::kUnspecified;
  return demand;
}

FileDemand package_dump_demand(const FileInput& input, const Result<Json>& result) {
  TextNotes notes{.wants_layout = true};
  const Result<PackageDump> dump = scan_package_dump(input.bytes(), notes);
  // Records that are all out of place are as good as none.
  if (!dump) notes.oddities.erase(Oddity::kDoubt);
  FileDemand demand = look_up(notes, package_dump_labels(), input.api(), result, dump.has_value());
  if (!dump) return demand;
  if (dump->packages.empty()) {
    lower_to_strict(demand);
  } else if (demand.needs.empty()) {
    const std::size_t own_shared_users = dump->packages.begin()->second.shared_user ? 1 : 0;
    const bool is_of_one =
        dump->packages.size() == 1 && dump->shared_users.size() <= own_shared_users;
    demand.needs.emplace_back(is_of_one ? "dumpsys package NAME" : "dumpsys package");
  }
  return demand;
}

FileDemand package_uids_demand(const FileInput& input, const Result<Json>& result) {
  TextNotes notes{.wants_layout = true};
  const bool has_records = scan_package_uids(input.bytes(), notes).has_value();
  FileDemand demand = look_up(notes, package_listing_labels(), input.api(), result, has_records);
  // A filter without a match gives a blank listing, which shows no option.
  if (result && demand.needs.empty()) demand.needs = {"pm list packages"};
  for (const std::string_view option : {"-U", "-f", "-i", "--show-versioncode"}) {
    if (notes.labels.contains(option)) demand.needs.at(0).append(" ").append(option);
  }
  return demand;
}

FileDemand packages_for_uid_demand(const FileInput& input, const Result<Json>& result) {
  const bool is_xml = xml::looks_like_xml(input.bytes());
  FileDemand demand =
      is_xml ? FileDemand{packages_xml_tier(input)} : packages_list_demand(input, result);
  demand.needs = {is_xml ? "packages.xml" : "packages.list"};
  // Android finds the host of the SDK sandbox by its service, so a file cannot choose between two.
  const auto packages = read_app_ids(input.bytes());
  if (packages && packages->contains("com.android.sdksandbox") &&
      packages->contains("com.google.android.sdksandbox")) {
    demand.tier = Tier::kUnspecified;
  }
  return demand;
}

}  // namespace uidspec
