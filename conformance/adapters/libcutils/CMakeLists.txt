include(${PROJECT_SOURCE_DIR}/cmake/Libcutils.cmake)
add_executable(libcutils-adapter adapter.cc)
uidspec_configure(libcutils-adapter)
target_link_libraries(libcutils-adapter PRIVATE uidspec_libcutils nlohmann_json::nlohmann_json ZLIB::ZLIB)
