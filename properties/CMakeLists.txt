# The models' laws need no test framework, so the fuzz targets check them too.
file(GLOB_RECURSE laws CONFIGURE_DEPENDS *.cc)
set(tests ${laws})
list(FILTER tests INCLUDE REGEX "_test\\.cc$")
list(FILTER laws EXCLUDE REGEX "_test\\.cc$")
add_library(uidspec_laws STATIC ${laws})
uidspec_configure(uidspec_laws)
target_include_directories(uidspec_laws PUBLIC .)
target_link_libraries(uidspec_laws PUBLIC uidspec_ops)
if(NOT UIDSPEC_BUILD_TESTS)
  # So that a fuzz target links only its own subject's laws.
  set_target_properties(uidspec_laws PROPERTIES UNITY_BUILD OFF)
  return()
endif()

# RC_PARAMS in the caller's environment replaces the seeded, quick default: see docs/architecture.md.
find_package(rapidcheck REQUIRED)
uidspec_add_test(properties_test SOURCES ${tests} LIBRARIES uidspec_laws rapidcheck rapidcheck_gtest)
set_tests_properties(properties_test PROPERTIES LABELS properties
  ENVIRONMENT_MODIFICATION "RC_PARAMS=string_prepend:seed=1 ")
