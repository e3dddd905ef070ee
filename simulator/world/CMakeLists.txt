uhfsim_layer(world
  IN core
  ON firmware
  SOURCES
    action.cpp
    agenda.cpp
    delivery.cpp
    event.cpp
    event_store.cpp
    fault.cpp
    journal.cpp
    local_client.cpp
    outbox.cpp
    preflight.cpp
    reader.cpp
    reception.cpp
    switchboard.cpp
    tag_spec.cpp
    tally.cpp
    verdict.cpp
    warnings.cpp
    waveform.cpp
    world.cpp
    world_actions.cpp)
