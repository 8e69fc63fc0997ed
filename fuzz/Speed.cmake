# Takes out of each execution the work that tests nothing, and adds the baseline of the speeds.

# libFuzzer clears and reads every counter of the program for each input, and a unit is linked
# whole. This drops the counters of the functions that a target cannot reach.
include(CheckLinkerFlag)
check_linker_flag(CXX LINKER:--fatal-warnings,--gc-sections,-z,start-stop-gc UIDSPEC_CAN_DROP_COUNTERS)
if(UIDSPEC_CAN_DROP_COUNTERS)
  add_link_options(LINKER:--gc-sections,-z,start-stop-gc)
endif()

# What the laws compare is no help in finding inputs.
foreach(laws uidspec_laws uidspec_fuzz_targets)
  target_compile_options(${laws} PRIVATE -fno-sanitize-coverage=trace-cmp)
endforeach()

# The mutator decodes and writes a file for each input, which under instrumentation costs more than
# the reader that is being tested. So it gets a plain copy of that code. What is not listed here, it
# shares with the target.
set(files ${PROJECT_SOURCE_DIR}/conformance/ops/files)
file(GLOB mutating CONFIGURE_DEPENDS ${files}/mutat*.cc ${files}/edit.cc ${files}/encode.cc)
file(GLOB formats CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/reference/formats/*.cc)
foreach(group mutating formats)
  list(FILTER ${group} EXCLUDE REGEX "_test\\.cc$")
  set_source_files_properties(${${group}} PROPERTIES UNITY_GROUP ${group})
  target_sources(uidspec_fuzz_mutator PRIVATE ${${group}})
endforeach()
if(UIDSPEC_TINYXML2_SOURCE)
  target_sources(uidspec_fuzz_mutator PRIVATE ${UIDSPEC_TINYXML2_SOURCE}/tinyxml2.cpp)
  set_source_files_properties(${UIDSPEC_TINYXML2_SOURCE}/tinyxml2.cpp PROPERTIES COMPILE_OPTIONS -w)
endif()
set_target_properties(uidspec_fuzz_mutator PROPERTIES UNITY_BUILD_MODE GROUP)
target_include_directories(uidspec_fuzz_mutator PRIVATE
  $<TARGET_PROPERTY:uidspec_reference,INCLUDE_DIRECTORIES>)
target_compile_options(uidspec_fuzz_mutator PRIVATE -fno-sanitize=all)

include(${PROJECT_SOURCE_DIR}/cmake/Seal.cmake)
set(mutator ${CMAKE_CURRENT_BINARY_DIR}/mutator.o)
uidspec_seal(${mutator} OBJECTS uidspec_fuzz_mutator)
target_sources(uidspec_fuzz_mutator_ready PRIVATE ${mutator})

add_executable(tinyxml2_parse baseline/tinyxml2_parse.cc $<TARGET_OBJECTS:uidspec_fuzz_entry>)
uidspec_configure(tinyxml2_parse)
set_target_properties(tinyxml2_parse PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/baseline)
target_include_directories(tinyxml2_parse PRIVATE .)
target_link_libraries(tinyxml2_parse PRIVATE tinyxml2::tinyxml2 ${engine})
