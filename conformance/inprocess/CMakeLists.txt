# uidspec::fuzz_engine: all of a port's fuzz target but the port and libFuzzer, as one object file
# with a C interface. uidspec_add_fuzz_target links it.
include(${PROJECT_SOURCE_DIR}/cmake/FuzzTarget.cmake)
if(UIDSPEC_INSTALL AND UIDSPEC_BUILD_TOOL)
  install(DIRECTORY include/ TYPE INCLUDE)
endif()
if(NOT TARGET uidspec_ops OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux" OR NOT CMAKE_OBJCOPY
   OR CMAKE_INTERPROCEDURAL_OPTIMIZATION OR CMAKE_CXX_FLAGS MATCHES "-flto")
  return()
endif()

# A dictionary's line is a C string, but for where a hex escape ends.
set(dictionary "")
foreach(name manifest numbers packages shell text users)
  set(path ${PROJECT_SOURCE_DIR}/fuzz/dictionaries/${name}.dict)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  file(READ ${path} words)
  string(REGEX REPLACE "\n#[^\n]*" "" words "\n${words}")
  string(REGEX REPLACE "\\\\x.." "\\0\"\"" words "${words}")
  string(REPLACE "\"\n" "\",\n" words "${words}")
  string(APPEND dictionary "${words}")
endforeach()
file(CONFIGURE OUTPUT dictionary.inc CONTENT "@dictionary@" @ONLY)

file(GLOB sources CONFIGURE_DEPENDS *.cc)
add_library(uidspec_inprocess OBJECT EXCLUDE_FROM_ALL ${sources})
uidspec_configure(uidspec_inprocess)
target_include_directories(uidspec_inprocess SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(uidspec_inprocess PRIVATE uidspec_ops)
# The hooks run for each of the port's comparisons, and must end in tail calls.
set_source_files_properties(comparisons.cc PROPERTIES COMPILE_OPTIONS -O2)
include(${PROJECT_SOURCE_DIR}/cmake/EmbedCases.cmake)
uidspec_embed_files(uidspec_inprocess ${PROJECT_SOURCE_DIR}/conformance)

set(libraries -l:libz.so.1 -l:libstdc++.so.6 m)
if("c++" IN_LIST CMAKE_CXX_IMPLICIT_LINK_LIBRARIES)
  list(PREPEND libraries c++)
endif()
if(UIDSPEC_TINYXML2_SOURCE)
  # A copy of its own, since the port may link the other and have that instrumented.
  target_sources(uidspec_inprocess PRIVATE ${UIDSPEC_TINYXML2_SOURCE}/tinyxml2.cpp)
  set_source_files_properties(${UIDSPEC_TINYXML2_SOURCE}/tinyxml2.cpp PROPERTIES COMPILE_OPTIONS -w)
else()
  list(PREPEND libraries $<LINK_ONLY:tinyxml2::tinyxml2>)
endif()

include(${PROJECT_SOURCE_DIR}/cmake/Seal.cmake)
set(layers uidspec_ops uidspec_reference)
set(object ${CMAKE_CURRENT_BINARY_DIR}/fuzz_engine.o)
uidspec_seal(${object} OBJECTS uidspec_inprocess ARCHIVES ${layers})
# A sanitized engine would force its sanitizers on every port, so it is not installed.
if(UIDSPEC_INSTALL AND UIDSPEC_BUILD_TOOL AND NOT UIDSPEC_SANITIZE)
  set(in_all ALL)
endif()
add_custom_target(uidspec_fuzz_engine_object ${in_all} DEPENDS ${object})

set(folder ${CMAKE_INSTALL_LIBDIR}/uidspec)
cmake_path(ABSOLUTE_PATH folder BASE_DIRECTORY $<INSTALL_PREFIX> OUTPUT_VARIABLE installed)
add_library(uidspec_fuzz_engine INTERFACE)
add_library(uidspec::fuzz_engine ALIAS uidspec_fuzz_engine)
add_dependencies(uidspec_fuzz_engine uidspec_fuzz_engine_object)
set_target_properties(uidspec_fuzz_engine PROPERTIES
  EXPORT_NAME fuzz_engine UIDSPEC_PARTS "uidspec_inprocess;${layers}")
target_link_libraries(uidspec_fuzz_engine INTERFACE
  $<BUILD_INTERFACE:${object}> $<INSTALL_INTERFACE:${installed}/fuzz_engine.o> ${libraries})

target_include_directories(uidspec_fuzz_engine INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

# Each function that comparisons.cc has a hook for.
set(hooked cmp4 cmp8 const_cmp2 const_cmp4 const_cmp8 switch)
list(TRANSFORM hooked PREPEND __sanitizer_cov_trace_)
list(APPEND hooked memcmp bcmp strncmp strcmp strcasecmp strstr
  _ZNKSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEE7compareEPKc)
list(TRANSFORM hooked PREPEND LINKER:--wrap=)
target_link_options(uidspec_fuzz_engine INTERFACE ${hooked})

if(in_all)
  install(TARGETS uidspec_fuzz_engine EXPORT uidspecTargets)
  install(FILES ${object} DESTINATION ${folder})
  install(DIRECTORY example/ DESTINATION ${CMAKE_INSTALL_DATADIR}/uidspec/fuzz-example)
endif()
