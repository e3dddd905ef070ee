uhfsim_layer(world
  IN core
  ON firmware
  SOURCES
    actions/action.cpp
    actions/preflight.cpp
    actions/world_actions.cpp
    agenda.cpp
    fault.cpp
    journal/event.cpp
    journal/event_store.cpp
    journal/journal.cpp
    journal/waveform.cpp
    reader.cpp
    tag_spec.cpp
    verdict/tally.cpp
    verdict/verdict.cpp
    verdict/warnings.cpp
    wire/delivery.cpp
    wire/local_client.cpp
    wire/outbox.cpp
    wire/reception.cpp
    wire/switchboard.cpp
    world.cpp)
