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

# uhfsim_layer(NAME SOURCES files... [LINUX files...] [WINDOWS files...]
#              [IN library] [ON layer] [USES libraries...] [LEVEL -On])
# Makes the current folder a layer, in the library uhfsim_NAME unless it is IN another. The build
# fails if one of its files includes a header from a layer that it does not stand on.
#
# A library is compiled as one unit, as parsing and instantiating headers is most of the work. LEVEL
# replaces a Release build's -O3, which would slow the build more than it speeds the program.
function(uhfsim_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "IN;ON;LEVEL" "SOURCES;LINUX;WINDOWS;USES")
  if(NOT layer_IN)
    set(layer_IN ${name})
  endif()
  set(target uhfsim_${layer_IN})
  if(NOT TARGET ${target})
    add_library(${target} STATIC)
    uhfsim_own_code(${target})
    uhfsim_optimise(${target} "${layer_LEVEL}")
  endif()
  if(WIN32)
    target_sources(${target} PRIVATE ${layer_SOURCES} ${layer_WINDOWS})
  else()
    target_sources(${target} PRIVATE ${layer_SOURCES} ${layer_LINUX})
  endif()
  target_link_libraries(${target} PUBLIC ${layer_USES})

  file(RELATIVE_PATH folders "${uhfsim_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")
  if(layer_ON)
    get_target_property(folders_below uhfsim_${layer_ON}_layering UHFSIM_FOLDERS)
    get_target_property(target_below uhfsim_${layer_ON}_layering UHFSIM_LIBRARY)
    string(APPEND folders "|${folders_below}")
    if(NOT target_below STREQUAL target)
      target_link_libraries(${target} PUBLIC ${target_below})
    endif()
  endif()

  file(GLOB_RECURSE files CONFIGURE_DEPENDS *.cpp *.hpp)
  add_custom_command(OUTPUT layering.checked
    COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}" "-DALLOWED=${folders}"
            -P "${uhfsim_SOURCE_DIR}/cmake/CheckLayering.cmake"
    COMMAND "${CMAKE_COMMAND}" -E touch layering.checked
    DEPENDS ${files}
    COMMENT "Checking the includes of ${name}"
    VERBATIM)
  add_custom_target(uhfsim_${name}_layering DEPENDS layering.checked)
  set_target_properties(uhfsim_${name}_layering PROPERTIES
    UHFSIM_FOLDERS "${folders}"
    UHFSIM_LIBRARY ${target})
  add_dependencies(${target} uhfsim_${name}_layering)
endfunction()

function(uhfsim_optimise target level)
  if(PROJECT_IS_TOP_LEVEL)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:${level}>)
    # GCC would otherwise search a large unit for garbage from 128 MB on. The value is in kB.
    target_compile_options(${target} PRIVATE
      $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=1000000>)
  endif()
endfunction()

# Compiles a text file into `target` as the std::string_view uhfsim::embedded::NAME.
function(uhfsim_embed_text target name file)
  set(output "${CMAKE_CURRENT_BINARY_DIR}/embedded_${name}.cpp")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
  file(READ "${file}" text)
  configure_file("${uhfsim_SOURCE_DIR}/cmake/embedded_text.cpp.in" "${output}" @ONLY)
  target_sources(${target} PRIVATE "${output}")
endfunction()

# Compiles the files that match the patterns into `target`, as the table uhfsim::embedded::NAME().
function(uhfsim_embed_files target name)
  file(GLOB files CONFIGURE_DEPENDS ${ARGN})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(rows "")
  foreach(file IN LISTS files)
    cmake_path(GET file FILENAME file_name)
    file(READ "${file}" text)
    string(APPEND rows "    File{\"${file_name}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  set(output "${CMAKE_CURRENT_BINARY_DIR}/embedded_${name}.cpp")
  configure_file("${uhfsim_SOURCE_DIR}/cmake/embedded_files.cpp.in" "${output}" @ONLY)
  target_sources(${target} PRIVATE "${output}")
endfunction()
