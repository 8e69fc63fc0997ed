# The models' laws need no test framework, so the fuzz targets check them too.
file(GLOB_RECURSE laws CONFIGURE_DEPENDS *.cc)
list(FILTER laws EXCLUDE REGEX "_test\\.cc$")
add_library(uidspec_laws STATIC ${laws})
uidspec_configure(uidspec_laws)
set_target_properties(uidspec_laws PROPERTIES UNITY_BUILD OFF)
target_include_directories(uidspec_laws PUBLIC .)
target_link_libraries(uidspec_laws PUBLIC uidspec_ops)
if(NOT UIDSPEC_BUILD_TESTS)
  return()
endif()

# One program for each subject. RC_PARAMS in the caller's environment replaces the seeded, quick
# default: see docs/architecture.md.
find_package(rapidcheck REQUIRED)
foreach(subject identity formats shell packages shared_users users user_types)
  uidspec_list_folder(${subject} laws tests)
  uidspec_add_test(${subject}_properties SOURCES ${tests}
    LIBRARIES uidspec_laws rapidcheck rapidcheck_gtest)
  set_tests_properties(${subject}_properties PROPERTIES LABELS properties
    ENVIRONMENT_MODIFICATION "RC_PARAMS=string_prepend:seed=1 ")
endforeach()
