uhfsim_layer(logs
  ON scenario
  LEVEL -O1
  SOURCES
    log.cpp
    reading/chooser.cpp
    reading/dump.cpp
    reading/journal_log.cpp
    reading/line_runs.cpp
    reading/literal.cpp
    reading/numbers.cpp
    reading/stamp.cpp
    reading/text_log.cpp)
