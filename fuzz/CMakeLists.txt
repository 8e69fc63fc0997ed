# Each .cc file here is one target. With an engine it is a fuzzer, and without one a program that
# replays files. Beside each program goes its dictionary, under the same name.
set(UIDSPEC_FUZZING_ENGINE "$ENV{LIB_FUZZING_ENGINE}" CACHE STRING
  "The link arguments that supply main(), such as -fsanitize=fuzzer")
separate_arguments(engine UNIX_COMMAND "${UIDSPEC_FUZZING_ENGINE}")
find_package(EXPAT REQUIRED)

add_library(uidspec_fuzz_entry OBJECT support/target.cc)
add_library(uidspec_fuzz_replay OBJECT support/replay_main.cc)
add_library(uidspec_fuzz_mutator OBJECT support/tree_mutator.cc)
foreach(part entry replay mutator)
  uidspec_configure(uidspec_fuzz_${part})
  target_include_directories(uidspec_fuzz_${part} PUBLIC .)
  target_link_libraries(uidspec_fuzz_${part} PUBLIC uidspec_ops)
endforeach()

# The targets and their laws.
file(GLOB sources CONFIGURE_DEPENDS *.cc support/*_laws.cc support/expat_reading.cc support/scenario_case.cc)
list(FILTER sources EXCLUDE REGEX "/libcutils\\.cc$")
add_library(uidspec_fuzz_targets STATIC ${sources})
uidspec_configure(uidspec_fuzz_targets)
target_include_directories(uidspec_fuzz_targets PRIVATE . ${PROJECT_SOURCE_DIR}/reference)
target_link_libraries(uidspec_fuzz_targets PUBLIC uidspec_laws EXPAT::EXPAT)

set(mutator uidspec_fuzz_mutator)
add_custom_target(uidspec_fuzz_mutator_ready)
# A service such as ClusterFuzzLite brings its own flags, which all code must have.
if(engine AND UIDSPEC_SANITIZE AND NOT DEFINED ENV{LIB_FUZZING_ENGINE})
  include(Speed.cmake)
endif()

# add_fuzzer(name [MUTATOR] WORDS dictionary...)
# MUTATOR adds the structure-aware mutator.
function(add_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg MUTATOR "" WORDS)
  set(target ${name}_fuzzer)
  set(folder ${PROJECT_BINARY_DIR}/fuzzers)
  configure_file(support/chosen_target.cc.in chosen/${name}.cc @ONLY)
  add_executable(${target} ${CMAKE_CURRENT_BINARY_DIR}/chosen/${name}.cc)
  uidspec_configure(${target})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${folder})
  if(engine AND arg_MUTATOR)
    target_link_libraries(${target} PRIVATE ${mutator})  # Before the libraries that it needs.
    add_dependencies(${target} uidspec_fuzz_mutator_ready)
  endif()
  target_link_libraries(${target} PRIVATE uidspec_fuzz_entry uidspec_fuzz_targets)
  if(engine)
    target_link_libraries(${target} PRIVATE ${engine})
  else()
    target_link_libraries(${target} PRIVATE uidspec_fuzz_replay)
  endif()
  # Given files and not a folder, libFuzzer too only replays them.
  add_test(NAME corpus_${name} COMMAND sh -c "exec \"$0\" \"$1\"/*"
    $<TARGET_FILE:${target}> ${PROJECT_SOURCE_DIR}/corpus/${name})

  file(WRITE ${folder}/${name}.dict "")
  foreach(part IN LISTS arg_WORDS)
    set(path ${CMAKE_CURRENT_SOURCE_DIR}/dictionaries/${part}.dict)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    file(READ ${path} words)
    file(APPEND ${folder}/${name}.dict "${words}")
  endforeach()
endfunction()

add_fuzzer(bionic_name WORDS names numbers)
add_fuzzer(formatted_uid WORDS names numbers)
add_fuzzer(user_arg WORDS user_arg numbers)

add_fuzzer(xml_text WORDS xml text)
add_fuzzer(xml_text_tree MUTATOR WORDS xml text)
add_fuzzer(abx WORDS abx text)
add_fuzzer(abx_tree MUTATOR WORDS abx text)
add_fuzzer(axml WORDS axml)

add_fuzzer(packages_xml MUTATOR WORDS packages numbers)
add_fuzzer(runtime_permissions MUTATOR WORDS packages)
add_fuzzer(user_list MUTATOR WORDS users numbers)
add_fuzzer(user_file MUTATOR WORDS users numbers)
add_fuzzer(manifest MUTATOR WORDS manifest axml)

add_fuzzer(packages_list MUTATOR WORDS shell numbers text)
add_fuzzer(user_dump MUTATOR WORDS shell numbers text)
add_fuzzer(ps MUTATOR WORDS shell names numbers text)

add_fuzzer(package_dump MUTATOR WORDS shell numbers text)
add_fuzzer(package_uids MUTATOR WORDS shell numbers text)
add_fuzzer(package_restrictions MUTATOR WORDS packages numbers)
add_fuzzer(packages_for_uid MUTATOR WORDS shell numbers text)
add_fuzzer(protocol_request WORDS json numbers)
add_fuzzer(protocol_reply WORDS json numbers text)
add_fuzzer(package_scenario WORDS choices)
add_fuzzer(user_scenario WORDS choices)

add_fuzzer(shared_user_scenario WORDS choices)
add_fuzzer(user_type_scenario WORDS choices)
if(UIDSPEC_BUILD_ADAPTERS)
  include(${PROJECT_SOURCE_DIR}/cmake/Libcutils.cmake)
  add_fuzzer(libcutils WORDS range_edges)
  target_sources(libcutils_fuzzer PRIVATE libcutils.cc)
  target_link_libraries(libcutils_fuzzer PRIVATE uidspec_libcutils)
endif()
