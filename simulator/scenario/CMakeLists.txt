uhfsim_layer(scenario
  ON world
  LEVEL -O1
  SOURCES
    a0/samples.cpp
    a0/section.cpp
    advice.cpp
    bit_mask.cpp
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
    m100/samples.cpp
    m100/section.cpp
    presets.cpp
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
    uhf18/samples.cpp
    uhf18/section.cpp
    uhf288/section.cpp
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
uhfsim_embed_files(uhfsim_scenario preset_files "${uhfsim_SOURCE_DIR}/scenarios/readers/*.yaml")
uhfsim_embed_text(uhfsim_scenario schema_outline "${CMAKE_CURRENT_SOURCE_DIR}/schema_outline.json")
foreach(dialect IN ITEMS a0 vi83 vf747 uhf18 uhf288 m100)
  uhfsim_embed_text(uhfsim_scenario ${dialect}_schema
    "${CMAKE_CURRENT_SOURCE_DIR}/${dialect}/schema.json")
endforeach()
