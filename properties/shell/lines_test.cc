// Laws of the readers of shell text. The oracle is the generator, which knows what it printed.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <array>
#include <set>
#include <string>

#include "drawn.h"
#include "ops/files/file_op.h"
#include "ops/files/generator.h"
#include "ops/shell/generator.h"
#include "uidspec/formats/package_listings.h"

namespace uidspec {
namespace {

using MakeSample = gen::Sample (*)(gen::Random&, ApiLevel);

struct TextKind {
  std::string_view op;
  MakeSample make;
};

constexpr TextKind kPackagesList{"read_packages_list", gen::packages_list_sample};
constexpr TextKind kUserDump{"read_user_dump", gen::user_dump_sample};
constexpr TextKind kProcesses{"read_ps", gen::ps_sample};
constexpr TextKind kPackageDump{"read_package_dump", gen::package_dump_sample};
constexpr TextKind kPackageUids{"read_package_uids", gen::package_uids_sample};
constexpr TextKind kRestrictions{"read_package_restrictions", gen::package_restrictions_sample};
constexpr std::array kTextKinds = {kPackagesList, kUserDump,    kProcesses,
                                   kPackageDump,  kPackageUids, kRestrictions};

const FileOp& entry_of(const TextKind& kind) {
  const auto entries = shell_file_entries();
  return *std::find_if(entries.begin(), entries.end(),
                       [&](const FileOp& entry) { return entry.name == kind.op; });
}

// The result, or the message of a refusal.
Json reading_of(const TextKind& kind, std::string_view bytes, ApiLevel api = kLastApi) {
  const Result<Json> result = entry_of(kind).read(FileInput(bytes, api));
  return result ? *result : Json(result.error().message);
}

Tier tier_of(const TextKind& kind, std::string_view bytes, ApiLevel api) {
  const FileInput input(bytes, api);
  return entry_of(kind).tier(input, entry_of(kind).read(input));
}

std::size_t draw_below(std::size_t bound) {
  return *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, bound));
}

gen::Sample draw_sample(MakeSample make, ApiLevel api = kLastApi) {
  return *drawn([=](gen::Random& random) { return make(random, api); });
}

void check_reads_what_was_printed(const TextKind& kind) {
  const ApiLevel api{kFirstApi.value +
                     static_cast<int>(draw_below(kLastApi.value - kFirstApi.value + 1))};
  const gen::Sample sample = draw_sample(kind.make, api);
  RC_LOG() << sample.bytes;
  RC_TAG(sample.layout);
  RC_ASSERT(reading_of(kind, sample.bytes, api).dump() == sample.says.dump());
  const Tier tier = tier_of(kind, sample.bytes, api);
  RC_CLASSIFY(tier == Tier::kRequired, "required");
  RC_ASSERT(tier != Tier::kUnspecified);
  if (sample.layout == "abx") return;
  const std::string handled = *drawn([sample](gen::Random& random) {
    const std::string pasted = gen::pasted_text(random, sample.bytes);
    return random.one_in(2) ? gen::resaved_text(random, pasted) : pasted;
  });
  RC_LOG() << handled;
  RC_ASSERT(reading_of(kind, handled, api).dump() == sample.says.dump());
  RC_ASSERT((handled == sample.bytes || tier_of(kind, handled, api) >= Tier::kStrict));
}

RC_GTEST_PROP(ReadsWhatWasPrinted, PackagesList, ()) {
  check_reads_what_was_printed(kPackagesList);
}
RC_GTEST_PROP(ReadsWhatWasPrinted, UserDump, ()) { check_reads_what_was_printed(kUserDump); }
RC_GTEST_PROP(ReadsWhatWasPrinted, Processes, ()) { check_reads_what_was_printed(kProcesses); }
RC_GTEST_PROP(ReadsWhatWasPrinted, PackageDump, ()) { check_reads_what_was_printed(kPackageDump); }
RC_GTEST_PROP(ReadsWhatWasPrinted, PackageUids, ()) { check_reads_what_was_printed(kPackageUids); }
RC_GTEST_PROP(ReadsWhatWasPrinted, Restrictions, ()) {
  check_reads_what_was_printed(kRestrictions);
}

RC_GTEST_PROP(ShellText, IsRefusedByTheReadersOfOtherKinds, ()) {
  const TextKind& kind = kTextKinds.at(draw_below(kTextKinds.size()));
  const gen::Sample sample = draw_sample(kind.make);
  RC_LOG() << sample.bytes;
  RC_TAG(std::string(kind.op));
  for (const TextKind& other : kTextKinds) {
    RC_ASSERT(reading_of(other, sample.bytes).is_string() == (other.op != kind.op));
  }
}

// Nothing marks the end of a text, so a cut may lose whole records. It may change none, unless it
// falls in a last column or in a name that holds the very text that ends a record.
RC_GTEST_PROP(ShellText, KeepsItsRecordsWhenCut, ()) {
  const TextKind& kind = kTextKinds.at(draw_below(3));
  const gen::Sample sample = draw_sample(kind.make);
  RC_PRE(sample.layout != "ps -o" && sample.layout != "cmd user list -v");
  RC_PRE(sample.bytes.find(":1} ") == std::string::npos);
  RC_PRE(sample.bytes.find("{x:10}") == std::string::npos);
  const std::size_t size = draw_below(sample.bytes.size());
  const Json cut = reading_of(kind, std::string_view(sample.bytes).substr(0, size));
  RC_LOG() << sample.bytes.substr(0, size);
  RC_TAG(cut.is_string() ? "refused" : "read");
  if (cut.is_string()) return;
  RC_ASSERT(!cut.empty());
  for (const Json& change : Json::diff(sample.says, cut))
    RC_ASSERT(change["op"].get<std::string>() == "remove");
}

RC_GTEST_PROP(PackagesForUid, AreThoseInstalledWithItsAppId, ()) {
  const gen::Sample sample = draw_sample(gen::app_ids_sample);
  const std::int32_t uid =
      *drawn([sample](gen::Random& random) { return gen::uid_to_look_up(random, sample.bytes); });
  const int api = *rc::gen::element(36, 33, 32, 17);
  const bool is_sandbox = api >= 33 && uid % 100000 / 10000 == 2;
  std::set<std::string> expected;
  for (const auto& package : sample.says.items()) {
    if (is_sandbox ? package.key().ends_with(".sdksandbox") : package.value() == uid % 100000) {
      expected.insert(package.key());
    }
  }
  RC_TAG(std::to_string(std::min<std::size_t>(expected.size(), 2)) + " packages");
  RC_CLASSIFY(is_sandbox, "sandbox");
  RC_CLASSIFY(uid >= 100000, "another user");
  RC_ASSERT(packages_for_uid(read_app_ids(sample.bytes).value(), Uid{uid}, ApiLevel{api}) ==
            expected);
}

}  // namespace
}  // namespace uidspec
