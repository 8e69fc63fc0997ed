#include "ops/random.h"

namespace uidspec::gen {

std::uint64_t Random::below(std::uint64_t bound) {
  if (exhausted()) return 0;
  std::uint64_t bits = 0;
  if (tape_) {
    // As few bytes as the bound needs, so that one changed byte changes one choice.
    for (std::uint64_t left = bound - 1; left != 0 && !tape_->empty(); left >>= 8) {
      bits = bits << 8 | static_cast<unsigned char>(tape_->front());
      tape_->remove_prefix(1);
    }
  } else {
    // SplitMix64.
    --budget_;
    bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    bits ^= bits >> 31;
  }
  return bits % bound;
}

}  // namespace uidspec::gen
