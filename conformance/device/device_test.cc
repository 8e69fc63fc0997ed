// Every device that is generated, changed or shrunk is one that its level can hold.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "device/generate.h"
#include "device/mutate.h"
#include "device/names.h"
#include "device/shrink.h"
#include "uidspec/formats/words.h"
#include "uidspec/ids/ranges.h"

namespace uidspec::device {
namespace {

bool has_name(std::span<const DatedName> table, std::string_view name) {
  return std::any_of(table.begin(), table.end(),
                     [&](const DatedName& row) { return row.name == name; });
}

void expect_possible_permissions(const Permissions& permissions, const std::set<UserId>& users,
                                 ApiLevel api) {
  std::set<std::string_view> names;
  for (const std::string_view name : permissions.install) {
    EXPECT_TRUE(has_name(install_permissions(api), name) && names.insert(name).second) << name;
  }
  for (const RuntimePermission& one : permissions.runtime) {
    EXPECT_TRUE(has_name(runtime_permissions(api), one.name) && names.insert(one.name).second)
        << one.name;
    EXPECT_TRUE(
        std::includes(users.begin(), users.end(), one.granted_to.begin(), one.granted_to.end()));
  }
}

std::set<UserId> expect_possible_users(const Device& device) {
  std::set<UserId> ids;
  std::set<std::int32_t> serials;
  EXPECT_EQ(device.users.at(0).id, kUserSystem);
  for (const User& user : device.users) {
    EXPECT_TRUE(ids.empty() || (user.id > *ids.rbegin() && user.id.value >= 10));
    ids.insert(user.id);
    EXPECT_TRUE(serials.insert(user.serial).second && user.serial < device.next_serial);
    EXPECT_LE(kind_of(user.type).first_api, device.api.value);
    for (const Restriction& one : user.restrictions)
      EXPECT_TRUE(has_name(restriction_keys(device.api), one.key));
  }
  return ids;
}

void expect_possible(const Device& device) {
  const std::set<UserId> users = expect_possible_users(device);
  std::map<AppId, std::string> owners;
  std::set<std::string> names;
  for (const SharedUser& shared : device.shared_users) {
    EXPECT_TRUE(owners.emplace(shared.app_id, shared.name).second &&
                names.insert(shared.name).second);
    expect_possible_permissions(shared.permissions, users, device.api);
  }
  names.clear();
  for (const Package& package : device.packages) {
    EXPECT_TRUE(is_package_name(package.name) && names.insert(package.name).second) << package.name;
    if (package.shared_user.empty()) {
      EXPECT_TRUE(kApplicationIds.contains(package.app_id.value) &&
                  owners.emplace(package.app_id, "").second);
    } else {
      EXPECT_EQ(owners[package.app_id], package.shared_user);
    }
    expect_possible_permissions(package.permissions, users, device.api);
    EXPECT_TRUE(std::equal(users.begin(), users.end(), package.states.begin(), package.states.end(),
                           [](UserId id, const PackageState& state) { return state.user == id; }));
  }
  std::int32_t last_pid = 2;
  for (const Process& process : device.processes) {
    EXPECT_TRUE(process.pid > std::exchange(last_pid, process.pid) && process.pid < 32768);
    EXPECT_TRUE(users.contains(UserId{process.uid.value / kPerUserRange}));
  }
}

// Shrinks while `has_the_cause` holds, and counts the candidates.
int shrink_while(Device& device, const std::function<bool(const Device&)>& has_the_cause) {
  int count = 0;
  std::size_t place = 0;
  const auto offer = [&](Device candidate, std::size_t its_place) {
    ++count;
    if (!has_the_cause(candidate)) return false;
    device = std::move(candidate);
    place = its_place;
    return true;
  };
  while (shrink(Device(device), place, offer)) {
  }
  return count;
}

TEST(Device, StaysOneThatItsLevelCanHold) {
  gen::Random random(1);
  for (ApiLevel api = kFirstApi; api <= kLastApi; ++api.value) {
    Device device =
        generate(random, api, kAllParts, api.value % 9 == 0 ? Size::kMiddling : Size::kSmall);
    for (int changes = 0; changes < 20; ++changes) {
      expect_possible(device);
      device = mutate(random, device, kAllParts);
    }
    shrink_while(device, [&](const Device& candidate) {
      expect_possible(candidate);
      return !random.one_in(4);
    });
    ASSERT_FALSE(HasFailure()) << "API " << api.value;
  }
}

TEST(Device, AFullPhoneHasARealPhonesSize) {
  gen::Random random(1);
  const Device phone = generate(random, kLastApi, kAllParts, Size::kFullPhone);
  expect_possible(phone);
  EXPECT_EQ(phone.packages.size(), 600U);
  EXPECT_EQ(phone.users.size(), 4U);
  EXPECT_EQ(phone.processes.size(), 1000U);
  const auto is_in_system = [](const Package& one) {
    return one.shared_user == "android.uid.system";
  };
  EXPECT_EQ(std::count_if(phone.packages.begin(), phone.packages.end(), is_in_system), 40);
}

TEST(Device, ShrinksToThePlainestOneWithTheCause) {
  gen::Random random(2);
  Device device = generate(random, kLastApi, kAllParts, Size::kMiddling);
  shrink_while(device, [](const Device& one) { return one.users.size() > 1; });
  ASSERT_EQ(device.packages.size(), 1U);
  const Package plainest{"com.a", AppId{10000}, "", false,
                         false,   false,        {}, {{UserId{0}}, {UserId{10}}}};
  EXPECT_TRUE(device.packages[0] == plainest);
  EXPECT_TRUE(device.shared_users.empty());
  EXPECT_TRUE((device.processes == std::vector<Process>{{100, Uid{10000}, "com.a"}}));
}

TEST(Device, ShrinksToTheVerySizeThatIsTheCauseInFewSteps) {
  gen::Random random(1);
  Device device = generate(random, kLastApi, {.processes = true}, Size::kFullPhone);
  EXPECT_LT(shrink_while(device, [](const Device& one) { return one.processes.size() > 256; }),
            300);
  EXPECT_EQ(device.processes.size(), 257U);
}

}  // namespace
}  // namespace uidspec::device
