// A short string that lives on the stack, so that formatting an id allocates nothing.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace uidspec {

class Name {
 public:
  // Valid as long as this Name is.
  std::string_view view() const { return {text_.data(), size_}; }

  friend bool operator==(const Name& a, const Name& b) { return a.view() == b.view(); }

 private:
  friend class Speller;

  // The longest name is "u42949_virtualizationservice".
  std::array<char, 31> text_{};
  std::uint8_t size_ = 0;
};

}  // namespace uidspec
