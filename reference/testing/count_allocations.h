// For tests and benchmarks only: replaces operator new with one that counts. Include it in exactly
// one source file of a program.
#pragma once

#include <cstdlib>
#include <new>

namespace uidspec {
inline thread_local std::size_t allocations_so_far = 0;
}  // namespace uidspec

// NOLINTBEGIN(misc-definitions-in-headers): a replacement may not be inline.
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  ++uidspec::allocations_so_far;
  return std::malloc(size > 0 ? size : 1);
}
[[gnu::noinline]] void* operator new(std::size_t size) {
  if (void* block = operator new(size, std::nothrow)) return block;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }
[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept {
  std::free(block);
}
// NOLINTEND(misc-definitions-in-headers)
