#include "inprocess/comparisons.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>
#include <functional>
#include <type_traits>

namespace uidspec::inprocess {
namespace {

// Keeps one item for each key, as far as keys do not collide, and draws one evenly.
template <typename Item, std::size_t kSlots>
class OperandTable {
 public:
  void put(std::size_t key, const Item& item) {
    std::uint16_t& place = places_[key % kSlots];
    if (place == 0) place = ++count_;
    items_[place - 1] = item;
  }
  Item draw(gen::Random& random) const { return items_[count_ == 0 ? 0 : random.below(count_)]; }

 private:
  std::array<std::uint16_t, kSlots> places_{};
  std::array<Item, kSlots> items_{};
  std::uint16_t count_ = 0;
};

struct NumberOperands {
  std::int64_t wanted = 0;  // The constant, if one of the two is.
  std::int64_t seen = 0;
  bool is_constant = false;
};

struct StringOperand {
  std::array<char, 128> bytes{};
  std::size_t size = 0;
};

// Small operands are mostly characters and counts. Apart, they cannot crowd out the ids.
OperandTable<NumberOperands, 2039> large_numbers;
OperandTable<NumberOperands, 2039> small_numbers;
OperandTable<StringOperand, 509> foreign_strings;

thread_local bool is_recording = false;
std::string_view recorded_file;
std::size_t recordings = 0;

template <typename Word>
void record_numbers(const void* site, Word first, Word second, bool is_constant) {
  // An id in 16 bits is unsigned, and a wider one signed.
  using Number = std::conditional_t<sizeof(Word) == 2, Word, std::make_signed_t<Word>>;
  const NumberOperands operands{static_cast<Number>(first), static_cast<Number>(second),
                                is_constant};
  const auto fits = [](std::int64_t n, int bits) { return n >> bits == 0 || n >> bits == -1; };
  if (!fits(operands.wanted, 32)) return;  // An address, as the sanitizers compare them.
  const bool is_small = fits(operands.wanted, 8) && (is_constant || fits(operands.seen, 8));
  // A loop over a table compares at one site, so a site gets several slots.
  const std::size_t variant = is_constant ? first : is_small ? 0 : (first ^ second) % 4;
  (is_small ? small_numbers : large_numbers)
      .put(reinterpret_cast<std::uintptr_t>(site) * 31 + variant, operands);
}

// An operand is `size` bytes long or, if it is a C string, at most that.
void record_strings(const void* first, const void* second, std::size_t size, bool are_c_strings) {
  is_recording = false;  // The search below compares too.
  for (const void* operand : {first, second}) {
    const auto* bytes = static_cast<const char*>(operand);
    StringOperand kept;
    const std::size_t limit = std::min(size, kept.bytes.size());
    const std::string_view text(bytes, are_c_strings ? strnlen(bytes, limit) : limit);
    if (text.empty() || recorded_file.find(text) != std::string_view::npos) continue;
    kept.size = text.copy(kept.bytes.data(), text.size());
    foreign_strings.put(std::hash<std::string_view>()(text), kept);
  }
  is_recording = true;
}

}  // namespace

void start_recording(std::string_view file) {
  recorded_file = file;
  ++recordings;
  is_recording = true;
}

void stop_recording() { is_recording = false; }

std::int64_t compared_number(gen::Random& random, std::int64_t old) {
  const NumberOperands operands = (random.one_in(3) ? small_numbers : large_numbers).draw(random);
  if (random.one_in(4)) {
    // The port may compare `id - 10000` or `uid % 100000`: move by what that falls short.
    return static_cast<std::int64_t>(static_cast<std::uint64_t>(old) + operands.wanted -
                                     operands.seen);
  }
  if (!operands.is_constant && random.one_in(2)) return operands.seen;
  return operands.wanted + random.pick({0, 0, 0, 0, 1, -1});
}

std::string compared_string(gen::Random& random) {
  const StringOperand operand = foreign_strings.draw(random);
  return {operand.bytes.data(), operand.size};
}

// Each hook ends in a tail call, so that libFuzzer still sees the port as the caller.
// NOLINTBEGIN(bugprone-reserved-identifier, bugprone-macro-parentheses): the linker's names.
#define UIDSPEC_HOOK(Result, name, parameters, arguments, record) \
  extern "C" Result __real_##name parameters;                     \
  extern "C" Result __wrap_##name parameters {                    \
    if (is_recording) record;                                     \
    return __real_##name arguments;                               \
  }
#define UIDSPEC_NUMBER_HOOK(name, Word, is_constant)                         \
  UIDSPEC_HOOK(void, __sanitizer_cov_trace_##name, (Word a, Word b), (a, b), \
               record_numbers(__builtin_return_address(0), a, b, is_constant))

UIDSPEC_NUMBER_HOOK(cmp4, std::uint32_t, false)
UIDSPEC_NUMBER_HOOK(cmp8, std::uint64_t, false)
UIDSPEC_NUMBER_HOOK(const_cmp2, std::uint16_t, true)
UIDSPEC_NUMBER_HOOK(const_cmp4, std::uint32_t, true)
UIDSPEC_NUMBER_HOOK(const_cmp8, std::uint64_t, true)
// `cases` holds their count, their width and then the values.
UIDSPEC_HOOK(void, __sanitizer_cov_trace_switch, (std::uint64_t value, std::uint64_t* cases),
             (value, cases),
             record_numbers(__builtin_return_address(0),
                            cases[0] == 0 ? 0 : cases[2 + recordings % cases[0]], value, true))

UIDSPEC_HOOK(int, memcmp, (const void* a, const void* b, std::size_t size), (a, b, size),
             record_strings(a, b, size, false))
UIDSPEC_HOOK(int, bcmp, (const void* a, const void* b, std::size_t size), (a, b, size),
             record_strings(a, b, size, false))
UIDSPEC_HOOK(int, strncmp, (const char* a, const char* b, std::size_t size), (a, b, size),
             record_strings(a, b, size, true))
UIDSPEC_HOOK(int, strcmp, (const char* a, const char* b), (a, b),
             record_strings(a, b, SIZE_MAX, true))
UIDSPEC_HOOK(int, strcasecmp, (const char* a, const char* b), (a, b),
             record_strings(a, b, SIZE_MAX, true))
UIDSPEC_HOOK(char*, strstr, (const char* a, const char* b), (a, b),
             record_strings("", b, SIZE_MAX, true))
// std::string == "literal", which libstdc++ keeps in its shared library.
UIDSPEC_HOOK(int, _ZNKSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEE7compareEPKc,
             (const void* self, const char* b), (self, b), record_strings("", b, SIZE_MAX, true))
// NOLINTEND(bugprone-reserved-identifier, bugprone-macro-parentheses)

}  // namespace uidspec::inprocess
