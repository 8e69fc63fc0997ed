#include "ops/shared_users/generator.h"

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>

#include "ops/scenario/step_filter.h"

namespace uidspec::gen {
namespace {

namespace su = shared_users;

// The keys from the oldest to the newest. A key rotates only to a later one. "f0" is the
// platform's.
constexpr std::string_view kKeys[] = {"e0", "f0", "aa", "bb", "cc", "dd", "ee"};
constexpr int kLastKey = std::ssize(kKeys) - 1;

pm::Certificate key_at(int index) { return *pm::Certificate::from_hex(kKeys[index]); }

int index_of_key(const pm::Certificate& cert) {
  return static_cast<int>(std::find(std::begin(kKeys), std::end(kKeys), cert.hex()) - kKeys);
}

su::Capabilities likely_capabilities(Random& random) {
  constexpr su::Capabilities kUsual = su::kDefaultCapabilities;
  if (random.one_in(8)) return random.between(0, 31);
  return random.pick({kUsual, kUsual, kUsual, kUsual & ~su::kSharedUserId,
                      kUsual & ~su::kSharedUserId, kUsual | su::kRollback,
                      kUsual & ~su::kInstalledData});
}

// Signs with one key that was never rotated, or now and then with two.
void sign_afresh(Random& random, su::Apk& apk) {
  const int key = random.pick({2, 2, 2, 2, 3, 4, 1, 0});
  apk.certs = {key_at(key)};
  if (random.one_in(10)) apk.certs.push_back(key_at(random.between(key + 1, kLastKey)));
}

// Makes the present key a past signer.
void rotate_key(Random& random, su::Apk& apk) {
  const int key = index_of_key(apk.certs.front());
  if (key >= kLastKey) return;
  apk.lineage.push_back({apk.certs.front(), likely_capabilities(random)});
  apk.certs = {key_at(std::min(key + random.pick({1, 1, 1, 2}), kLastKey))};
}

// One small change to the signers of an APK that has one key.
void vary_signers(Random& random, su::Apk& apk) {
  std::vector<su::Signer>& past = apk.lineage;
  const int change = random.between(0, 7);
  if (change <= 2 || (change <= 6 && past.empty())) {
    if (change <= 3) rotate_key(random, apk);
  } else if (change <= 4) {  // A past signer gains or loses capabilities.
    su::Signer& signer = past[random.below(past.size())];
    signer.capabilities = likely_capabilities(random);
  } else if (change == 5) {  // An earlier key comes back.
    const auto earlier = past.begin() + static_cast<std::ptrdiff_t>(random.below(past.size()));
    apk.certs = {earlier->cert};
    past.erase(earlier, past.end());
  } else if (change == 6) {  // A part of the history is left out.
    past.erase(past.begin() + static_cast<std::ptrdiff_t>(random.below(past.size())));
  } else {  // The history grows at its old end.
    const int oldest = index_of_key(past.empty() ? apk.certs.front() : past.front().cert);
    if (oldest == 0) return;
    const pm::Certificate older = key_at(oldest - 1);
    past.insert(past.begin(), {older, likely_capabilities(random)});
  }
}

void sign_like(Random& random, su::Apk& apk, const su::SigningDetails& known, ApiLevel api) {
  apk.certs = known.certs;
  if (apk.certs.size() != 1) {
    if (random.one_in(2)) std::reverse(apk.certs.begin(), apk.certs.end());
    if (apk.certs.size() > 1 && random.one_in(6)) apk.certs.pop_back();
    return;
  }
  if (!known.chain.empty()) apk.lineage.assign(known.chain.begin(), known.chain.end() - 1);
  for (int changes = random.pick({0, 0, 1, 1, 1, 2}); changes > 0; --changes) {
    vary_signers(random, apk);
  }
  // With a second past signer, a member makes API 28 and 29 throw sooner or later.
  if (api < ApiLevel{30} && !apk.shared_user.empty() && apk.lineage.size() > 1 &&
      !random.one_in(8)) {
    apk.lineage.erase(apk.lineage.begin(), apk.lineage.end() - 1);
  }
}

std::string likely_shared_user(Random& random) {
  if (!random.one_in(8)) return random.pick({"com.x", "com.x", "com.x", "com.y"});
  return random.pick({"android.uid.system", "android.uid.phone", "android.uid.se",
                      "android.uid.networkstack", "android.uid.uwb"});
}

std::string any_package(Random& random) {
  return random.pick({"com.a", "com.b", "com.c", "com.d"});
}

su::Apk likely_apk(Random& random, const su::PackageManager& model) {
  const su::State& state = model.state();
  su::Apk apk{any_package(random)};
  const auto old = state.packages.find(apk.package);
  const bool has_record = old != state.packages.end();
  const bool was_leaving = has_record && old->second.leaving;
  if (has_record && !random.one_in(old->second.scanned ? 6 : 2)) {
    apk.shared_user = old->second.shared_user;
    if (was_leaving && apk.shared_user.empty()) apk.shared_user = likely_shared_user(random);
  } else if (random.below(3) != 0) {
    apk.shared_user = likely_shared_user(random);
  }
  if (was_leaving ? !random.one_in(4) : random.one_in(8)) {
    const int level = model.api().value;
    apk.shared_user_max_sdk = random.pick({level - 1, level - 1, 28, level, level + 1});
  }

  const su::SigningDetails* known = has_record ? &old->second.signing : nullptr;
  const auto joined = state.shared_users.find(apk.shared_user);
  if (joined != state.shared_users.end() && joined->second.signing &&
      (!known || random.one_in(3))) {
    known = &*joined->second.signing;
  }
  if (known && !random.one_in(10)) {
    sign_like(random, apk, *known, model.api());
  } else {
    sign_afresh(random, apk);
    if (apk.certs.size() == 1 && random.one_in(4)) rotate_key(random, apk);
  }
  return apk;
}

}  // namespace

std::vector<su::Apk> shared_user_system(Random& random) {
  std::vector<su::Apk> system;
  for (const char* name : {"com.sys.one", "com.sys.two"}) {
    if (!random.one_in(4)) continue;
    su::Apk apk{name};
    if (!random.one_in(4)) apk.shared_user = likely_shared_user(random);
    sign_afresh(random, apk);
    // The system packages of one shared user have one signer.
    if (apk.shared_user == "android.uid.system") apk.certs = {pm::Certificate::platform()};
    if (!system.empty() && system[0].shared_user == apk.shared_user) apk.certs = system[0].certs;
    system.push_back(std::move(apk));
  }
  return system;
}

su::Step shared_user_step(Random& random, const su::PackageManager& model) {
  const int choice = random.between(0, 19);
  if (choice < 13) return su::Install{likely_apk(random, model)};
  if (choice < 17) {
    su::Uninstall step{any_package(random)};
    if (!model.state().packages.contains(step.package)) step.package = any_package(random);
    if (random.one_in(3)) step.data = su::AppData::kKeep;
    return step;
  }
  return choice < 19 ? su::Step{su::Reboot{}} : su::Step{su::GetState{}};
}

void draw_shared_user_steps(Random& random, const su::PackageManager& model,
                            const std::function<void(su::Step)>& take) {
  for (int left = random.between(1, 24); left > 0; --left) {
    take(shared_user_step(random, model));
    if (random.exhausted()) break;
  }
  take(su::GetState{});
}

su::Scenario shared_user_scenario(Random& random, ApiLevel api, const Takes& takes) {
  su::Scenario scenario{shared_user_system(random)};
  su::PackageManager model(api, scenario.system);
  scenario::StepFilter filter(takes);
  do {
    draw_shared_user_steps(random, model, [&](su::Step step) {
      if (!filter.admits(scenario::step_name(step))) return;
      su::take_step(model, step);
      scenario.steps.push_back(std::move(step));
    });
  } while (filter.wants_more(random));
  return scenario;
}

}  // namespace uidspec::gen
