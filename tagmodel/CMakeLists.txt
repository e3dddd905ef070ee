uhfsim_layer(tagmodel
  IN core
  ON protocol
  SOURCES
    block_tag.cpp
    chip.cpp
    gen2_tag.cpp
    id_index.cpp
    standing.cpp
    tag.cpp
    tag_field.cpp
  USES Boost::headers)
