# In one unit with the links, so that Asio is compiled once.
uhfsim_layer(control
  IN links
  ON links
  SOURCES
    api.cpp
    client.cpp
    commands.cpp
    guard.cpp
    http_text.cpp
    journal_query.cpp
    query.cpp
    server.cpp
    views.cpp)

uhfsim_embed_files(uhfsim_links page_files page/*.html page/*.css page/*.js)
