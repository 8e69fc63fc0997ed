# Provides tinyxml2::tinyxml2 if the library is installed, with a CMake package or, as on Ubuntu
# 22.04, without one. UIDSPEC_NO_TINYXML2 is the message to give otherwise.
set(UIDSPEC_NO_TINYXML2 "uidspec needs tinyxml2's header and library (libtinyxml2-dev on Debian)")
if(NOT TARGET tinyxml2::tinyxml2)
  find_package(tinyxml2 QUIET)
endif()
if(NOT TARGET tinyxml2::tinyxml2)
  find_path(UIDSPEC_TINYXML2_INCLUDE_DIR tinyxml2.h)
  find_library(UIDSPEC_TINYXML2_LIBRARY tinyxml2)
  if(UIDSPEC_TINYXML2_INCLUDE_DIR AND UIDSPEC_TINYXML2_LIBRARY)
    add_library(tinyxml2::tinyxml2 UNKNOWN IMPORTED)
    set_target_properties(tinyxml2::tinyxml2 PROPERTIES
      IMPORTED_LOCATION "${UIDSPEC_TINYXML2_LIBRARY}"
      INTERFACE_INCLUDE_DIRECTORIES "${UIDSPEC_TINYXML2_INCLUDE_DIR}")
  endif()
endif()
