cmake_minimum_required(VERSION 3.25)
project(uidspec VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Conformance and fuzzing suite for Android's uid and multi-user rules")

option(UIDSPEC_BUILD_TOOL "Build the uidspec command" ON)
option(UIDSPEC_BUILD_ADAPTERS "Build the libcutils adapter (needs android-libcutils-dev)" OFF)
option(UIDSPEC_BUILD_TESTS "Build the tests (needs GoogleTest and RapidCheck)" OFF)
option(UIDSPEC_BUILD_FUZZERS "Build the fuzz targets" OFF)
option(UIDSPEC_BUILD_BENCHMARKS "Build the benchmarks (needs Google Benchmark)" OFF)
option(UIDSPEC_SANITIZE "Build with ASan and UBSan; any finding aborts" OFF)
option(UIDSPEC_WERROR "Treat compiler warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

include(GNUInstallDirs)
include(cmake/Targets.cmake)
include(cmake/Tinyxml2.cmake)

if(UIDSPEC_BUILD_TESTS)
  enable_testing()
  find_package(GTest REQUIRED)
endif()

add_subdirectory(reference)
add_subdirectory(conformance)
if(UIDSPEC_BUILD_TESTS)
  add_subdirectory(properties)
endif()
