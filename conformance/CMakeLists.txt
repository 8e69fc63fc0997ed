if(NOT (UIDSPEC_BUILD_TOOL OR UIDSPEC_BUILD_FUZZERS OR UIDSPEC_BUILD_TESTS OR UIDSPEC_BUILD_BENCHMARKS))
  return()
endif()

# The ops, and all that it takes to judge an answer. The fuzz targets link this and may be built
# with libc++, so it uses no compiled C++ library, such as fmt.
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
add_library(uidspec_ops STATIC EXCLUDE_FROM_ALL)
uidspec_add_unit(uidspec_ops protocol FOLDERS protocol)
uidspec_add_unit(uidspec_ops device FOLDERS device)
uidspec_add_unit(uidspec_ops ops OPTIMISE -O1 FOLDERS ops judge)
target_include_directories(uidspec_ops PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(uidspec_ops PUBLIC uidspec::reference nlohmann_json::nlohmann_json ZLIB::ZLIB)
target_compile_definitions(uidspec_ops PUBLIC UIDSPEC_VERSION="${PROJECT_VERSION}")
uidspec_add_test(ops_test FOLDERS protocol device ops judge LIBRARIES uidspec_ops)
if(NOT UIDSPEC_BUILD_TOOL)
  return()
endif()

# What the commands do.
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)
add_library(uidspec_tool STATIC EXCLUDE_FROM_ALL)
uidspec_add_unit(uidspec_tool runner OPTIMISE -O1 FOLDERS system process runner)
uidspec_add_unit(uidspec_tool commands OPTIMISE -Og FOLDERS reports wrap explain inspect confirm cli)
target_link_libraries(uidspec_tool PUBLIC uidspec_ops fmt::fmt Threads::Threads PRIVATE CLI11::CLI11)
include(${PROJECT_SOURCE_DIR}/cmake/EmbedCases.cmake)
uidspec_embed_files(uidspec_tool ${CMAKE_CURRENT_SOURCE_DIR})
uidspec_add_test(tool_test FOLDERS system process runner reports wrap explain inspect confirm
  LIBRARIES uidspec_tool)

add_executable(uidspec main.cc)
add_executable(uidspec::uidspec ALIAS uidspec)
uidspec_configure(uidspec)
# The linker keeps the first copy of each inline function, so the most optimised units come first.
set(objects "")
foreach(library uidspec_reference uidspec_ops uidspec_tool)
  list(APPEND objects $<TARGET_OBJECTS:${library}>)
endforeach()
target_link_libraries(uidspec PRIVATE ${objects} uidspec_tool)
# For scripts/package, which links the same objects with other libraries.
get_property(has_configurations GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
if(NOT has_configurations)
  file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/program-parts.txt CONTENT
    "$<JOIN:$<TARGET_OBJECTS:uidspec>;${objects},\n>\n")
endif()

if(UIDSPEC_BUILD_ADAPTERS)
  # They are on the way to a first verdict, and take longer to optimise than to run.
  add_compile_options(-O0)
  file(GLOB adapters CONFIGURE_DEPENDS adapters/*/CMakeLists.txt)
  foreach(adapter IN LISTS adapters)
    get_filename_component(folder ${adapter} DIRECTORY)
    add_subdirectory(${folder})
  endforeach()
endif()
if(UIDSPEC_BUILD_TESTS)
  add_subdirectory(tests)
endif()
