// The phrases are written without spaces, as PastedText holds them. Each part of a wording is
// optional, since the text may be cut at either end; a wording counts once one of its own phrases
// has been seen.
#include "explain/denials.h"

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "uidspec/ids/user_handle.h"
#include "uidspec/names/framework.h"

namespace uidspec {
namespace {

constexpr std::size_t kLongestValue = 16;

// A wording is tried at every word, so each try must be short whatever follows. Android's longest
// has about 220 characters.
constexpr std::size_t kLongestDenial = 320;

// A place in the text, which sees kLongestDenial characters from where it was made. Copy it to look
// ahead.
class DenialCursor {
 public:
  DenialCursor(const PastedText& text, std::size_t at)
      : text_(&text), seen_(std::string_view(text.chars).substr(0, at + kLongestDenial)), at_(at) {}

  std::size_t place() const { return at_; }

  bool sees(std::string_view phrase) const { return rest().starts_with(phrase); }

  bool take(std::string_view phrase) { return sees(phrase) && skip(phrase.size()); }

  bool take_ellipsis() {
    const std::size_t size = text_->ellipsis_at(at_);
    return size > 0 && size <= rest().size() && skip(size);
  }

  // Whether `phrase` follows, or a start of it with which the text ends.
  bool sees_start_of(std::string_view phrase) const {
    return sees(phrase) || (!rest().empty() && phrase.starts_with(rest()));
  }

  // Takes a word of these `characters`. It goes on across a line end only if `next`, the phrase
  // that comes after it, shows that it does. A word that ends its message has no `next`.
  std::string_view take_word(std::string_view characters, std::string_view next) {
    const std::size_t begin = at_;
    std::optional<std::size_t> first_line_end;
    for (; at_ - begin < kLongestValue && is_one_of(characters); ++at_) {
      const Gap gap = at_ == begin ? Gap::kNone : text_->gap_before(at_);
      if (gap == Gap::kSpace) break;
      if (gap != Gap::kNone && !first_line_end) first_line_end = at_;
    }
    const bool is_whole = next.empty() ? ends_message() : sees_start_of(next);
    // No number but 0 itself starts with 0.
    if (first_line_end && (!is_whole || text_->chars[begin] == '0')) at_ = *first_line_end;
    return std::string_view(text_->chars).substr(begin, at_ - begin);
  }

  std::optional<std::int32_t> take_number(std::string_view next) {
    const std::string_view word = take_word("-0123456789", next);
    std::int32_t number = 0;
    const auto read = std::from_chars(word.data(), word.data() + word.size(), number);
    if (read.ec != std::errc{} || read.ptr != word.data() + word.size()) return std::nullopt;
    return number;
  }

  // Takes the name of a permission, without its prefix.
  std::string_view take_capitals() {
    const std::size_t begin = at_;
    while (is_one_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789")) ++at_;
    return std::string_view(text_->chars).substr(begin, at_ - begin);
  }

 private:
  std::string_view rest() const { return seen_.substr(at_); }

  bool skip(std::size_t size) {
    at_ += size;
    return true;
  }

  bool is_one_of(std::string_view characters) const {
    return !rest().empty() && characters.find(rest()[0]) != std::string_view::npos;
  }

  // What follows a message is the end of its line, or a stack trace.
  bool ends_message() const {
    return text_->gap_before(at_) >= Gap::kWrap || sees("at") || sees("com.");
  }

  const PastedText* text_;
  std::string_view seen_;
  std::size_t at_;
};

void take_target(DenialCursor& in, std::string_view next, Denial& denial) {
  const auto user = in.take_number(next);
  if (!user) return;
  denial.target = UserId{*user};
  denial.target_may_be_cut =
      next.empty() ? DenialCursor(in).take_ellipsis() : !in.sees_start_of(next);
}

void set_caller(Uid uid, bool may_be_cut, Denial& denial) {
  denial.caller = uid;
  denial.calling_user = get_user_id(uid);
  denial.caller_may_be_cut = may_be_cut;
}

void take_calling_uid(DenialCursor& in, std::string_view next, Denial& denial) {
  if (const auto uid = in.take_number(next)) set_caller(Uid{*uid}, !in.sees_start_of(next), denial);
}

// Takes "android.permission.A or android.permission.B"; false unless it names a cross-user one.
// A name that is cut is left out.
bool take_cross_user_permissions(DenialCursor& in, Denial& denial) {
  constexpr std::string_view kNames[] = {"ACROSS_USERS_FULL", "ACROSS_USERS", "ACROSS_PROFILES"};
  DenialCursor ahead = in;
  bool any = false;
  do {
    ahead.take_ellipsis();
    ahead.take("android.permission.");
    if (!ahead.take("INTERACT_")) break;
    any = true;
    for (const std::string_view name : kNames) {
      if (!ahead.take(name)) continue;
      // Two of the checks always name FULL first, so there a first USERS is its stump.
      const bool starts_with_full = denial.check == Denial::Check::kIncomingUser ||
                                    denial.check == Denial::Check::kPackageManager;
      const bool is_stump = name == "ACROSS_USERS" && denial.permissions.empty() &&
                            (ahead.sees("_") || DenialCursor(ahead).take_ellipsis() ||
                             (starts_with_full && !ahead.sees(".")));
      if (!is_stump) denial.permissions.push_back("INTERACT_" + std::string(name));
      break;
    }
  } while (denial.permissions.size() < std::size(kNames) && ahead.take("or"));
  ahead.take_ellipsis();
  if (any) in = ahead;
  denial.needs_cross_user_permission = any;
  return any;
}

// UserController.handleIncomingUser.
std::optional<Denial> take_incoming_user(DenialCursor& in) {
  Denial denial{Denial::Check::kIncomingUser};
  bool is_sure = in.take("askstorun");
  in.take("as");
  if (DenialCursor ahead = in; ahead.take("user")) {
    Denial with_target = denial;
    take_target(ahead, "but", with_target);
    if (is_sure || ahead.sees("but")) {
      in = ahead;
      denial = with_target;
    }
  }
  is_sure |= in.take("butiscalling");
  in.take("from");
  if (in.take("user")) {
    if (const auto user = in.take_number(";")) denial.calling_user = UserId{*user};
    denial.caller_may_be_cut = denial.calling_user && !in.sees(";");
  } else if (in.take("uid") || in.sees("u")) {
    const std::string name(in.take_word("-0123456789uais", ";"));
    if (const auto uid = parse_formatted_uid(name, kLastApi)) {
      set_caller(*uid, !in.sees(";"), denial);
    } else if (const auto completed = parse_formatted_uid(name + "1", kLastApi)) {
      // Cut after `u10a`, which still tells the user.
      if (name.starts_with('u')) denial.calling_user = get_user_id(*completed);
    }
  }
  in.take(";");
  if (in.take("thisrequires")) is_sure |= take_cross_user_permissions(in, denial);
  return is_sure ? std::optional(denial) : std::nullopt;
}

// The package manager's enforceCrossUserPermission from Android 11, and the services that word
// their own checks alike.
std::optional<Denial> take_requires(DenialCursor& in) {
  Denial denial{Denial::Check::kPackageManager};
  if (in.take("UID")) {
    take_calling_uid(in, "requires", denial);
  } else if (in.take("uid")) {
    denial.check = Denial::Check::kOtherService;
    in.take("=");
    take_calling_uid(in, "requires", denial);
    if (in.take(")")) denial.caller_may_be_cut = false;
  } else if (in.sees("requires")) {
    denial.check = Denial::Check::kOtherService;
  }
  const bool has_verb = in.take("requires") || in.take("Requires");
  const bool has_permission = take_cross_user_permissions(in, denial);
  if (!has_permission && !(denial.caller && has_verb && in.take_ellipsis())) return std::nullopt;
  if (!in.take("toaccessuser")) {
    return has_verb && has_permission ? std::optional(denial) : std::nullopt;
  }
  denial.check = Denial::Check::kPackageManager;
  take_target(in, ".", denial);
  return denial;
}

// ContextImpl.enforce, through which the package manager refused before Android 11.
std::optional<Denial> take_context(DenialCursor& in) {
  Denial denial{Denial::Check::kContext};
  bool is_sure = in.take("Neitheruser");
  if (is_sure || in.take("user")) {
    take_calling_uid(in, "nor", denial);
  } else if (in.take("uid")) {
    take_calling_uid(in, "does", denial);
    if (!in.take("doesnothave") || !take_cross_user_permissions(in, denial)) return std::nullopt;
    return denial;
  }
  is_sure = (is_sure && denial.caller) || in.sees("norcurrentprocess");
  if (!is_sure) return std::nullopt;
  if (in.take("norcurrentprocesshas") && !take_cross_user_permissions(in, denial) &&
      in.take("android.permission.")) {
    const std::string_view other = in.take_capitals();
    if (!other.empty() && in.sees(".") && !in.take_ellipsis()) {
      denial.permissions.emplace_back(other);
    }
  }
  return denial;
}

// handleIncomingUser's last check, and the package manager's enforceShellRestriction.
std::optional<Denial> take_shell_restriction(DenialCursor& in) {
  Denial denial{Denial::Check::kShellRestriction};
  const bool is_named = in.take("Shelldoesnothave");
  // Other callers are refused in the same words, so without "Shell" they count only at a cut.
  constexpr std::string_view kPhrase = "Shelldoesnothavepermissiontoaccessuser";
  bool is_whole = is_named && in.take("permissiontoaccessuser");
  for (std::size_t cut = 1; in.place() == 0 && cut <= kPhrase.find("permission"); ++cut) {
    is_whole = in.take(kPhrase.substr(cut));
  }
  if (is_whole) take_target(in, "", denial);
  if (is_whole || (is_named && in.sees_start_of("permissiontoaccessuser"))) return denial;
  return std::nullopt;
}

// UserController.ensureNotSpecialUser, and the first check of enforceCrossUserPermission.
std::optional<Denial> take_special_user(DenialCursor& in) {
  Denial denial{Denial::Check::kSpecialUser};
  if (in.take("Calldoesnotsupportspecial") || in.sees("specialuser#")) {
    in.take("special");
    if (in.take("user#")) take_target(in, "", denial);
    return denial;
  }
  if (!in.take("InvaliduserId") || !in.sees("-")) return std::nullopt;
  take_target(in, "", denial);
  return denial;
}

}  // namespace

std::vector<Denial> take_denials(PastedText& text) {
  std::vector<Denial> denials;
  for (std::size_t at = 0; at < text.chars.size(); ++at) {
    const bool is_inside_word =
        text.gaps[at] == Gap::kNone && text.chars[at - 1] >= 'a' && text.chars[at - 1] <= 'z';
    if (is_inside_word) continue;
    for (const auto take : {take_incoming_user, take_requires, take_context, take_shell_restriction,
                            take_special_user}) {
      DenialCursor in(text, at);
      if (const std::optional<Denial> denial = take(in)) {
        denials.push_back(*denial);
        text.chars.replace(at, in.place() - at, in.place() - at, '#');
        at = in.place() - 1;
        break;
      }
    }
  }
  return denials;
}

}  // namespace uidspec
