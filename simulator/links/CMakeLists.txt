uhfsim_layer(links
  ON scenario
  LEVEL -O1
  SOURCES
    datagram.cpp
    driver.cpp
    host_end.cpp
    links.cpp
    listener.cpp
    pty_device.cpp
    pty_link.cpp
    pty_symlink.cpp
    pty_watcher.cpp
    signals.cpp
    stream.cpp
    tcp_link.cpp
    udp_link.cpp
  USES Threads::Threads)
target_compile_definitions(uhfsim_links PUBLIC BOOST_ASIO_NO_DEPRECATED)
# Asio 1.74's coroutine header lacks an include, and nothing here uses coroutines.
target_compile_definitions(uhfsim_links PUBLIC BOOST_ASIO_DISABLE_CO_AWAIT)
