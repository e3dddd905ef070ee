# Gives one of our own targets the project's language level and warnings. Nothing here is
# PUBLIC, so a project that embeds uhfsim keeps its own flags.
function(uhfsim_own_code target)
  set_target_properties(${target} PROPERTIES
    CXX_STANDARD 20
    CXX_STANDARD_REQUIRED ON
    CXX_EXTENSIONS OFF
    CXX_VISIBILITY_PRESET hidden
    VISIBILITY_INLINES_HIDDEN ON
    POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${target} PRIVATE "${uhfsim_SOURCE_DIR}")
  if(PROJECT_IS_TOP_LEVEL)
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
      -Wno-missing-field-initializers $<$<BOOL:${UHFSIM_WERROR}>:-Werror>)
  endif()
endfunction()

# uhfsim_layer(NAME SOURCES files... [ON layer] [USES libraries...])
# Makes the current folder the target uhfsim_NAME. It fails to build if one of its files includes
# a header from a layer that it does not stand on.
function(uhfsim_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "ON" "SOURCES;USES")
  set(target uhfsim_${name})
  file(RELATIVE_PATH folders "${uhfsim_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")
  add_library(${target} STATIC ${layer_SOURCES} layering.checked)
  uhfsim_own_code(${target})
  if(UHFSIM_IPO AND name MATCHES "^(protocol|tagmodel|firmware|world)$")
    set_target_properties(${target} PROPERTIES INTERPROCEDURAL_OPTIMIZATION ON)
    target_link_options(${target} INTERFACE -flto=auto)
  endif()
  target_link_libraries(${target} PUBLIC ${layer_USES})
  if(layer_ON)
    target_link_libraries(${target} PUBLIC uhfsim_${layer_ON})
    get_target_property(below uhfsim_${layer_ON} UHFSIM_FOLDERS)
    string(APPEND folders "|${below}")
  endif()
  set_target_properties(${target} PROPERTIES UHFSIM_FOLDERS "${folders}")

  file(GLOB_RECURSE files CONFIGURE_DEPENDS *.cpp *.hpp)
  add_custom_command(OUTPUT layering.checked
    COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}" "-DALLOWED=${folders}"
            -P "${uhfsim_SOURCE_DIR}/cmake/CheckLayering.cmake"
    COMMAND "${CMAKE_COMMAND}" -E touch layering.checked
    DEPENDS ${files}
    COMMENT "Checking the includes of ${name}"
    VERBATIM)
endfunction()

# Compiles a text file into `target` as the std::string_view uhfsim::embedded::NAME.
function(uhfsim_embed_text target name file)
  set(output "${CMAKE_CURRENT_BINARY_DIR}/embedded_${name}.cpp")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
  file(READ "${file}" text)
  configure_file("${uhfsim_SOURCE_DIR}/cmake/embedded_text.cpp.in" "${output}" @ONLY)
  target_sources(${target} PRIVATE "${output}")
endfunction()
