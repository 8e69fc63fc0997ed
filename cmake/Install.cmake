# What `cmake --install` and the .deb hold.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/uidspec)
install(TARGETS uidspec uidspec_reference EXPORT uidspecTargets)
install(DIRECTORY reference/include/ TYPE INCLUDE)
install(EXPORT uidspecTargets NAMESPACE uidspec:: DESTINATION ${package_folder})
# Later releases keep the interface of earlier ones.
write_basic_package_version_file(uidspecConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/uidspecConfig.cmake cmake/ConformanceTest.cmake cmake/FuzzTarget.cmake
  cmake/InstalledTinyxml2.cmake ${PROJECT_BINARY_DIR}/uidspecConfigVersion.cmake DESTINATION ${package_folder})
install(PROGRAMS conformance/adapters/template.py DESTINATION ${CMAKE_INSTALL_DATADIR}/uidspec)
install(FILES docs/uidspec.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC FILES_MATCHING PATTERN "*.md")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The uidspec maintainers")
set(CPACK_PACKAGE_DESCRIPTION
  "Checks whether a port answers as Android does on each API level, and finds the smallest
input where it does not. Holds the command, the reference library and its CMake package.")
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/CompressManPages.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libexpected-dev, libtinyxml2-dev")
include(CPack)
