# How the project's own targets are declared. Sources are compiled in units of a few folders. Any
# grouping will do, since a file-local name is unique within its top-level folder, which scripts/lint
# checks.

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

# uidspec_add_unit(target name [TESTS] [OPTIMISE flag] FOLDERS folder...)
# Gives `target` the .cc files in and below the folders: with TESTS those that end in _test.cc, and
# else the others. They are compiled as the one file units/<name>.cc, unless CMAKE_UNITY_BUILD is
# off. In a Release build, OPTIMISE replaces the -O flag. Under the sanitizers, tests and the units
# that get -Og are not optimised at all, which saves more time in compiling than it costs.
function(uidspec_add_unit target name)
  cmake_parse_arguments(PARSE_ARGV 2 arg TESTS OPTIMISE FOLDERS)
  list(TRANSFORM arg_FOLDERS APPEND "/*.cc")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${arg_FOLDERS})
  if(arg_TESTS)
    list(FILTER sources INCLUDE REGEX "_test\\.cc$")
  else()
    list(FILTER sources EXCLUDE REGEX "_test\\.cc$")
  endif()
  if(CMAKE_UNITY_BUILD)
    list(TRANSFORM sources REPLACE ".+" "#include \"\\0\"\n")
    list(JOIN sources "" includes)
    set(sources "${CMAKE_CURRENT_BINARY_DIR}/units/${name}.cc")
    file(CONFIGURE OUTPUT "${sources}" CONTENT "@includes@" @ONLY)
  endif()
  if(UIDSPEC_SANITIZE AND (arg_TESTS OR arg_OPTIMISE STREQUAL "-Og"))
    set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -O0)
  elseif(arg_OPTIMISE)
    set_source_files_properties(${sources} PROPERTIES
      COMPILE_OPTIONS "$<$<CONFIG:Release>:${arg_OPTIMISE}>")
  endif()
  target_sources(${target} PRIVATE ${sources})
  set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
  uidspec_configure(${target})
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
  uidspec_add_unit(${name} ${name} TESTS FOLDERS ${arg_FOLDERS})
  target_include_directories(${name} PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gtest_main)
  target_compile_definitions(${name} PRIVATE UIDSPEC_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
endfunction()
