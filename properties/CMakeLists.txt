# The models' laws need no test framework, so the fuzz targets check them too.
add_library(uidspec_laws STATIC)
uidspec_add_unit(uidspec_laws laws FOLDERS .)
target_include_directories(uidspec_laws PUBLIC .)
target_link_libraries(uidspec_laws PUBLIC uidspec_ops)
if(NOT UIDSPEC_BUILD_TESTS)
  return()
endif()

# RC_PARAMS in the caller's environment replaces the seeded, quick default: see docs/architecture.md.
find_package(rapidcheck REQUIRED)
uidspec_add_test(properties_test FOLDERS . LIBRARIES uidspec_laws rapidcheck rapidcheck_gtest)
set_tests_properties(properties_test PROPERTIES LABELS properties
  ENVIRONMENT_MODIFICATION "RC_PARAMS=string_prepend:seed=1 ")
