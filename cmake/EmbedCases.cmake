# Adds to `target` the definition of embedded_files() (runner/embedded.h): the case files directly
# in `folder`, and everything in its files/. The assembler includes the bytes, which takes no time
# where a C++ array of them would take minutes.
function(uidspec_embed_cases target folder)
  file(GLOB cases CONFIGURE_DEPENDS "${folder}/*.jsonl")
  file(GLOB_RECURSE inputs CONFIGURE_DEPENDS "${folder}/files/*")
  set(paths ${cases} ${inputs})
  list(SORT paths)
  set(index 0)
  foreach(path IN LISTS paths)
    file(RELATIVE_PATH name "${folder}" "${path}")
    string(APPEND embeds "UIDSPEC_EMBED(${index}, \"${path}\")\n")
    string(APPEND rows "      {\"${name}\", {begin_${index}, end_${index}}},\n")
    math(EXPR index "${index} + 1")
  endforeach()
  set(source "${CMAKE_CURRENT_BINARY_DIR}/embedded_files.cc")
  configure_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/embedded_files.cc.in" "${source}" @ONLY)
  target_sources(${target} PRIVATE "${source}")
  set_source_files_properties("${source}" PROPERTIES
    OBJECT_DEPENDS "${paths}" SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
