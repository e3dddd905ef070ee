# The smallest project that embeds uhfsim: an installed one, or one from git if UHFSIM_GIT is a URL.
cmake_minimum_required(VERSION 3.22)
project(consumer CXX)

if(UHFSIM_GIT)
  include(FetchContent)
  FetchContent_Declare(uhfsim GIT_REPOSITORY "${UHFSIM_GIT}" GIT_TAG "${UHFSIM_TAG}")
  FetchContent_MakeAvailable(uhfsim)
else()
  find_package(uhfsim 1 REQUIRED)
endif()

add_executable(consumer main.cpp)
set_target_properties(consumer PROPERTIES CXX_STANDARD 11)
target_link_libraries(consumer PRIVATE uhfsim::uhfsim)
