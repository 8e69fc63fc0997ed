# Built only where Debian's android-libandroidfw-dev is installed, as scripts/check-ports sees to.
find_path(UIDSPEC_ANDROIDFW_INCLUDE androidfw/ResourceTypes.h PATH_SUFFIXES android)
find_library(UIDSPEC_ANDROIDFW_LIBRARY androidfw PATH_SUFFIXES android)
find_library(UIDSPEC_ANDROID_UTILS_LIBRARY utils PATH_SUFFIXES android)
if(NOT (UIDSPEC_ANDROIDFW_INCLUDE AND UIDSPEC_ANDROIDFW_LIBRARY AND UIDSPEC_ANDROID_UTILS_LIBRARY))
  return()
endif()

add_executable(androidfw-adapter adapter.cc)
uidspec_configure(androidfw-adapter)
target_include_directories(androidfw-adapter SYSTEM PRIVATE ${UIDSPEC_ANDROIDFW_INCLUDE})
target_link_libraries(androidfw-adapter PRIVATE
  ${UIDSPEC_ANDROIDFW_LIBRARY} ${UIDSPEC_ANDROID_UTILS_LIBRARY} nlohmann_json::nlohmann_json
  ${CMAKE_DL_LIBS})
