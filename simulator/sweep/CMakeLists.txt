# Only the command line uses it, and a unit of its own would parse the same headers again.
uhfsim_layer(sweep
  IN cli
  ON control
  LEVEL -Og
  SOURCES
    observation.cpp
    observer.cpp
    outcome.cpp
    output.cpp
    report.cpp
    selection.cpp
    sweep.cpp
    trouble.cpp)
