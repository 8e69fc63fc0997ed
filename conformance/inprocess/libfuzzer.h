// What libFuzzer offers to a custom mutator.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

namespace uidspec {

// libFuzzer's own mutation, with its -dict and the operands of recent comparisons.
inline void mutate_by_libfuzzer(std::string& text) {
  const std::size_t size = text.size();
  text.resize(size + 48);
  text.resize(LLVMFuzzerMutate(reinterpret_cast<std::uint8_t*>(text.data()), size, text.size()));
}

}  // namespace uidspec
