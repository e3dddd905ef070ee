# The library that --modem-lines preloads. It stands beside the program until it is installed.
function(uhfsim_preloaded_library target)
  add_library(${target} MODULE pty/modem_lines.cpp)
  uhfsim_own_code(${target})
  # It is loaded into other people's programs, which have no sanitizer's runtime, and need no C++ one.
  target_compile_options(${target} PRIVATE -fno-sanitize=all -fno-exceptions)
  target_link_options(${target} PRIVATE -fno-sanitize=all LINKER:--as-needed)
endfunction()

uhfsim_preloaded_library(uhfsim_modem_lines)
target_link_libraries(uhfsim_modem_lines PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(uhfsim_modem_lines PROPERTIES
  OUTPUT_NAME uhfsim-modem-lines
  LIBRARY_OUTPUT_DIRECTORY "${uhfsim_BINARY_DIR}")

# A "no" is not kept, as the 32-bit headers may be installed later.
if(NOT UHFSIM_HAS_32_BITS AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  try_compile(UHFSIM_HAS_32_BITS "${CMAKE_CURRENT_BINARY_DIR}/try-32-bits"
    "${uhfsim_SOURCE_DIR}/cmake/try_32_bits.cpp" COMPILE_DEFINITIONS -m32 LINK_OPTIONS -m32)
endif()
if(UHFSIM_HAS_32_BITS)
  # The folder has a file for each name that glibc's loader may put in the place of $PLATFORM.
  set(folder "${uhfsim_BINARY_DIR}/modem-lines")
  uhfsim_preloaded_library(uhfsim_modem_lines_32)
  # It takes the C library that its program has loaded, so a package need not depend on one.
  target_compile_options(uhfsim_modem_lines_32 PRIVATE -m32 -fno-stack-protector -D_FILE_OFFSET_BITS=64)
  target_link_options(uhfsim_modem_lines_32 PRIVATE -m32 -nostdlib -s)
  set_target_properties(uhfsim_modem_lines_32 PROPERTIES
    PREFIX ""
    OUTPUT_NAME i686
    LIBRARY_OUTPUT_DIRECTORY "${folder}")
  add_dependencies(uhfsim_modem_lines uhfsim_modem_lines_32)
  file(MAKE_DIRECTORY "${folder}")
  file(CREATE_LINK i686.so "${folder}/i586.so" SYMBOLIC)
  foreach(platform x86_64 haswell xeon_phi)
    file(CREATE_LINK ../libuhfsim-modem-lines.so "${folder}/${platform}.so" SYMBOLIC)
  endforeach()
endif()
