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
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${UHFSIM_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  target_include_directories(${target} PRIVATE "${uhfsim_SOURCE_DIR}")
  if(PROJECT_IS_TOP_LEVEL)
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
      -Wno-missing-field-initializers $<$<BOOL:${UHFSIM_WERROR}>:-Werror>)
  endif()
endfunction()

# For code outside the core, where a higher level would only slow the build.
function(uhfsim_optimise target level)
  if(PROJECT_IS_TOP_LEVEL)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:${level}>)
  endif()
endfunction()

# uhfsim_units(TARGET files... [APART files...]...)
# Adds sources, to be compiled as one unit up to each APART. Parsing and instantiating the libraries'
# headers is most of a build, so the files that share a heavy header belong in one unit. A unit is
# also what one changed file rebuilds: split one that takes much over ten seconds.
function(uhfsim_units target)
  set(unit 1)
  foreach(file IN LISTS ARGN)
    if(file STREQUAL "APART")
      math(EXPR unit "${unit} + 1")
    else()
      target_sources(${target} PRIVATE "${file}")
      set_property(SOURCE "${file}" PROPERTY UNITY_GROUP ${unit})
    endif()
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()

# uhfsim_layer(NAME SOURCES files... [APART files...]... [ON layer] [USES libraries...])
# Makes the current folder the target uhfsim_NAME. It fails to build if one of its files includes
# a header from a layer that it does not stand on.
function(uhfsim_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "ON" "SOURCES;USES")
  set(target uhfsim_${name})
  file(RELATIVE_PATH folders "${uhfsim_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")
  add_library(${target} STATIC layering.checked)
  uhfsim_own_code(${target})
  uhfsim_units(${target} ${layer_SOURCES})
  if(UHFSIM_IPO AND name MATCHES "^(protocol|tagmodel|firmware|world)$")
    set_target_properties(${target} PROPERTIES INTERPROCEDURAL_OPTIMIZATION ON)
    target_link_options(${target} INTERFACE -flto=auto)
  endif()
  if(name MATCHES "^(scenario|control|cli)$")
    uhfsim_optimise(${target} -O1)
  elseif(name STREQUAL "links")
    uhfsim_optimise(${target} -O2)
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
