uhfsim_layer(cli
  ON control
  LEVEL -O1
  SOURCES
    check.cpp
    child.cpp
    command_setup.cpp
    corpus.cpp
    ctl.cpp
    decode.cpp
    files.cpp
    group_witness.cpp
    junit.cpp
    modem_setup.cpp
    options.cpp
    program.cpp
    run.cpp
    send.cpp
    serve.cpp
    session.cpp
    session_options.cpp
    state_file.cpp
    trace.cpp
  USES Boost::program_options)
target_compile_definitions(uhfsim_cli PRIVATE UHFSIM_VERSION="${uhfsim_VERSION}")

# The program finds its preloaded library beside itself, or where it is installed relative to itself.
set(modem_library "${CMAKE_SHARED_MODULE_PREFIX}uhfsim-modem-lines${CMAKE_SHARED_MODULE_SUFFIX}")
file(RELATIVE_PATH modem_folder "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}/uhfsim")
target_compile_definitions(uhfsim_cli PRIVATE
  UHFSIM_MODEM_LIBRARY="${modem_library}" UHFSIM_MODEM_FOLDER="${modem_folder}")

add_library(uhfsim_modem_lines MODULE modem_lines.cpp)
uhfsim_own_code(uhfsim_modem_lines)
target_link_libraries(uhfsim_modem_lines PRIVATE ${CMAKE_DL_LIBS})
# It is loaded into other people's programs, which have no sanitizer's runtime, and need no C++ one.
target_compile_options(uhfsim_modem_lines PRIVATE -fno-sanitize=all -fno-exceptions)
target_link_options(uhfsim_modem_lines PRIVATE -fno-sanitize=all LINKER:--as-needed)
set_target_properties(uhfsim_modem_lines PROPERTIES
  OUTPUT_NAME uhfsim-modem-lines
  LIBRARY_OUTPUT_DIRECTORY "${uhfsim_BINARY_DIR}")

add_executable(uhfsim_program main.cpp)
uhfsim_own_code(uhfsim_program)
target_link_libraries(uhfsim_program PRIVATE uhfsim_cli)
add_dependencies(uhfsim_program uhfsim_modem_lines)
set_target_properties(uhfsim_program PROPERTIES
  OUTPUT_NAME uhfsim
  RUNTIME_OUTPUT_DIRECTORY "${uhfsim_BINARY_DIR}")
