# A shared library, so that the layers and their dependencies stay hidden inside it.
# Its target is not named uhfsim, as Ninja would take that for the program's file.
add_library(uhfsim_library SHARED simulator.cpp)
add_library(uhfsim::uhfsim ALIAS uhfsim_library)
add_library(uhfsim ALIAS uhfsim_library)
uhfsim_own_code(uhfsim_library)
uhfsim_optimise(uhfsim_library -O1)
target_link_libraries(uhfsim_library PRIVATE uhfsim_scenario)
target_include_directories(uhfsim_library PUBLIC
  "$<BUILD_INTERFACE:${uhfsim_SOURCE_DIR}/include>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_link_options(uhfsim_library PRIVATE "LINKER:--exclude-libs,ALL")
set_target_properties(uhfsim_library PROPERTIES
  OUTPUT_NAME uhfsim
  EXPORT_NAME uhfsim
  VERSION ${uhfsim_VERSION}
  SOVERSION ${uhfsim_VERSION_MAJOR})

# Arduino.h and its fellows are in a folder of their own, so that only a sketch's test gets them.
add_library(uhfsim_arduino INTERFACE)
add_library(uhfsim::arduino ALIAS uhfsim_arduino)
target_link_libraries(uhfsim_arduino INTERFACE uhfsim_library)
target_include_directories(uhfsim_arduino INTERFACE
  "$<BUILD_INTERFACE:${uhfsim_SOURCE_DIR}/include/uhfsim/arduino/core>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/uhfsim/arduino/core>")
set_target_properties(uhfsim_arduino PROPERTIES EXPORT_NAME arduino)
