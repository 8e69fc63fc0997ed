# uidspec_add_fuzz_target(NAME name OP op SOURCES file... [LINK library...] [FIELDS path...]
#                         [TAKES command...] [SKIP_TAGS tag...] [API level] [STRICT])
#
# Adds the libFuzzer program `name`, which holds the port's uidspec_port_answer() against the model:
# see docs/fuzzing.md. The program checks OP, FIELDS, TAKES and API when it starts.
function(uidspec_add_fuzz_target)
  cmake_parse_arguments(PARSE_ARGV 0 arg STRICT "NAME;OP;API" "SOURCES;LINK;FIELDS;TAKES;SKIP_TAGS")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "uidspec_add_fuzz_target: unexpected '${arg_UNPARSED_ARGUMENTS}'")
  elseif(NOT DEFINED arg_NAME OR NOT DEFINED arg_OP OR NOT DEFINED arg_SOURCES)
    message(FATAL_ERROR "uidspec_add_fuzz_target needs NAME, OP and SOURCES")
  elseif("TAKES" IN_LIST arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "uidspec_add_fuzz_target: TAKES names nothing")
  elseif(NOT TARGET uidspec::fuzz_engine)
    message(FATAL_ERROR "uidspec_add_fuzz_target needs a uidspec that is built for Linux, with "
      "binutils and without link-time optimisation or UIDSPEC_SANITIZE")
  endif()

  set(language C)
  set(extension c)
  if(arg_SOURCES MATCHES "\\.(cc|cpp|cxx|c\\+\\+|C)(;|$)" OR NOT CMAKE_C_COMPILER_LOADED)
    set(language CXX)
    set(extension cc)
  endif()
  if(NOT CMAKE_${language}_COMPILER_ID MATCHES "Clang")
    message(FATAL_ERROR "uidspec_add_fuzz_target needs clang, which has libFuzzer. Configure a new "
      "build folder with CC=clang CXX=clang++.")
  endif()

  # The engine is not instrumented, so MemorySanitizer would take all its bytes for uninitialised.
  string(TOUPPER "${CMAKE_BUILD_TYPE}" config)
  get_directory_property(options COMPILE_OPTIONS)
  set(flags "${CMAKE_${language}_FLAGS} ${CMAKE_${language}_FLAGS_${config}} ${options}")
  if(flags MATCHES "-fsanitize=[^ ;]*memory")
    message(FATAL_ERROR "uidspec_add_fuzz_target cannot be used with MemorySanitizer, which needs "
      "all code to be instrumented. Leave out -fsanitize=memory, or run an adapter that is built "
      "with it under `uidspec diff`.")
  endif()

  set(settings "")
  foreach(key OP API FIELDS TAKES SKIP_TAGS STRICT)
    foreach(value IN LISTS arg_${key})
      string(REGEX REPLACE "[\\\"?]" "\\\\\\0" value "${value}")
      string(APPEND settings "    \"${key}\", \"${value}\",\n")
    endforeach()
  endforeach()
  set(source "${CMAKE_CURRENT_BINARY_DIR}/${arg_NAME}_settings.${extension}")
  file(CONFIGURE OUTPUT "${source}" @ONLY CONTENT [[
/* Made by uidspec_add_fuzz_target. */
extern const char* const uidspec_fuzz_settings[];
const char* const uidspec_fuzz_settings[] = {
@settings@    0};
]])
  add_executable(${arg_NAME} ${arg_SOURCES} "${source}")

  # Where the port and the engine have different C++ libraries, the port's handles the exceptions.
  if("c++" IN_LIST CMAKE_CXX_IMPLICIT_LINK_LIBRARIES)
    target_link_libraries(${arg_NAME} PRIVATE c++)
  endif()
  target_link_libraries(${arg_NAME} PRIVATE ${arg_LINK} uidspec::fuzz_engine)
  target_link_options(${arg_NAME} PRIVATE $<$<LINK_LANGUAGE:C>:-fsanitize-link-c++-runtime>)

  # ClusterFuzzLite and OSS-Fuzz bring their own flags. They are kept for a later run of CMake.
  if(DEFINED ENV{LIB_FUZZING_ENGINE})
    set(UIDSPEC_LIB_FUZZING_ENGINE "$ENV{LIB_FUZZING_ENGINE}" CACHE INTERNAL "")
  endif()
  if(UIDSPEC_LIB_FUZZING_ENGINE)
    separate_arguments(libfuzzer UNIX_COMMAND "${UIDSPEC_LIB_FUZZING_ENGINE}")
    # Debian's libFuzzer needs libstdc++ even beside libc++.
    target_link_libraries(${arg_NAME} PRIVATE ${libfuzzer} -l:libstdc++.so.6)
  else()
    set(sanitizers -fsanitize=fuzzer)
    if(NOT flags MATCHES "-fsanitize=[^ ;]*thread")
      list(APPEND sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
      # Where vm.mmap_rnd_bits is 32, an older ASan fails on one start in four otherwise.
      target_link_options(${arg_NAME} PRIVATE -no-pie)
    endif()
    target_compile_options(${arg_NAME} PRIVATE ${sanitizers} -g -fno-omit-frame-pointer)
    target_link_options(${arg_NAME} PRIVATE ${sanitizers})
  endif()

  # After FetchContent the engine is built with the caller's flags, but only the port is to guide.
  get_target_property(parts uidspec::fuzz_engine UIDSPEC_PARTS)
  if(parts AND CMAKE_CXX_FLAGS MATCHES "-fsanitize=[^ ]*fuzzer")
    foreach(part IN LISTS parts)
      target_compile_options(${part} PRIVATE -fno-sanitize=fuzzer,fuzzer-no-link)
    endforeach()
  endif()
endfunction()
