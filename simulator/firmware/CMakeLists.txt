uhfsim_layer(firmware
  IN core
  ON tagmodel
  SOURCES
    a0/automatic.cpp
    a0/firmware.cpp
    a0/reader_commands.cpp
    a0/tag_commands.cpp
    board.cpp
    failure.cpp
    parameter.cpp
    radio.cpp
    repeat_filter.cpp
    round_timer.cpp
    time.cpp
    vi83/automatic.cpp
    vi83/block_commands.cpp
    vi83/calendar.cpp
    vi83/device.cpp
    vi83/firmware.cpp
    vi83/gen2_commands.cpp
    vi83/listing.cpp
    vi83/reader_commands.cpp
    vi83/replies.cpp
    vi83/store_commands.cpp
    vi83/whitelist.cpp)
