# Fuzzes a reader of packages.xml against uidspec's model: see docs/fuzzing.md.
#
#   CXX=clang++ cmake -B build && cmake --build build && build/fuzz_packages -max_total_time=60
cmake_minimum_required(VERSION 3.22)
project(fuzz_packages LANGUAGES CXX)

if(NOT COMMAND uidspec_add_fuzz_target)  # It is there already after FetchContent.
  find_package(uidspec REQUIRED)
endif()
find_library(TINYXML2_LIBRARY tinyxml2 REQUIRED)

# The reader knows only text XML, and leaves out the shared users.
uidspec_add_fuzz_target(NAME fuzz_packages OP read_package_ids SOURCES port.cc
  LINK ${TINYXML2_LIBRARY} FIELDS packages SKIP_TAGS abx)
