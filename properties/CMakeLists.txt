find_package(rapidcheck REQUIRED)

# One program for each subject. RC_PARAMS in the caller's environment replaces the seeded, quick
# default: see docs/architecture.md.
foreach(subject identity formats packages users)
  uidspec_list_folder(${subject} helpers tests)
  uidspec_add_test(${subject}_properties SOURCES ${tests} ${helpers}
    LIBRARIES uidspec_generators rapidcheck rapidcheck_gtest)
  if(TEST ${subject}_properties)
    set_tests_properties(${subject}_properties PROPERTIES LABELS properties
      ENVIRONMENT_MODIFICATION "RC_PARAMS=string_prepend:seed=1 ")
  endif()
endforeach()
