# Provides uidspec_libcutils: Android's own libcutils, from Debian's android-libcutils-dev.
include_guard(GLOBAL)
find_path(UIDSPEC_LIBCUTILS_INCLUDE cutils/multiuser.h PATH_SUFFIXES android REQUIRED)
find_library(UIDSPEC_LIBCUTILS_LIBRARY cutils PATH_SUFFIXES android REQUIRED)
add_library(uidspec_libcutils INTERFACE IMPORTED GLOBAL)
target_include_directories(uidspec_libcutils INTERFACE ${UIDSPEC_LIBCUTILS_INCLUDE})
target_link_libraries(uidspec_libcutils INTERFACE ${UIDSPEC_LIBCUTILS_LIBRARY})
