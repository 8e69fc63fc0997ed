// A short string that lives on the stack, so that formatting an id allocates nothing.
#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace uidspec {

class Name {
 public:
  // The longest name, "u42949_virtualizationservice", fits with room to spare.
  static constexpr std::size_t kCapacity = 47;

  // Valid as long as this Name is.
  std::string_view view() const { return {text_.data(), size_}; }

  // Both require that the result fits in kCapacity.
  Name& append(std::string_view text) {
    std::memcpy(text_.data() + size_, text.data(), text.size());
    size_ += static_cast<std::uint8_t>(text.size());
    return *this;
  }
  Name& append(std::uint32_t number) {
    const char* end = std::to_chars(text_.data() + size_, text_.data() + kCapacity, number).ptr;
    size_ = static_cast<std::uint8_t>(end - text_.data());
    return *this;
  }

  friend bool operator==(const Name& a, const Name& b) { return a.view() == b.view(); }

 private:
  std::array<char, kCapacity> text_{};
  std::uint8_t size_ = 0;
};

}  // namespace uidspec
