# How the project's own targets are declared. A target takes every source of its folder, and
# compiles them as one unit, so file-local names must be unique within a folder.

# ClusterFuzzLite and OSS-Fuzz bring their own sanitizer, and refuse a mix.
if(UIDSPEC_SANITIZE AND NOT DEFINED ENV{LIB_FUZZING_ENGINE})
  # Without no-sanitize-recover, UBSan reports a finding and still exits 0.
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -g1)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
  # Where vm.mmap_rnd_bits is 32, Linux loads a position-independent program on top of ASan's heap
  # on one start in four, and the ASan of clang 14 and g++ 12 then crashes before main().
  add_link_options($<$<AND:$<PLATFORM_ID:Linux>,$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>>:-no-pie>)
endif()

# Gives `target` the project's warnings.
function(uidspec_configure target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
    -Wno-sign-conversion -Wno-missing-field-initializers
    # g++ 12 sees overlapping copies in plain std::string concatenation (GCC bug 105329).
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
    $<$<BOOL:${UIDSPEC_WERROR}>:-Werror>)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# Gives `target` those .cc files in and below `folders` for which `filter` (INCLUDE or EXCLUDE) of
# the names that end in _test.cc holds. The files of one folder are one unit.
function(uidspec_add_sources target filter)
  list(TRANSFORM ARGN APPEND "/*.cc" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${patterns})
  list(FILTER sources ${filter} REGEX "_test\\.cc$")
  foreach(source IN LISTS sources)
    get_filename_component(folder "${source}" DIRECTORY)
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
  endforeach()
  target_sources(${target} PRIVATE ${sources})
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  uidspec_configure(${target})
endfunction()

# uidspec_add_folders(target folder...)
# Gives `target` the sources in and below these folders, without their tests.
function(uidspec_add_folders target)
  uidspec_add_sources(${target} EXCLUDE ${ARGN})
endfunction()

# uidspec_add_test(name FOLDERS folder... LIBRARIES target...)
# One GoogleTest program of the tests in and below these folders, run by ctest as `name`.
# UIDSPEC_SOURCE_DIR names the checkout.
function(uidspec_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;LIBRARIES")
  if(NOT UIDSPEC_BUILD_TESTS)
    return()
  endif()
  add_executable(${name})
  uidspec_add_sources(${name} INCLUDE ${arg_FOLDERS})
  target_include_directories(${name} PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gtest_main)
  target_compile_definitions(${name} PRIVATE UIDSPEC_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
endfunction()
