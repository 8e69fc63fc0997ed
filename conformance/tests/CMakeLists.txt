# Tests of the program as its users run it.
find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_test(NAME model_passes_its_cases
  COMMAND uidspec run --strict --unspecified --require * --timeout 120 -- $<TARGET_FILE:uidspec> serve)

file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script IN LISTS scripts)
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest ${name}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "UIDSPEC=$<TARGET_FILE:uidspec>")
endforeach()

add_executable(released_client released/client.cc)
uidspec_configure(released_client)
target_link_libraries(released_client PRIVATE uidspec::reference)
add_test(NAME released_client COMMAND released_client)
