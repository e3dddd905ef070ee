cmake_minimum_required(VERSION 3.22)
project(uhfsim VERSION 1.2.0 LANGUAGES CXX
  DESCRIPTION "A virtual UHF RFID reader for testing host software")

# A project that embeds uhfsim gets the library alone.
option(UHFSIM_PROGRAM "Build the uhfsim program, and its install rules" ${PROJECT_IS_TOP_LEVEL})
option(UHFSIM_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(UHFSIM_BENCH "Build the benchmarks" OFF)
option(UHFSIM_FUZZ "Build the fuzz targets (clang, with -fsanitize=fuzzer-no-link in the flags)" OFF)
option(UHFSIM_UNITY "Compile many files as one unit, which is several times faster" ON)
option(UHFSIM_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Layer.cmake)

if(UHFSIM_DEPENDENCY_SOURCES)
  include(cmake/DependenciesFromSource.cmake)
else()
  include(cmake/Dependencies.cmake)
endif()

# These four are one library, so that the many small functions of a command are optimised together.
add_subdirectory(protocol)
add_subdirectory(tagmodel)
add_subdirectory(simulator/firmware)
add_subdirectory(simulator/world)

add_subdirectory(simulator/scenario)
if(NOT WIN32)
  add_subdirectory(simulator/embed)
endif()

if(UHFSIM_PROGRAM)
  find_package(Threads REQUIRED)
  add_subdirectory(simulator/logs)
  add_subdirectory(simulator/links)
  add_subdirectory(simulator/control)
  add_subdirectory(simulator/sweep)
  add_subdirectory(simulator/cli)
  add_subdirectory(packaging)
endif()

if(UHFSIM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(UHFSIM_BENCH)
  add_subdirectory(bench)
endif()
if(UHFSIM_FUZZ)
  add_subdirectory(fuzz)
endif()
