# Provides uidspec::reference, uidspec::uidspec and uidspec_add_conformance_test().
include(CMakeFindDependencyMacro)
find_dependency(tl-expected)
find_dependency(tinyxml2)
include("${CMAKE_CURRENT_LIST_DIR}/uidspecTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/ConformanceTest.cmake")
