# uidspec_seal(output OBJECTS object-library [ARCHIVES static-library...])
#
# Links the objects, and what they use of the archives, into the one object file `output`, and gives
# every C++ symbol that it defines a name of its own. A linker keeps one copy of each inline function
# and template, so without this, code that is built without instrumentation would end up calling
# its neighbour's instrumented copies, or those of another version of a library.
if(NOT CMAKE_SCRIPT_MODE_FILE)
  function(uidspec_seal output)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" OBJECTS ARCHIVES)
    list(TRANSFORM arg_ARCHIVES REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE archives)
    add_custom_command(OUTPUT "${output}"
      COMMAND "${CMAKE_LINKER}" -r -o "${output}.open" "$<TARGET_OBJECTS:${arg_OBJECTS}>" ${archives}
      COMMAND "${CMAKE_COMMAND}" "-DNM=${CMAKE_NM}" "-DOBJCOPY=${CMAKE_OBJCOPY}" "-DOUTPUT=${output}"
              -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
      DEPENDS ${arg_OBJECTS} "$<TARGET_OBJECTS:${arg_OBJECTS}>" ${arg_ARCHIVES}
              "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
      COMMAND_EXPAND_LISTS VERBATIM)
  endfunction()
  return()
endif()

execute_process(COMMAND "${NM}" --defined-only --portability "${OUTPUT}.open"
  OUTPUT_VARIABLE symbols COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "\n_Z[^ ]+" symbols "\n${symbols}")
list(REMOVE_DUPLICATES symbols)
# A demangler takes the suffix for that of a clone, so stack traces stay readable.
list(TRANSFORM symbols REPLACE "\n(.+)" "\\1 \\1.uidspec\n")
list(JOIN symbols "" renamings)
file(WRITE "${OUTPUT}.names" "${renamings}")
execute_process(COMMAND "${OBJCOPY}" "--redefine-syms=${OUTPUT}.names" "${OUTPUT}.open" "${OUTPUT}"
  COMMAND_ERROR_IS_FATAL ANY)
file(REMOVE "${OUTPUT}.open" "${OUTPUT}.names")
