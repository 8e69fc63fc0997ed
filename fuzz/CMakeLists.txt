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

add_library(uidspec_fuzz_files STATIC
  support/expat_reading.cc support/file_laws.cc support/reader_laws.cc support/tree_laws.cc)
target_include_directories(uidspec_fuzz_files PRIVATE . ${PROJECT_SOURCE_DIR}/reference)
target_link_libraries(uidspec_fuzz_files PUBLIC uidspec_ops EXPAT::EXPAT)
uidspec_configure(uidspec_fuzz_files)

add_library(uidspec_fuzz_scenarios STATIC support/scenario_case.cc)
target_include_directories(uidspec_fuzz_scenarios PRIVATE .)
target_link_libraries(uidspec_fuzz_scenarios PUBLIC uidspec_laws)
uidspec_configure(uidspec_fuzz_scenarios)

# add_fuzzer(name [TREE] WORDS dictionary... [LINK target...]); TREE adds the tree mutator.
function(add_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg TREE "" "WORDS;LINK")
  set(target ${name}_fuzzer)
  set(folder ${PROJECT_BINARY_DIR}/fuzzers)
  add_executable(${target} ${name}.cc)
  uidspec_configure(${target})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${folder})
  target_link_libraries(${target} PRIVATE uidspec_fuzz_entry ${arg_LINK})
  if(engine)
    target_link_libraries(${target} PRIVATE ${engine})
    if(arg_TREE)
      target_link_libraries(${target} PRIVATE uidspec_fuzz_mutator)
    endif()
  else()
    target_link_libraries(${target} PRIVATE uidspec_fuzz_replay)
    add_test(NAME corpus_${name} COMMAND ${target} ${PROJECT_SOURCE_DIR}/corpus/${name})
  endif()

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

add_fuzzer(xml_text WORDS xml text LINK uidspec_fuzz_files)
add_fuzzer(xml_text_tree TREE WORDS xml text LINK uidspec_fuzz_files)
add_fuzzer(abx WORDS abx text LINK uidspec_fuzz_files)
add_fuzzer(abx_tree TREE WORDS abx text LINK uidspec_fuzz_files)
add_fuzzer(axml WORDS axml LINK uidspec_fuzz_files)

add_fuzzer(packages_xml TREE WORDS packages numbers LINK uidspec_fuzz_files)
add_fuzzer(runtime_permissions TREE WORDS packages LINK uidspec_fuzz_files)
add_fuzzer(user_list TREE WORDS users numbers LINK uidspec_fuzz_files)
add_fuzzer(user_file TREE WORDS users numbers LINK uidspec_fuzz_files)
add_fuzzer(manifest TREE WORDS manifest axml LINK uidspec_fuzz_files)

add_fuzzer(packages_list WORDS shell numbers text LINK uidspec_fuzz_files)
add_fuzzer(user_dump WORDS shell numbers text LINK uidspec_fuzz_files)
add_fuzzer(ps WORDS shell names numbers text LINK uidspec_fuzz_files)

add_fuzzer(protocol_request WORDS json numbers LINK uidspec_ops)
add_fuzzer(protocol_reply WORDS json numbers text LINK uidspec_ops)
add_fuzzer(package_scenario WORDS choices LINK uidspec_fuzz_scenarios)
add_fuzzer(user_scenario WORDS choices LINK uidspec_fuzz_scenarios)

if(UIDSPEC_BUILD_ADAPTERS)
  include(${PROJECT_SOURCE_DIR}/cmake/Libcutils.cmake)
  add_fuzzer(libcutils WORDS range_edges LINK uidspec_libcutils)
endif()
