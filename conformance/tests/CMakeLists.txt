# Tests of the program as its users run it.
find_package(Python3 REQUIRED COMPONENTS Interpreter)

# Two levels have every op between them. runner/cases_test.cc asks all levels.
foreach(api 23 36)
  add_test(NAME model_passes_api_${api} COMMAND uidspec run --api ${api} --strict --unspecified
    --timeout 120 -- $<TARGET_FILE:uidspec> serve)
endforeach()
add_test(NAME model_agrees_with_itself COMMAND uidspec diff --seed 1 --count 1000 --strict
  --timeout 120 -- $<TARGET_FILE:uidspec> serve)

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
