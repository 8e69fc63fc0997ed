# Adds to `target` the definition of embedded_files() (runner/embedded.h): from `folder`, the cases
# with their files and the adapters' templates. The assembler includes the bytes, which takes no
# time where a C++ array of them would take minutes.
function(uidspec_embed_files target folder)
  file(GLOB paths CONFIGURE_DEPENDS "${folder}/cases/*.jsonl" "${folder}/adapters/template.py")
  file(GLOB templates LIST_DIRECTORIES false CONFIGURE_DEPENDS "${folder}/adapters/templates/*")
  file(GLOB_RECURSE inputs CONFIGURE_DEPENDS "${folder}/cases/files/*")
  list(APPEND paths ${templates} ${inputs})
  list(SORT paths)
  set(index 0)
  foreach(path IN LISTS paths)
    file(RELATIVE_PATH name "${folder}" "${path}")
    string(REGEX REPLACE "^cases/" "" name "${name}")
    string(REGEX REPLACE "^adapters/(templates/)?" "templates/" name "${name}")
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
