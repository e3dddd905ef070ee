uhfsim_layer(world
  IN core
  ON firmware
  SOURCES
    actions/action.cpp
    actions/dry_run.cpp
    actions/world_actions.cpp
    agenda.cpp
    description.cpp
    fault.cpp
    journal/event.cpp
    journal/event_store.cpp
    journal/journal.cpp
    journal/waveform.cpp
    link_plan.cpp
    reader.cpp
    reader_outputs.cpp
    tag_spec.cpp
    verdict/tally.cpp
    verdict/verdict.cpp
    verdict/warnings.cpp
    wire/input_router.cpp
    wire/local_client.cpp
    wire/outbox.cpp
    wire/outgoing_message.cpp
    wire/switchboard.cpp
    world.cpp)
