# Provides tinyxml2::tinyxml2: the installed library or, so that a fuzzer can see into it, one built
# with this project's flags.
set(UIDSPEC_TINYXML2_SOURCE "" CACHE PATH "A folder with tinyxml2.cpp, to build in place of the library")
if(NOT UIDSPEC_TINYXML2_SOURCE)
  include("${CMAKE_CURRENT_LIST_DIR}/InstalledTinyxml2.cmake")
  if(NOT TARGET tinyxml2::tinyxml2)
    message(FATAL_ERROR "${UIDSPEC_NO_TINYXML2}")
  endif()
elseif(EXISTS "${UIDSPEC_TINYXML2_SOURCE}/tinyxml2.cpp")
  add_library(uidspec_tinyxml2 STATIC "${UIDSPEC_TINYXML2_SOURCE}/tinyxml2.cpp")
  add_library(tinyxml2::tinyxml2 ALIAS uidspec_tinyxml2)
  target_include_directories(uidspec_tinyxml2 SYSTEM PUBLIC "${UIDSPEC_TINYXML2_SOURCE}")
  set(UIDSPEC_INSTALL OFF)  # The installed package refers to the installed tinyxml2.
else()
  message(FATAL_ERROR "UIDSPEC_TINYXML2_SOURCE: there is no tinyxml2.cpp in ${UIDSPEC_TINYXML2_SOURCE}")
endif()
