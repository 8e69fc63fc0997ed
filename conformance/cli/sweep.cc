#include <fmt/format.h>

#include <algorithm>
#include <thread>

#include "cli/commands.h"
#include "cli/common.h"
#include "runner/sweep.h"
#include "system/console.h"
#include "system/fatal.h"
#include "system/interrupt.h"

namespace uidspec {
namespace {

Block ids_to_sweep(const Options& options, const Op& op) {
  const Sweepable& ids = *op.sweepable;
  const std::int64_t from = options.from.value_or(options.count ? 0 : ids.min_id);
  if (from < ids.min_id || from > ids.max_id || options.count.value_or(1) > ids.max_id - from + 1) {
    throw Fatal(fmt::format("--from and --count must stay within the ids of {}: {} to {}", op.name,
                            ids.min_id, ids.max_id));
  }
  return {from, options.count.value_or(ids.max_id - from + 1)};
}

int sweep_one(const SweepOptions& sweep) {
  const SweepResults results = run_sweep(sweep);
  const std::string what = fmt::format("{} on API {}", sweep.op->name, sweep.level);
  if (const auto& failure = results.failure) {
    print(fmt::format("FAIL {}: the first id that differs is {}\n{}", what,
                      results.first_difference, failure->text("  ")));
    if (failure->item->op != sweep.op && !failure->is_fault) {
      print("No single answer was seen to be wrong: look at the port's own `sweep` op.\n");
    }
    return kExitDiffers;
  }
  print(fmt::format("{}: {} of {} ids from {} agree, {} skipped ({})\n", what, results.agreed,
                    sweep.ids.count, sweep.ids.from, results.skipped,
                    results.by_checksum ? "by checksum" : "asked one by one"));
  if (results.unspecified > 0) {
    print(fmt::format("{} ids were not asked, since the releases of API {} differ on them\n",
                      results.unspecified, sweep.level));
  }
  if (interrupted()) return kExitInterrupted;
  if (results.agreed > 0) return kExitConforms;
  note(fmt::format("uidspec: nothing was compared of {}, which is no pass", what));
  return kExitUsage;
}

}  // namespace

int sweep_command(const Options& options) {
  const Selection selection = selection_of(options);
  const int cores = static_cast<int>(std::max(std::thread::hardware_concurrency(), 1U));
  std::optional<int> worst;
  for (const Op* op : selection.ops) {
    const Levels levels = op->levels & selection.levels;
    for (int level = levels.first; op->sweepable && level <= levels.last; ++level) {
      const int status = sweep_one({adapter_options(options, std::nullopt), op, level,
                                    ids_to_sweep(options, *op), options.jobs.value_or(cores)});
      if (worst != kExitDiffers && (!worst || status != kExitConforms)) worst = status;
      if (interrupted()) return worst == kExitDiffers ? kExitDiffers : kExitInterrupted;
    }
  }
  if (!worst) throw Fatal("no chosen op takes a single id on the chosen levels; see `uidspec ops`");
  return *worst;
}

}  // namespace uidspec
