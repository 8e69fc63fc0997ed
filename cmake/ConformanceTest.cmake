# uidspec_add_conformance_test(NAME name [API levels] [OPS glob...] [SKIP_TAGS tag...]
#                              [KNOWN_FAILURES file] [OPTIONS word...] COMMAND adapter [arg...])
#
# Adds a ctest test that runs `uidspec run` on an adapter. `adapter` may be an executable target.
# A relative KNOWN_FAILURES is taken from the calling CMakeLists.txt's folder.
function(uidspec_add_conformance_test)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "NAME;API;KNOWN_FAILURES" "OPS;SKIP_TAGS;OPTIONS;COMMAND")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "uidspec_add_conformance_test: unexpected '${arg_UNPARSED_ARGUMENTS}'")
  endif()
  if(NOT DEFINED arg_NAME OR NOT DEFINED arg_COMMAND)
    message(FATAL_ERROR "uidspec_add_conformance_test needs NAME and COMMAND")
  endif()

  set(options ${arg_OPTIONS})
  if(DEFINED arg_API)
    list(APPEND options --api ${arg_API})
  endif()
  foreach(glob IN LISTS arg_OPS)
    list(APPEND options --op ${glob})
  endforeach()
  foreach(tag IN LISTS arg_SKIP_TAGS)
    list(APPEND options --skip-tag ${tag})
  endforeach()
  if(DEFINED arg_KNOWN_FAILURES)
    get_filename_component(known "${arg_KNOWN_FAILURES}" ABSOLUTE)
    list(APPEND options --known-failures "${known}")
  endif()

  list(POP_FRONT arg_COMMAND program)
  if(TARGET "${program}")
    set(program "$<TARGET_FILE:${program}>")
  endif()
  add_test(NAME "${arg_NAME}"
    COMMAND $<TARGET_FILE:uidspec::uidspec> run ${options} -- "${program}" ${arg_COMMAND})
endfunction()
