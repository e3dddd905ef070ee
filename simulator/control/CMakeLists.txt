uhfsim_layer(control
  ON links
  LEVEL -O1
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

# The page's files, as a table that the API serves from.
file(GLOB page_files CONFIGURE_DEPENDS page/*.html page/*.css page/*.js)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_files})
foreach(file IN LISTS page_files)
  cmake_path(GET file FILENAME name)
  file(READ "${file}" text)
  string(APPEND rows "    PageFile{\"${name}\", R\"embedded(${text})embedded\"},\n")
endforeach()
configure_file(page_files.cpp.in page_files.cpp @ONLY)
target_sources(uhfsim_control PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/page_files.cpp")
