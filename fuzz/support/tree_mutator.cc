// Gives libFuzzer the structure-aware mutator, whose changes get past a decoder. A target uses it
// by linking this file.
#include <algorithm>
#include <cstdint>
#include <string>

#include "inprocess/libfuzzer.h"
#include "ops/files/mutator.h"

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t max_size, unsigned seed) {
  using uidspec::gen::Random;
  // The project's readers must also refuse well, so damage is more frequent than for a port.
  static const uidspec::gen::MutationHints hints{
      .text = [](Random&, std::string& text) { uidspec::mutate_by_libfuzzer(text); },
      .damage_odds = 3};
  Random random(seed);
  const std::string file =
      random.one_in(4) ? "" : mutate_file(random, {reinterpret_cast<char*>(data), size}, hints);
  if (file.empty() || file.size() > max_size) return LLVMFuzzerMutate(data, size, max_size);
  std::copy(file.begin(), file.end(), data);
  return file.size();
}
