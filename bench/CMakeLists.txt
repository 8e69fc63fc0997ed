find_package(benchmark REQUIRED)
find_package(EXPAT REQUIRED)
find_package(pugixml REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/Libcutils.cmake)

file(GLOB sources CONFIGURE_DEPENDS *.cc)
add_executable(uidspec-bench ${sources})
uidspec_configure(uidspec-bench)
target_include_directories(uidspec-bench PRIVATE . ${PROJECT_SOURCE_DIR}/reference)
target_link_libraries(uidspec-bench PRIVATE uidspec_ops uidspec_libcutils
  benchmark::benchmark tinyxml2::tinyxml2 EXPAT::EXPAT pugixml::pugixml)
