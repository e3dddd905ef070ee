# The Arduino IDE leaves this folder alone.
cmake_minimum_required(VERSION 3.22)
project(door_test CXX)

find_package(uhfsim 1.2 REQUIRED)
add_executable(door_test door_test.cpp ../module.cpp)
target_link_libraries(door_test PRIVATE uhfsim::arduino)
