# A shared library, so that the layers and their dependencies stay hidden inside it.
add_library(uhfsim SHARED simulator.cpp)
add_library(uhfsim::uhfsim ALIAS uhfsim)
uhfsim_own_code(uhfsim)
target_link_libraries(uhfsim PRIVATE uhfsim_scenario)
target_include_directories(uhfsim PUBLIC
  "$<BUILD_INTERFACE:${uhfsim_SOURCE_DIR}/include>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_link_options(uhfsim PRIVATE "LINKER:--exclude-libs,ALL")
set_target_properties(uhfsim PROPERTIES VERSION ${uhfsim_VERSION} SOVERSION ${uhfsim_VERSION_MAJOR})
