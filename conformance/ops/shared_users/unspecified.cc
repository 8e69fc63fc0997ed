// The scenarios for which nothing fixes an answer.
#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "ops/shared_users/tier.h"
#include "uidspec/formats/words.h"

namespace uidspec::shared_users {
namespace {

using Names = std::vector<std::string>;
using Renaming = std::map<std::string, std::string>;

std::vector<const Apk*> installed_apks(const Scenario& scenario) {
  std::vector<const Apk*> apks;
  for (const Step& step : scenario.steps) {
    if (const auto* apk = std::get_if<Install>(&step)) apks.push_back(apk);
  }
  return apks;
}

bool is_valid_on_every_level(const std::string& name) {
  return name != "android" && is_package_name(name);
}

bool is_well_formed(const Apk& apk) {
  if (!is_valid_on_every_level(apk.package)) return false;
  if (!apk.shared_user.empty() && !is_valid_on_every_level(apk.shared_user)) return false;
  if (apk.certs.empty() || (!apk.lineage.empty() && apk.certs.size() > 1)) return false;
  std::set<std::string> seen;
  const auto is_new_lower_case = [&](const pm::Certificate& cert) {
    return !cert.hex().empty() && cert.hex() == cert.to_chars_string() &&
           seen.insert(cert.hex()).second;
  };
  return apk.shared_user_max_sdk >= 0 &&
         std::all_of(apk.certs.begin(), apk.certs.end(), is_new_lower_case) &&
         std::all_of(apk.lineage.begin(), apk.lineage.end(),
                     [&](const Signer& signer) { return is_new_lower_case(signer.cert); });
}

// Whether all certificates can be put in one order of age that every lineage keeps.
bool lineages_agree_on_age(const std::vector<const Apk*>& apks) {
  std::map<std::string, std::set<std::string>> successors;
  std::map<std::string, int> predecessors;
  for (const Apk* apk : apks) {
    const std::vector<Signer> chain = signing_of(*apk).chain;
    for (std::size_t at = 1; at < chain.size(); ++at) {
      const std::string& next = chain[at].cert.hex();
      predecessors[next] += successors[chain[at - 1].cert.hex()].insert(next).second;
    }
  }
  Names oldest;
  for (const auto& entry : successors) {
    if (!predecessors.contains(entry.first)) oldest.push_back(entry.first);
  }
  while (!oldest.empty()) {
    const std::string cert = std::move(oldest.back());
    oldest.pop_back();
    predecessors.erase(cert);
    for (const std::string& next : successors[cert]) {
      if (--predecessors[next] == 0) oldest.push_back(next);
    }
  }
  return predecessors.empty();
}

// The orders of `names` to try, the given one first: all of them for up to four. Of more, the
// rotations in both directions, which put any three in each of their orders; at most 64 of each.
std::vector<Names> orders_of(Names names) {
  std::vector<Names> orders;
  if (names.size() <= 4) {
    do {
      orders.push_back(names);
    } while (std::next_permutation(names.begin(), names.end()));
    return orders;
  }
  const std::ptrdiff_t stride = (std::ssize(names) + 63) / 64;
  for (std::ptrdiff_t start = 0; start < std::ssize(names); start += stride) {
    orders.push_back(names);
    orders.emplace_back(names.rbegin(), names.rend());
    std::rotate(names.begin(), names.begin() + stride, names.end());
  }
  return orders;
}

// The model goes by ascending name, so exchanging names changes its order.
std::vector<Renaming> renamings_of(const std::set<std::string>& names) {
  std::vector<Renaming> renamings;
  for (const Names& order : orders_of({names.begin(), names.end()})) {
    Renaming& renaming = renamings.emplace_back();
    auto next = order.begin();
    for (const std::string& name : names) renaming[name] = *next++;
  }
  return renamings;
}

const std::string& renamed(const Renaming& renaming, const std::string& name) {
  const auto found = renaming.find(name);
  return found == renaming.end() ? name : found->second;
}

// Whether `other` shows what `state` does, once that is renamed.
bool shows_the_same(const State& state, const State& other, const Renaming& renaming) {
  const auto same_package = [&](const auto& entry) {
    const auto twin = other.packages.find(renamed(renaming, entry.first));
    return twin != other.packages.end() && twin->second.app_id == entry.second.app_id &&
           twin->second.shared_user == entry.second.shared_user &&
           twin->second.scanned == entry.second.scanned;
  };
  const auto same_shared_user = [](const auto& a, const auto& b) {
    return a.first == b.first && a.second.app_id == b.second.app_id &&
           a.second.members.size() == b.second.members.size();
  };
  return state.packages.size() == other.packages.size() &&
         std::all_of(state.packages.begin(), state.packages.end(), same_package) &&
         std::equal(state.shared_users.begin(), state.shared_users.end(),
                    other.shared_users.begin(), other.shared_users.end(), same_shared_user);
}

// The model's own run of a scenario, to hold other runs against.
class Baseline {
 public:
  Baseline(const Scenario& scenario, ApiLevel api)
      : scenario_(scenario), first_boot_(api, scenario.system) {
    PackageManager model = first_boot_;
    for (const Step& step : scenario.steps) {
      results_.push_back(take_step(model, step));
      if (std::holds_alternative<GetState>(step)) states_.push_back(model.state());
    }
  }

  // Whether the results are the same with the packages renamed, and `reboot(model)` for each
  // reboot.
  template <typename Rebooter>
  bool holds_for(const Renaming& renaming, Rebooter reboot) const {
    PackageManager model = first_boot_;
    auto state = states_.begin();
    for (std::size_t index = 0; index < results_.size(); ++index) {
      Step step = scenario_.steps[index];
      if (auto* apk = std::get_if<Install>(&step)) apk->package = renamed(renaming, apk->package);
      if (auto* gone = std::get_if<Uninstall>(&step)) {
        gone->package = renamed(renaming, gone->package);
      }
      if (std::holds_alternative<Reboot>(step)) {
        reboot(model);
      } else if (std::holds_alternative<GetState>(step)) {
        if (!shows_the_same(*state++, model.state(), renaming)) return false;
      } else if (take_step(model, step) != results_[index]) {
        return false;
      }
    }
    return true;
  }

 private:
  const Scenario& scenario_;
  PackageManager first_boot_;
  std::vector<StepResult> results_;
  std::vector<State> states_;
};

// `saved` as it is read if each certificate gets the capabilities of its last entry in the file,
// where packages come first and then the shared users in this order.
State with_shared_capabilities(State saved, const Names& shared_user_order) {
  std::vector<Signer*> entries;
  for (auto& entry : saved.packages) {
    for (Signer& signer : entry.second.signing.chain) entries.push_back(&signer);
  }
  for (const std::string& name : shared_user_order) {
    const auto shared = saved.shared_users.find(name);
    if (shared == saved.shared_users.end() || !shared->second.signing) continue;
    for (Signer& signer : shared->second.signing->chain) entries.push_back(&signer);
  }
  std::map<std::string, Capabilities> last;
  for (const Signer* signer : entries) last[signer->cert.hex()] = signer->capabilities;
  for (Signer* signer : entries) signer->capabilities = last[signer->cert.hex()];
  return saved;
}

}  // namespace

bool is_within_the_recorded_inputs(const Scenario& scenario) {
  std::set<std::string> system{"android"};
  std::map<std::string, pm::Certificates> signers{
      {"android.uid.system", {pm::Certificate::platform()}}};
  for (const Apk& apk : scenario.system) {
    if (!is_well_formed(apk) || !system.insert(apk.package).second) return false;
    if (!apk.lineage.empty() || apk.shared_user_max_sdk != 0) return false;
    if (apk.shared_user.empty()) continue;
    const pm::Certificates& first = signers.try_emplace(apk.shared_user, apk.certs).first->second;
    if (!pm::certificates_match(first, apk.certs)) return false;
  }
  for (const Step& step : scenario.steps) {
    const auto* apk = std::get_if<Install>(&step);
    if (apk && (system.contains(apk->package) || !is_well_formed(*apk))) return false;
    const auto* uninstall = std::get_if<Uninstall>(&step);
    if (uninstall && system.contains(uninstall->package)) return false;
  }
  return lineages_agree_on_age(installed_apks(scenario));
}

bool depends_on_order(const Scenario& scenario, ApiLevel api) {
  std::set<std::string> members;
  for (const Apk* apk : installed_apks(scenario)) {
    if (!apk->shared_user.empty()) members.insert(apk->package);
  }
  const Baseline baseline(scenario, api);
  const std::vector<Renaming> renamings = renamings_of(members);
  return !std::all_of(renamings.begin() + 1, renamings.end(), [&](const Renaming& renaming) {
    return baseline.holds_for(renaming, [](PackageManager& model) { model.reboot(); });
  });
}

bool depends_on_shared_capabilities(const Scenario& scenario, ApiLevel api) {
  std::set<std::string> packages;
  std::set<std::string> groups;
  for (const Apk* apk : installed_apks(scenario)) {
    if (apk->lineage.empty()) continue;
    packages.insert(apk->package);
    if (!apk->shared_user.empty()) groups.insert(apk->shared_user);
  }
  const Baseline baseline(scenario, api);
  const std::vector<Renaming> renamings = renamings_of(packages);
  for (const Names& order : orders_of({groups.begin(), groups.end()})) {
    const auto reboot = [&](PackageManager& model) {
      model.boot_from(with_shared_capabilities(model.state(), order));
    };
    for (const Renaming& renaming : renamings) {
      if (!baseline.holds_for(renaming, reboot)) return true;
    }
  }
  return false;
}

}  // namespace uidspec::shared_users
