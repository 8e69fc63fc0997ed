# A port's project, as docs/install.md describes it. The port is Android's libcutils.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)
enable_testing()

if(UIDSPEC_URL)
  include(FetchContent)
  FetchContent_Declare(uidspec GIT_REPOSITORY ${UIDSPEC_URL} GIT_TAG main)
  FetchContent_MakeAvailable(uidspec)
else()
  find_package(uidspec 0.1 REQUIRED)
endif()

add_executable(uses_library uses_library.cc)
target_link_libraries(uses_library PRIVATE uidspec::reference)
add_test(NAME library COMMAND uses_library)

add_executable(adapter IMPORTED)
set_target_properties(adapter PROPERTIES IMPORTED_LOCATION ${ADAPTER})
uidspec_add_conformance_test(NAME android9 API 28-35 COMMAND adapter)
uidspec_add_conformance_test(NAME android8 API 26 OPS multiuser_* COMMAND ${ADAPTER})
uidspec_add_conformance_test(NAME android8_known API 26 OPS multiuser_* SKIP_TAGS quirk
  KNOWN_FAILURES known-failures.txt COMMAND ${ADAPTER})

if(FUZZED_PORT)  # Shares this build of uidspec.
  set(EXAMPLE ${uidspec_SOURCE_DIR}/conformance/inprocess/example)
  add_subdirectory(${FUZZED_PORT} fuzzed_port)
endif()
