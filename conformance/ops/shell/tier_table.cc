// The levels are those on which Android's own printers gave each label: see docs/shell.md.
#include "ops/shell/tier_table.h"

namespace uidspec {
namespace {

constexpr Levels from_api(int first) { return {first, kLastApi.value}; }
constexpr Levels to_api(int last) { return {kFirstApi.value, last}; }
constexpr Levels kNoLevel{1, 0};
constexpr bool kIfTaken = true;

constexpr LabelRow kPackageDumpLabels[] = {
    // Sections that `dumpsys package NAME` leaves out.
    {"Database versions:", from_api(21), "dumpsys package"},
    {"Known Packages:", from_api(31), "dumpsys package"},
    {"Verifiers:", {}, "dumpsys package"},
    {"Intent Filter Verifier:", from_api(23), "dumpsys package"},
    {"Domain Verifier:", from_api(31), "dumpsys package"},
    {"Libraries:", {}, "dumpsys package"},
    {"Features:", {}, "dumpsys package"},

    {"Key Set Manager:", from_api(19)},
    {"Queries:", from_api(30)},
    {"Domain verification status:", from_api(31)},

    {"userId=", to_api(33)},
    {"appId=", from_api(34)},
    {"gids= after the id", to_api(22)},
    {"the id alone", from_api(23)},
    {"sharedUser=null", to_api(17)},
    {"grantedPermissions:", to_api(22)},
    {"install permissions:", from_api(23)},
    {"runtime permissions:", from_api(23)},
    {"FROZEN!", {23, 23}},
    {"harmfulAppWarning:", from_api(28)},
    {"Packages", from_api(29)},
    {"Suspend params:", from_api(30)},
    {"a library's overlays in column 0", {31, 35}},
    {"SDK library:", from_api(33)},
    {"installReason=", from_api(33)},

    {"two spaces before installed=", to_api(23)},
    {"User N: blocked=", {19, 20}},
    {"User N: hidden=", from_api(21)},
    {"User N: ceDataInode=", from_api(24)},
    {"User N: suspended=", from_api(24)},
    {"User N: instant=", from_api(26)},
    {"User N: virtual=", from_api(27)},
    {"User N: suspendingPackage=", {28, 29}},
    {"User N: distractionFlags=", from_api(30)},
    {"User N: deDataInode=", from_api(35)},
    {"User N: quarantined=", from_api(35)},
};

constexpr LabelRow kPackageListingLabels[] = {
    {"pm list packages", {}, "pm list packages"},
    {"-U", from_api(26)},
    {"--show-versioncode", from_api(26)},
    {"a version code of 64 bits", from_api(29)},
    {"/data/app/~~", from_api(30)},
    {"a list of uids", from_api(33)},
    {"--show-stopped", kNoLevel},  // From API 34, but no port can take it.
};

constexpr LabelRow kPackagesListLabels[] = {
    {"4 fields", to_api(17)},    {"5 fields", {18, 18}},    {"6 fields", {19, 28}},
    {"7 fields", kNoLevel},      {"8 fields", {29, 30}},    {"9 fields", kNoLevel},
    {"10 fields", from_api(31)}, {"more fields", kNoLevel},
};

constexpr LabelRow kUserDumpLabels[] = {
    {"cmd user list -v", from_api(30), "cmd user list -v", kIfTaken},
    {"dumpsys user", {}, "dumpsys user"},
    {"pm list users", {}, "pm list users"},

    {"running", from_api(21)},
    {"Restrictions:", from_api(24)},
    {"State:", from_api(26)},
    {"serialNo= alone", to_api(29)},
    {"isPrimary=", from_api(30)},
    {"Current user:", from_api(30)},
    {"Type:", from_api(30)},
    {"parentId=", from_api(31)},
    {"no type=", to_api(32)},
    {"type=", from_api(33)},
    {"visible", from_api(34)},
    {"UserProperties:", from_api(34)},
};

constexpr LabelRow kProcessLabels[] = {
    {"USER PID PPID VSIZE RSS WCHAN PC NAME", to_api(25), "ps"},
    {"LABEL USER PID PPID NAME", to_api(23), "ps -Z"},
    {"LABEL USER PID PPID VSIZE RSS WCHAN PC NAME", {24, 25}, "ps -Z"},
    {"WCHAN as an address", to_api(22)},
    {"WCHAN as a name", from_api(23)},

    {"USER PID PPID VSZ RSS WCHAN ADDR S NAME", from_api(26), "ps -A"},
    {"LABEL USER PID PPID VSZ RSS WCHAN ADDR S NAME", from_api(26), "ps -A -Z"},
    {"USER PID TID PPID VSZ RSS WCHAN ADDR S CMD", from_api(26), "ps -A -T"},
    {"LABEL USER PID TID PPID VSZ RSS WCHAN ADDR S CMD", from_api(26), "ps -A -T -Z"},

    {"LABEL USER PID TID PPID VSZ RSS WCHAN ADDR S PRI NI RTPRIO SCH PCY CMD",
     {26, 27},
     "bugreport ps",
     kIfTaken},
    {"LABEL USER PID TID PPID VSZ RSS WCHAN ADDR S PRI NI RTPRIO SCH PCY TIME CMD", from_api(28),
     "bugreport ps", kIfTaken},
    {"PID PR CPU% S #THR VSS RSS PCY UID Name", to_api(23), "top", kIfTaken},
    {"PID USER PR NI CPU% S #THR VSS RSS PCY Name", {24, 25}, "top", kIfTaken},
    {"PID USER PR NI VIRT RES SHR S %CPU %MEM TIME+ ARGS", from_api(26), "top", kIfTaken},
};

}  // namespace

std::span<const LabelRow> package_dump_labels() { return kPackageDumpLabels; }
std::span<const LabelRow> package_listing_labels() { return kPackageListingLabels; }
std::span<const LabelRow> packages_list_labels() { return kPackagesListLabels; }
std::span<const LabelRow> user_dump_labels() { return kUserDumpLabels; }
std::span<const LabelRow> process_labels() { return kProcessLabels; }

Tier tier_of(Oddity oddity, ApiLevel api) {
  switch (oddity) {
    case Oddity::kOddProcessUser:
      return Tier::kQuirk;
    case Oddity::kSdkLibraryId:
      return api >= ApiLevel{35} ? Tier::kQuirk : Tier::kStrict;
    case Oddity::kPasted:
    case Oddity::kStrayLine:
    case Oddity::kUnusualValue:
    case Oddity::kMissingPart:
    case Oddity::kUnknownGrants:
      return Tier::kStrict;
    case Oddity::kRepeated:
    case Oddity::kOddSpelling:
    case Oddity::kDoubt:
    case Oddity::kControlBytes:
    case Oddity::kUnknownProcessName:
      break;
  }
  return Tier::kUnspecified;
}

}  // namespace uidspec
