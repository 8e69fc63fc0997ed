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

# planted/ is a project of its own. This target is there for scripts/lint.
file(GLOB sources CONFIGURE_DEPENDS planted/*.cc)
add_library(uidspec_planted OBJECT EXCLUDE_FROM_ALL ${sources})
uidspec_configure(uidspec_planted)
target_include_directories(uidspec_planted PRIVATE ${PROJECT_SOURCE_DIR}/conformance/inprocess/include)
target_compile_definitions(uidspec_planted PRIVATE READ=read_package_ids)
