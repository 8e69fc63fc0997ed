# A project that has no C++.
cmake_minimum_required(VERSION 3.22)
project(fuzzed_c_port LANGUAGES C)
find_package(uidspec REQUIRED)

uidspec_add_fuzz_target(NAME names_only OP read_package_uids SOURCES port.c
  TAKES "pm list packages" FIELDS @keys SKIP_TAGS damaged)

# One program for all other settings, since each link takes seconds.
add_executable(any_settings port.c settings.c)
target_compile_options(any_settings PRIVATE -fsanitize=fuzzer,address)
target_link_options(any_settings PRIVATE -fsanitize=fuzzer,address -fsanitize-link-c++-runtime -no-pie)
target_link_libraries(any_settings PRIVATE uidspec::fuzz_engine)
