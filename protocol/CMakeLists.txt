uhfsim_layer(protocol
  IN core
  LEVEL -O2
  SOURCES
    a0/commands.cpp
    a0/dialect.cpp
    a0/record.cpp
    a0/relatives.cpp
    bit_mask.cpp
    command.cpp
    command_choice.cpp
    dialect.cpp
    dialects.cpp
    dialogue.cpp
    explain.cpp
    frame.cpp
    frame_decoder.cpp
    frame_format.cpp
    gs1.cpp
    hex.cpp
    lookalike.cpp
    m100/commands.cpp
    m100/dialect.cpp
    message_start.cpp
    proven_framing.cpp
    request.cpp
    stream_scanner.cpp
    text.cpp
    uhf18/commands.cpp
    uhf18/dialect.cpp
    uhf18/replies.cpp
    uhf288/commands.cpp
    uhf288/dialect.cpp
    vf747/commands.cpp
    vf747/dialect.cpp
    vf747/record.cpp
    vi83/commands.cpp
    vi83/dialect.cpp
    vi83/record.cpp
    wiegand.cpp
    written_id.cpp)

# A command's path is many small functions that hand small structs on. Inlining those, and copying
# and clearing the structs without string instructions, makes it a tenth faster than -O3 does. The
# limit on growth keeps the inlining of all other code from slowing the first build.
if(PROJECT_IS_TOP_LEVEL AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  target_compile_options(uhfsim_core PRIVATE --param=max-inline-insns-auto=30
    --param=early-inlining-insns=14 --param=inline-unit-growth=20 -fno-tree-vectorize)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64)$")
    target_compile_options(uhfsim_core PRIVATE
      -mmemcpy-strategy=unrolled_loop:-1:noalign -mmemset-strategy=vector_loop:-1:noalign)
  endif()
endif()
