// The reader of one op, for uidspec_add_fuzz_target or, with PLAIN, for libFuzzer alone.
#include <cstdint>

#include "bugs.h"

namespace {

std::string answer(const std::uint8_t* file, std::size_t size) {
  return planted::READ({reinterpret_cast<const char*>(file), size});
}

}  // namespace

#ifdef PLAIN
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* file, std::size_t size) {
  answer(file, size);
  return 0;
}
#else
extern "C" const char* uidspec_port_answer(const std::uint8_t* file, std::size_t size) {
  static std::string reply;
  reply = "{" + answer(file, size) + "}";
  return reply.c_str();
}
#endif
