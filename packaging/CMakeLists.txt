if(WIN32)
  install(TARGETS uhfsim_program DESTINATION .)
  install(FILES ../README.md ../LICENSE DESTINATION .)
  install(DIRECTORY ../docs ../examples ../scenarios DESTINATION . PATTERN __pycache__ EXCLUDE)
  set(CPACK_GENERATOR ZIP)
  set(CPACK_SYSTEM_NAME windows-x86_64)
  include(CPack)
  return()
endif()

# The schema's `settings` come from the firmware's own tables.
add_executable(uhfsim_schema_writer schema_writer.cpp)
uhfsim_own_code(uhfsim_schema_writer)
target_link_libraries(uhfsim_schema_writer PRIVATE uhfsim_scenario)
set(schema "${uhfsim_BINARY_DIR}/scenario.schema.json")
add_custom_command(OUTPUT "${schema}"
  COMMAND uhfsim_schema_writer "${schema}"
  DEPENDS uhfsim_schema_writer)
add_custom_target(uhfsim_schema ALL DEPENDS "${schema}")

# For the archive and the clients. It names the layers' files, as their targets would bring the shared libraries.
add_executable(uhfsim_static EXCLUDE_FROM_ALL ../simulator/cli/main.cpp static_lookup.cpp)
uhfsim_own_code(uhfsim_static)
add_dependencies(uhfsim_static uhfsim_cli)
foreach(layer cli links logs scenario core)
  target_link_libraries(uhfsim_static PRIVATE $<TARGET_FILE:uhfsim_${layer}>)
endforeach()
target_link_libraries(uhfsim_static PRIVATE -static -s -lyaml-cpp -lboost_program_options)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
install(TARGETS uhfsim_program)
install(TARGETS uhfsim_modem_lines DESTINATION "${CMAKE_INSTALL_LIBDIR}/uhfsim")
if(UHFSIM_HAS_32_BITS)
  install(DIRECTORY "${uhfsim_BINARY_DIR}/modem-lines" DESTINATION "${CMAKE_INSTALL_LIBDIR}/uhfsim")
endif()
install(FILES "${schema}" DESTINATION "${CMAKE_INSTALL_DATADIR}/uhfsim")
install(DIRECTORY ../scenarios DESTINATION "${CMAKE_INSTALL_DATADIR}/uhfsim")
install(PROGRAMS ../examples/host.py ../examples/listener.py
  DESTINATION "${CMAKE_INSTALL_DATADIR}/uhfsim/examples")
install(FILES ../examples/reader_link.py ../examples/gate.ino
  DESTINATION "${CMAKE_INSTALL_DATADIR}/uhfsim/examples")
install(DIRECTORY ../examples/door DESTINATION "${CMAKE_INSTALL_DATADIR}/uhfsim/examples")
install(FILES uhfsim.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES uhfsim.bash RENAME uhfsim
  DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install(FILES ../README.md ../LICENSE TYPE DOC)
install(DIRECTORY ../docs TYPE DOC)
# The pages link to these as they stand in the source, beside docs/.
file(RELATIVE_PATH data_folder "${CMAKE_INSTALL_FULL_DOCDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/uhfsim")
foreach(folder IN ITEMS examples scenarios)
  file(CREATE_LINK "${data_folder}/${folder}" "${CMAKE_CURRENT_BINARY_DIR}/${folder}" SYMBOLIC)
  install(FILES "${CMAKE_CURRENT_BINARY_DIR}/${folder}" TYPE DOC)
endforeach()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/uhfsim")
install(TARGETS uhfsim_library uhfsim_arduino EXPORT uhfsim)
install(DIRECTORY ../include/uhfsim TYPE INCLUDE)
install(EXPORT uhfsim NAMESPACE uhfsim:: FILE uhfsimConfig.cmake DESTINATION "${package_folder}")
write_basic_package_version_file(uhfsimConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/uhfsimConfigVersion.cmake" DESTINATION "${package_folder}")

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  # The project has no mailbox, and this domain is reserved for saying so.
  set(CPACK_PACKAGE_CONTACT "The uhfsim authors <uhfsim@example.invalid>")
  set(CPACK_PACKAGE_DESCRIPTION "It answers the dialects of cheap serial readers on a pty,\na serial port, TCP or UDP, from a YAML scenario.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_SOURCE_DIR}/debian/Policy.cmake")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION devel)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3, python3-serial")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA
    "${CMAKE_CURRENT_SOURCE_DIR}/debian/shlibs" "${CMAKE_CURRENT_SOURCE_DIR}/debian/triggers")
  set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
  include(CPack)
endif()
