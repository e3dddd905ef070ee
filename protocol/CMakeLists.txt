uhfsim_layer(protocol
  IN core
  SOURCES
    a0/commands.cpp
    a0/record.cpp
    command.cpp
    explain.cpp
    frame.cpp
    frame_decoder.cpp
    hex.cpp
    lookalike.cpp
    request.cpp
    stream_scanner.cpp
    text.cpp
    vi83/commands.cpp
    vi83/record.cpp
    wiegand.cpp)
