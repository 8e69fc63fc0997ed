# Provides uidspec::reference, uidspec::uidspec, uidspec_add_conformance_test() and
# uidspec_add_fuzz_target().
include(CMakeFindDependencyMacro)
find_dependency(tl-expected)
include("${CMAKE_CURRENT_LIST_DIR}/InstalledTinyxml2.cmake")
if(NOT TARGET tinyxml2::tinyxml2)
  set(uidspec_FOUND FALSE)
  set(uidspec_NOT_FOUND_MESSAGE "${UIDSPEC_NO_TINYXML2}")
  return()
endif()
include("${CMAKE_CURRENT_LIST_DIR}/uidspecTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/ConformanceTest.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/FuzzTarget.cmake")
