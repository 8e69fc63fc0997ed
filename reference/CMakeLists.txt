find_package(tl-expected REQUIRED)
# utfcpp is only headers, and no public header includes it, so users of the library do not need it.
find_path(UIDSPEC_UTFCPP_INCLUDE_DIR utf8/unchecked.h PATH_SUFFIXES utf8cpp REQUIRED)

add_library(uidspec_reference STATIC)
add_library(uidspec::reference ALIAS uidspec_reference)
# In a larger unit, g++ inlines less and getpwnam takes four times as long.
uidspec_add_unit(uidspec_reference identity FOLDERS ids names access)
uidspec_add_unit(uidspec_reference formats FOLDERS formats)
uidspec_add_unit(uidspec_reference services OPTIMISE -O1 FOLDERS packages users)
set_target_properties(uidspec_reference PROPERTIES EXPORT_NAME reference POSITION_INDEPENDENT_CODE ON)
target_compile_features(uidspec_reference PUBLIC cxx_std_20)
target_compile_options(uidspec_reference PRIVATE -fno-semantic-interposition)
target_include_directories(uidspec_reference
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(uidspec_reference SYSTEM PRIVATE ${UIDSPEC_UTFCPP_INCLUDE_DIR})
target_link_libraries(uidspec_reference PUBLIC tl::expected PRIVATE tinyxml2::tinyxml2)
# iconv is part of the C library on Linux.
find_package(Iconv REQUIRED)
if(NOT Iconv_IS_BUILT_IN)
  target_include_directories(uidspec_reference SYSTEM PRIVATE ${Iconv_INCLUDE_DIRS})
  target_link_libraries(uidspec_reference PRIVATE ${Iconv_LIBRARIES})
endif()

uidspec_add_test(reference_test FOLDERS . LIBRARIES uidspec::reference)
