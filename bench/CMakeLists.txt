find_package(benchmark REQUIRED)
find_library(UHFSIM_MODBUS modbus REQUIRED)

add_executable(bench_core core.cpp)
uhfsim_own_code(bench_core)
target_link_libraries(bench_core PRIVATE uhfsim_scenario benchmark::benchmark)

add_executable(bench_program harness.cpp logs.cpp program.cpp round_trip.cpp sweep.cpp
  warehouse.cpp)
uhfsim_own_code(bench_program)
target_link_libraries(bench_program PRIVATE uhfsim_links "${UHFSIM_MODBUS}")
