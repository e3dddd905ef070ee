if(WIN32)
  add_executable(windows_host windows/host.cpp)
  uhfsim_own_code(windows_host)
  target_link_options(windows_host PRIVATE -municode)
  return()
endif()

find_package(Catch2 QUIET)
if(NOT Catch2_FOUND OR NOT UHFSIM_PROGRAM)
  message(STATUS "The tests are left out: they need Catch2 and UHFSIM_PROGRAM")
  return()
endif()

# Optimising or instrumenting Catch2's macros takes far longer than it is worth.
add_library(test_main OBJECT support/main.cpp)
uhfsim_own_code(test_main)
target_link_libraries(test_main PUBLIC Catch2::Catch2)
target_compile_options(test_main PUBLIC -O0 -fno-sanitize=all)

add_executable(unit_tests
  control/api_test.cpp
  embed/arduino_test.cpp
  embed/simulator_test.cpp
  firmware/a0_automatic_test.cpp
  firmware/a0_commands_test.cpp
  firmware/crowd_test.cpp
  firmware/m100_commands_test.cpp
  firmware/m100_test.cpp
  firmware/radio_test.cpp
  firmware/uhf18_reader_test.cpp
  firmware/uhf18_tags_test.cpp
  firmware/uhf18_test.cpp
  firmware/uhf288_test.cpp
  firmware/vf747_automatic_test.cpp
  firmware/vf747_commands_test.cpp
  firmware/vi83_automatic_test.cpp
  firmware/vi83_reader_test.cpp
  firmware/vi83_tags_test.cpp
  logs/default_learner_test.cpp
  protocol/dialogue_test.cpp
  protocol/explain_test.cpp
  protocol/framing_test.cpp
  protocol/reply_codes_test.cpp
  protocol/written_id_test.cpp
  scenario/files_test.cpp
  scenario/refusals_test.cpp
  scenario/rows_test.cpp
  scenario/state_test.cpp
  support/rig.cpp
  tagmodel/lock_table_test.cpp
  tagmodel/tag_field_test.cpp
  world/actions_test.cpp
  world/carry_test.cpp
  world/configure_test.cpp
  world/faults_test.cpp
  world/links_test.cpp
  world/steering_test.cpp
  world/timing_test.cpp
  world/verdict_test.cpp)
uhfsim_own_code(unit_tests)
set_property(TARGET unit_tests PROPERTY UNITY_BUILD_BATCH_SIZE 12)
target_link_libraries(unit_tests PRIVATE uhfsim_cli uhfsim::uhfsim test_main)
add_test(NAME unit COMMAND unit_tests)

# A program of its own, as Arduino.h has globals and macros.
add_executable(sketch_tests embed/sketch_test.cpp ../examples/door/module.cpp)
uhfsim_own_code(sketch_tests)
set_property(TARGET sketch_tests PROPERTY UNITY_BUILD OFF)
target_link_libraries(sketch_tests PRIVATE uhfsim::arduino test_main)
add_test(NAME sketch COMMAND sketch_tests)

# A program of its own, as it replaces operator new.
add_executable(allocation_test world/allocation_test.cpp)
uhfsim_own_code(allocation_test)
target_link_libraries(allocation_test PRIVATE uhfsim_scenario)
add_test(NAME allocation COMMAND allocation_test)

# Debian's Python packages belong to the system's interpreter, which may not be the first on PATH.
find_program(UHFSIM_PYTHON python3 HINTS /usr/bin)
file(GLOB end_to_end_files CONFIGURE_DEPENDS e2e/test_*.py)
foreach(file IN LISTS end_to_end_files)
  cmake_path(GET file STEM name)
  add_test(NAME ${name} COMMAND "${UHFSIM_PYTHON}" -B -m pytest -q -p no:cacheprovider "${file}")
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "UHFSIM=$<TARGET_FILE:uhfsim_program>"
    TIMEOUT 900)
endforeach()
