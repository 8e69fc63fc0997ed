# The shipped example, and a copy of it with the bugs whose letters are in the variable BUG.
cmake_minimum_required(VERSION 3.22)
project(fuzzed_port LANGUAGES CXX)
if(NOT COMMAND uidspec_add_fuzz_target)
  find_package(uidspec REQUIRED)
endif()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR})
add_subdirectory(${EXAMPLE} example)

file(READ ${EXAMPLE}/port.cc port)
string(REPLACE "    packages +=" [[
    static const std::string bugs = std::getenv("BUG");
    const auto has = [](char bug) { return bugs.find(bug) != std::string::npos; };
    if (has('i') && id == 13579) id = 0;
    if (has('n') && std::string(name) == "org.rare.app") continue;
    if (has('s') && id < 10000) continue;
    if (has('m') && id == 1000) id = file[size];
    if (has('1')) id ^= 1;
    packages += ]] port "${port}")
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/buggy.cc "#include <cstdlib>\n${port}")
uidspec_add_fuzz_target(NAME buggy OP read_package_ids SOURCES ${CMAKE_CURRENT_BINARY_DIR}/buggy.cc
  LINK ${TINYXML2_LIBRARY} FIELDS packages SKIP_TAGS abx API 30)
