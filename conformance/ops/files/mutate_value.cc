#include "ops/files/mutate_value.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "device/names.h"
#include "ops/ids/generator.h"
#include "uidspec/names/bionic.h"

namespace uidspec::gen {
namespace {

// A place in UTF-8 that is not inside a character.
std::size_t any_boundary(Random& random, const std::string& text) {
  std::size_t at = random.below(text.size() + 1);
  while (at < text.size() && (text[at] & 0xC0) == 0x80) ++at;
  return at;
}

std::string edit_string(Random& random, std::string text) {
  const std::size_t at = any_boundary(random, text);
  switch (random.below(8)) {
    case 0:
      return text + random.pick({".a", "2", "_", "X", ".debug", ":remote"});
    case 1:
      return text.substr(0, at == 0 ? text.size() / 2 : at);
    case 2:
      return text.insert(at, random.pick({".", " ", ":", "&", "<", "\"", "\\", "é", "😀", "}"}));
    case 3:
      // Lengths about those at which a buffer or a length field runs out.
      text.resize(std::max(text.size(), random.pick<std::size_t>({15, 31, 63, 127, 255})), 'x');
      return text.append(random.below(3), 'y');
    case 4:
      return std::string(
          random.one_in(2) ? device::any_user_name(random)
                           : random.pick({"android", "android.uid.system", "two\nlines", "Kid\b"}));
    default:
      return text.insert(at, 1, random.pick(std::string_view("abuzAZ019_")));
  }
}

}  // namespace

std::optional<std::int64_t> plain_decimal(std::string_view text) {
  std::int64_t value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return std::to_string(value) == text ? std::optional(value) : std::nullopt;
}

std::int64_t mutate_number(Random& random, std::int64_t old, const MutationHints& hints) {
  if (hints.number && random.one_in(2)) return hints.number(random, old);
  const auto bits = static_cast<std::uint64_t>(old);
  switch (random.below(8)) {
    case 0:
      return static_cast<std::int64_t>(bits + random.pick({1, -1, 2, 10, 100, 1000}));
    case 1:
      return static_cast<std::int64_t>(bits ^ std::uint64_t{1} << random.below(31));
    case 2:
      return confusable(random, static_cast<std::int32_t>(old));
    case 3:
      return real_user(random).value;
    case 4:
      return any_uid(random).value;
    case 5:
      return app_id_in_range(random).value;
    default:
      return random.between(10000, 19999);
  }
}

std::string mutate_string(Random& random, std::string text, const MutationHints& hints) {
  if (const std::optional<std::int64_t> number = plain_decimal(text)) {
    return std::to_string(mutate_number(random, *number, hints));
  }
  if (text == "true" || text == "false") return text == "true" ? "false" : "true";
  if (const std::optional<NativeId> id = getpwnam(text, kLastApi); id && !random.one_in(4)) {
    const NativeId other{static_cast<std::uint32_t>(mutate_number(random, id->value, hints))};
    const std::optional<Name> name = getpwuid(other, kLastApi);
    return name ? std::string(name->view()) : std::to_string(other.value);
  }
  if (!hints.text || random.one_in(3)) return edit_string(random, std::move(text));
  hints.text(random, text);
  return text;
}

std::string damage_bytes(Random& random, std::string bytes) {
  if (bytes.empty()) return bytes;
  const std::size_t at = random.below(bytes.size());
  const std::size_t count = random.between(1, 8);
  switch (random.below(4)) {
    case 0:
      return bytes.substr(0, at);
    case 1:
      return bytes.erase(at, count);
    case 2:
      return bytes.insert(at, bytes.substr(random.below(bytes.size()), count));
    default:
      bytes[at] = static_cast<char>(random.below(256));
      return bytes;
  }
}

}  // namespace uidspec::gen
