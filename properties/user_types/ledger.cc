// The numbers are written out on purpose, as the manual has them.
#include "user_types/ledger.h"

#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <iterator>
#include <optional>
#include <type_traits>
#include <utility>
#include <variant>

namespace uidspec::user_types {
namespace {

struct Creatable {
  std::string_view name;
  UserType type;
  int since;
  std::int32_t flags;
};
constexpr Creatable kCreatable[] = {
    {"full.SECONDARY", UserType::kSecondary, 30, 0x400},
    {"full.GUEST", UserType::kGuest, 30, 0x404},
    {"full.DEMO", UserType::kDemo, 30, 0x600},
    {"full.RESTRICTED", UserType::kRestricted, 30, 0x408},
    {"profile.MANAGED", UserType::kManaged, 30, 0x1020},
    {"profile.CLONE", UserType::kClone, 31, 0x1000},
    {"profile.PRIVATE", UserType::kPrivate, 35, 0x1000},
    {"profile.COMMUNAL", UserType::kCommunal, 35, 0x1000},
    {"profile.SUPERVISING", UserType::kSupervising, 36, 0x1000},
};

constexpr std::pair<std::string_view, int> kKeysSince[] = {
    {"no_add_user", 30},
    {"no_add_managed_profile", 30},
    {"no_remove_user", 30},
    {"no_remove_managed_profile", 30},
    {"no_add_clone_profile", 33},
    {"no_grant_admin", 34},
    {"no_add_private_profile", 35},
};

constexpr std::int32_t kAdmin = 0x2;
constexpr std::int32_t kDisabled = 0x40;
constexpr std::int32_t kEphemeral = 0x100;
constexpr std::int32_t kDemo = 0x200;
constexpr std::int32_t kProfile = 0x1000;
constexpr std::int32_t kMain = 0x4000;

bool flags_make_sense(std::int32_t flags) {
  const std::int32_t kinds = flags & 0x120c;  // PROFILE, DEMO, RESTRICTED and GUEST.
  return (flags & 0x800) == 0 && (flags & 0x1400) != 0x1400 && (kinds & (kinds - 1)) == 0;
}

std::string_view key_against_adding(std::string_view type, int api) {
  if (type == "profile.MANAGED") return "no_add_managed_profile";
  if (type == "profile.CLONE" && api >= 33) return "no_add_clone_profile";
  if (type == "profile.PRIVATE" && api >= 35) return "no_add_private_profile";
  return "no_add_user";
}

bool is_eligible_parent(const User& user, int api, bool headless) {
  const bool is_ordinary = user.type == UserType::kSystem || user.type == UserType::kSecondary ||
                           user.type == UserType::kDemo;
  if (!is_ordinary) return false;
  if (api <= 33) return headless || user.id.value == 0;
  return user.has(kMain) && !(api == 36 && user.has(kDemo));
}

}  // namespace

Ledger::Ledger(int api, const DeviceConfig& config) : api_(api), config_(config) {
  users_.reserve(8);
  User& first = users_.emplace_back();
  first.type = config.headless ? UserType::kHeadlessSystem : UserType::kSystem;
  first.flags = config.headless ? 0x813 : api >= 34 ? 0x4c13 : 0xc13;
}

StepResult Ledger::enter(const Step& step) {
  const auto enter_typed = [this]<typename Typed>(const Typed& s) -> StepResult {
    UserId caller;
    if constexpr (requires { s.from_current; }) caller = s.from_current ? current_ : UserId{0};
    if constexpr (std::is_same_v<Typed, step::CreateUser>) {
      return create(s, caller);
    } else if constexpr (std::is_same_v<Typed, step::RemoveUser>) {
      return remove(s.user, caller, s.stall);
    } else if constexpr (std::is_same_v<Typed, step::RemoveWhenPossible>) {
      return remove_when_possible(s.user, caller);
    } else if constexpr (std::is_same_v<Typed, step::MarkGuestForDeletion>) {
      return mark_guest(s.user, caller);
    } else if constexpr (std::is_same_v<Typed, step::SetCurrent>) {
      const User* user = find(s.user);
      const bool switches = user != nullptr && !user->partial && !user->has(kProfile);
      if (switches) current_ = s.user;
      return switches;
    } else if constexpr (std::is_same_v<Typed, step::Churn>) {
      Created last;
      for (int round = 0; round < s.rounds; ++round) {
        last = create({.type = "full.DEMO"}, caller);
        if (last) remove(last->id, caller, false);
      }
      return last;
    } else {
      if constexpr (std::is_same_v<Typed, step::SetRestriction>) restrict(s);
      if constexpr (std::is_same_v<Typed, step::Reboot>) reboot();
      return {};
    }
  };
  return std::visit(enter_typed, step);
}

Created Ledger::create(const NewUser& request, UserId caller) {
  const auto no = [](Refusal refusal) { return tl::unexpected<Refusal>(refusal); };
  if (is_restricted(caller, key_against_adding(request.type, api_)) ||
      (api_ == 36 && (request.flags & kAdmin) != 0 && is_restricted(caller, "no_grant_admin"))) {
    return no(api_ == 36 ? Refusal::kUserRestricted : Refusal::kUnknown);
  }
  const auto* kind = std::find_if(std::begin(kCreatable), std::end(kCreatable),
                                  [&](const Creatable& row) { return row.name == request.type; });
  if (kind == std::end(kCreatable) || kind->since > api_ ||
      !flags_make_sense(request.flags | kind->flags)) {
    return no(api_ >= 34 ? Refusal::kUnknown : Refusal::kNull);
  }
  User user{.name = request.name, .type = kind->type, .flags = request.flags | kind->flags};
  if (user.type == UserType::kSupervising || (user.type == UserType::kPrivate && config_.low_ram) ||
      (user.type == UserType::kCommunal && !config_.communal)) {
    return no(Refusal::kDisabledUser);
  }
  User* parent = find(request.parent);
  if (parent == nullptr && request.parent.value != -10000) return no(Refusal::kUnknown);
  if (!has_room(user, parent)) return no(Refusal::kMaxUsers);
  if (user.type == UserType::kPrivate && is_restricted(request.parent, "no_add_private_profile")) {
    return no(Refusal::kPrivateProfile);
  }
  if (user.type == UserType::kRestricted && request.parent.value != 0) return no(Refusal::kUnknown);
  return add(std::move(user), parent);
}

bool Ledger::has_room(const User& user, const User* parent) const {
  const bool per_device = user.type == UserType::kGuest || user.type == UserType::kCommunal;
  const bool per_parent = user.has(kProfile) && !per_device;
  if (per_parent && (parent == nullptr || !is_eligible_parent(*parent, api_, config_.headless))) {
    return false;
  }
  int counted = 0;
  for (const User& other : users_) {
    if (other.partial) continue;
    if (other.type != UserType::kGuest) ++counted;
    if (api_ >= 35 && user.has(kMain) && other.has(kMain)) return false;
    if (other.type != user.type) continue;
    if (per_device && !other.guest_to_remove) return false;
    if (per_parent && other.profile_group == parent->profile_group) return false;
  }
  const bool below_limit = counted < config_.max_users;
  if (user.type == UserType::kManaged)
    return config_.managed_users && (below_limit || counted == 1);
  return below_limit || user.type == UserType::kGuest || user.type == UserType::kDemo ||
         (user.type == UserType::kClone && api_ <= 32);
}

User Ledger::add(User user, User* parent) {
  user.id.value = 10;
  while (find(user.id) != nullptr || std::count(retired_.begin(), retired_.end(), user.id) > 0) {
    ++user.id.value;
  }
  user.serial = next_serial_++;
  if (api_ >= 35 && user.name && user.name->size() > 100) user.name->resize(100);
  if (user.type == UserType::kGuest && config_.ephemeral_guests) user.flags |= kEphemeral;
  if (parent != nullptr) {
    if (parent->has(kEphemeral)) user.flags |= kEphemeral;
    if (user.has(kProfile)) {
      user.profile_group = parent->profile_group = parent->profile_group.value_or(parent->id);
    }
    if (user.type == UserType::kRestricted) {
      user.restricted_parent = parent->restricted_parent = UserId{0};
    }
  }
  if (api_ >= 34 && user.has(kEphemeral)) user.flags |= 0x2000;
  const auto later = std::find_if(users_.begin(), users_.end(),
                                  [&](const User& other) { return other.id > user.id; });
  return *users_.insert(later, std::move(user));
}

bool Ledger::remove(UserId id, UserId caller, bool stall) {
  const User* user = find(id);
  if (user == nullptr || may_not_remove(id, caller)) return false;
  const bool is_protected = id.value == 0 || id == current_ || is_permanent(*user);
  const bool goes = !is_protected && !user->partial;
  if (api_ == 34 || (api_ > 34 && goes)) drop_profiles(id, stall);
  if (goes) drop(id, stall);
  return goes || (api_ >= 35 && !is_protected);
}

RemoveResult Ledger::remove_when_possible(UserId id, UserId caller) {
  User* user = find(id);
  const bool is_barred = may_not_remove(id, caller);
  if (is_barred || id.value == 0 || user == nullptr) {
    if (api_ <= 32) return RemoveResult::kError;
    if (is_barred) return RemoveResult::kErrorUserRestriction;
    return user != nullptr ? RemoveResult::kErrorSystemUser : RemoveResult::kErrorUserNotFound;
  }
  if (is_permanent(*user)) return RemoveResult::kErrorMainUserPermanentAdmin;
  if (user->partial)
    return api_ >= 35 ? RemoveResult::kRemoved : RemoveResult::kAlreadyBeingRemoved;
  if (id == current_) {
    user->flags |= kEphemeral;
    return api_ <= 32 ? RemoveResult::kSetEphemeral : RemoveResult::kDeferred;
  }
  if (api_ >= 34) drop_profiles(id, false);
  drop(id, false);
  return RemoveResult::kRemoved;
}

bool Ledger::may_not_remove(UserId id, UserId caller) {
  const UserType type = find(id) != nullptr ? find(id)->type : UserType::kSecondary;
  if (type == UserType::kManaged) return is_restricted(caller, "no_remove_managed_profile");
  return !(type == UserType::kPrivate && api_ == 36) && is_restricted(caller, "no_remove_user");
}

void Ledger::drop(UserId id, bool stall) {
  retired_.push_back(id);
  find(id)->partial = true;
  find(id)->flags |= kDisabled;
  if (!stall) std::erase_if(users_, [id](const User& user) { return user.id == id; });
}

void Ledger::drop_profiles(UserId parent, bool stall) {
  const std::optional<UserId> group = find(parent)->profile_group;
  if (!group || find(parent)->has(kProfile)) return;
  for (std::size_t index = users_.size(); index-- > 0;) {
    const User& member = users_[index];
    if (member.id == parent || member.partial || member.profile_group != group) continue;
    if (is_permanent(member)) {
      find(parent)->flags |= kEphemeral;
    } else {
      drop(member.id, stall);
    }
  }
}

bool Ledger::mark_guest(UserId id, UserId caller) {
  User* user = find(id);
  const bool is_live_guest = user != nullptr && !user->partial && user->type == UserType::kGuest;
  if (!is_live_guest || is_restricted(caller, "no_remove_user")) return false;
  user->guest_to_remove = true;
  user->flags |= kDisabled;
  return true;
}

void Ledger::restrict(const step::SetRestriction& step) {
  User* user = find(step.user);
  if (user == nullptr || user->partial) return;
  for (const auto& [key, since] : kKeysSince) {
    if (key != step.key || since > api_) continue;
    user->restrictions.erase(key);
    if (step.value) user->restrictions.insert(key);
  }
}

void Ledger::reboot() {
  current_ = UserId{0};
  retired_.clear();
  for (std::size_t index = users_.size(); index-- > 1;) {
    User& user = users_[index];
    if (user.name && user.name->empty()) user.name.reset();
    if (user.partial || user.guest_to_remove || user.has(kEphemeral)) drop(user.id, false);
  }
}

std::string Ledger::list() const {
  std::string text = "Users:\n";
  for (const User& user : users_) {
    if (user.partial) continue;
    const char* stand_in = user.type == UserType::kGuest && api_ >= 33 ? "Guest" : "null";
    if (user.id.value == 0 || (api_ >= 34 && user.has(kMain))) stand_in = "Owner";
    const bool runs = user.id.value == 0 || user.id == current_;
    char end[24];
    std::snprintf(end, sizeof end, ":%x}%s\n", static_cast<unsigned>(user.flags),
                  runs ? " running" : "");
    text +=
        "\tUserInfo{" + std::to_string(user.id.value) + ":" + user.name.value_or(stand_in) + end;
  }
  return text;
}

User* Ledger::find(UserId id) {
  for (User& user : users_) {
    if (user.id == id) return &user;
  }
  return nullptr;
}

bool Ledger::is_restricted(UserId id, std::string_view key) {
  const User* user = find(id);
  return user != nullptr && user->restrictions.contains(key);
}

bool Ledger::is_permanent(const User& user) const {
  return api_ >= 34 && config_.permanent_main && user.has(kMain);
}

}  // namespace uidspec::user_types
