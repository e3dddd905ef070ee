uhfsim_layer(scenario
  ON world
  LEVEL -O1
  SOURCES
    a0/samples.cpp
    a0/section.cpp
    advice.cpp
    dialects.cpp
    document/document.cpp
    document/json_document.cpp
    document/json_text.cpp
    document/scalars.cpp
    document/source_text.cpp
    document/suggestion.cpp
    document/value.cpp
    document/yaml_document.cpp
    event_json.cpp
    read_action.cpp
    read_expectation.cpp
    read_fault.cpp
    read_reader.cpp
    read_tag.cpp
    read_tag_change.cpp
    reader_names.cpp
    rows/csv.cpp
    rows/entries.cpp
    rows/entry_form.cpp
    rows/sheet.cpp
    rows/spoilt.cpp
    samples.cpp
    scenario.cpp
    schema.cpp
    settings.cpp
    vf747/samples.cpp
    vf747/section.cpp
    vi83/samples.cpp
    vi83/section.cpp
    vi83/stores.cpp
    write_action.cpp
    write_state.cpp
    write_tag.cpp
    write_yaml.cpp
  USES nlohmann_json::nlohmann_json yaml-cpp::yaml-cpp)
uhfsim_embed_text(uhfsim_scenario demo_scenario "${uhfsim_SOURCE_DIR}/scenarios/demo.yaml")
uhfsim_embed_text(uhfsim_scenario schema_outline "${CMAKE_CURRENT_SOURCE_DIR}/schema_outline.json")
uhfsim_embed_text(uhfsim_scenario a0_schema "${CMAKE_CURRENT_SOURCE_DIR}/a0/schema.json")
uhfsim_embed_text(uhfsim_scenario vi83_schema "${CMAKE_CURRENT_SOURCE_DIR}/vi83/schema.json")
uhfsim_embed_text(uhfsim_scenario vf747_schema "${CMAKE_CURRENT_SOURCE_DIR}/vf747/schema.json")
