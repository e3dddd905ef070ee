uhfsim_layer(scenario
  ON world
  LEVEL -O1
  SOURCES
    advice.cpp
    document.cpp
    event_json.cpp
    json_document.cpp
    json_text.cpp
    read_action.cpp
    read_expectation.cpp
    read_fault.cpp
    read_reader.cpp
    read_settings.cpp
    read_tag.cpp
    reader_names.cpp
    scalars.cpp
    scenario.cpp
    schema.cpp
    source_text.cpp
    suggestion.cpp
    value.cpp
    write_state.cpp
    write_yaml.cpp
    yaml_document.cpp
  USES nlohmann_json::nlohmann_json yaml-cpp::yaml-cpp)
uhfsim_embed_text(uhfsim_scenario demo_scenario "${uhfsim_SOURCE_DIR}/scenarios/demo.yaml")
uhfsim_embed_text(uhfsim_scenario schema_outline "${CMAKE_CURRENT_SOURCE_DIR}/schema_outline.json")
