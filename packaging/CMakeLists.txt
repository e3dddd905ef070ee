# The schema's `settings` come from the firmware's own tables.
add_executable(uhfsim_schema_writer schema_writer.cpp)
uhfsim_own_code(uhfsim_schema_writer)
target_link_libraries(uhfsim_schema_writer PRIVATE uhfsim_scenario)
set(schema "${uhfsim_BINARY_DIR}/scenario.schema.json")
add_custom_command(OUTPUT "${schema}"
  COMMAND uhfsim_schema_writer "${schema}"
  DEPENDS uhfsim_schema_writer)
add_custom_target(uhfsim_schema ALL DEPENDS "${schema}")

install(TARGETS uhfsim_program)
install(TARGETS uhfsim_modem_lines DESTINATION "${CMAKE_INSTALL_LIBDIR}/uhfsim")
if(UHFSIM_HAS_32_BITS)
  install(DIRECTORY "${uhfsim_BINARY_DIR}/modem-lines" DESTINATION "${CMAKE_INSTALL_LIBDIR}/uhfsim")
endif()
install(FILES "${schema}" DESTINATION "${CMAKE_INSTALL_DATADIR}/uhfsim")
install(DIRECTORY ../scenarios DESTINATION "${CMAKE_INSTALL_DATADIR}/uhfsim")
install(PROGRAMS ../examples/host.py DESTINATION "${CMAKE_INSTALL_DATADIR}/uhfsim/examples")
install(FILES ../examples/reader_link.py DESTINATION "${CMAKE_INSTALL_DATADIR}/uhfsim/examples")
install(FILES uhfsim.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES uhfsim.bash RENAME uhfsim
  DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install(FILES ../README.md ../LICENSE TYPE DOC)
install(DIRECTORY ../docs TYPE DOC)

include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/uhfsim")
install(TARGETS uhfsim_library EXPORT uhfsim)
install(DIRECTORY ../include/uhfsim TYPE INCLUDE)
install(EXPORT uhfsim NAMESPACE uhfsim:: FILE uhfsimConfig.cmake DESTINATION "${package_folder}")
write_basic_package_version_file(uhfsimConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/uhfsimConfigVersion.cmake" DESTINATION "${package_folder}")

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The uhfsim authors")
  set(CPACK_PACKAGE_DESCRIPTION
    "It answers the a0, vi83 and vf747 dialects on a pty, TCP or UDP, from a YAML scenario.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION devel)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  include(CPack)
endif()
