# Built with clang against an installed uidspec, as a user's port is. planted_bugs.py does that.
cmake_minimum_required(VERSION 3.22)
project(planted LANGUAGES CXX)
find_package(uidspec REQUIRED)
set(CMAKE_CXX_STANDARD 17)
set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)

add_library(switch STATIC bugs.cc)
add_library(reader STATIC package_dump.cc package_ids.cc tags.cc)
set_target_properties(reader PROPERTIES UNITY_BUILD ON)
target_include_directories(reader PRIVATE
  $<TARGET_PROPERTY:uidspec::fuzz_engine,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_options(reader PRIVATE ${sanitizers} -fsanitize=fuzzer-no-link)
target_link_options(reader INTERFACE ${sanitizers} -no-pie)
target_link_libraries(reader PRIVATE switch)

add_executable(adapter adapter.cc)
target_link_libraries(adapter PRIVATE reader)

# A device writes packages.xml as text up to API 30, and then as ABX.
set(names text abx dump)
set(ops read_package_ids read_package_ids read_package_dump)
set(levels 30 36 36)
foreach(name op level IN ZIP_LISTS names ops levels)
  uidspec_add_fuzz_target(NAME target_${name} OP ${op} API ${level} SOURCES entry.cc LINK reader)
  target_compile_definitions(target_${name} PRIVATE READ=${op})
  add_executable(plain_${name} entry.cc)
  target_compile_definitions(plain_${name} PRIVATE READ=${op} PLAIN)
  target_link_libraries(plain_${name} PRIVATE reader -fsanitize=fuzzer)
endforeach()
