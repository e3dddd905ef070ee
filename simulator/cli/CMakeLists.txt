uhfsim_layer(cli
  ON sweep
  SOURCES
    commands/check.cpp
    commands/corpus.cpp
    commands/ctl.cpp
    commands/decode.cpp
    commands/learn.cpp
    commands/replay.cpp
    commands/run.cpp
    commands/send.cpp
    commands/serve.cpp
    commands/sweep.cpp
    commands/sweep_run.cpp
    options.cpp
    output/files.cpp
    output/junit.cpp
    output/kept_findings.cpp
    output/state_file.cpp
    output/trace.cpp
    process/command_setup.cpp
    process/deadlines.cpp
    process/judged_run.cpp
    process/sweep_runs.cpp
    program.cpp
    session.cpp
    session_options.cpp
  LINUX
    linux/child.cpp
    linux/group_witness.cpp
    linux/helper.cpp
    linux/modem_setup.cpp
    linux/system.cpp
  WINDOWS
    windows/child.cpp
    windows/command_line.cpp
    windows/helper.cpp
    windows/modem_setup.cpp
    windows/system.cpp
    windows/wide_text.cpp
  USES Boost::program_options)
target_compile_definitions(uhfsim_cli PRIVATE UHFSIM_VERSION="${uhfsim_VERSION}")

# The program finds its preloaded library beside itself, or where it is installed relative to itself.
set(modem_library "${CMAKE_SHARED_MODULE_PREFIX}uhfsim-modem-lines${CMAKE_SHARED_MODULE_SUFFIX}")
file(RELATIVE_PATH modem_folder "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}/uhfsim")
target_compile_definitions(uhfsim_cli PRIVATE
  UHFSIM_MODEM_LIBRARY="${modem_library}" UHFSIM_MODEM_FOLDER="${modem_folder}")

add_executable(uhfsim_program main.cpp)
uhfsim_own_code(uhfsim_program)
target_link_libraries(uhfsim_program PRIVATE uhfsim_cli)
if(NOT WIN32)
  add_dependencies(uhfsim_program uhfsim_modem_lines)
endif()
set_target_properties(uhfsim_program PROPERTIES
  OUTPUT_NAME uhfsim
  RUNTIME_OUTPUT_DIRECTORY "${uhfsim_BINARY_DIR}")
