uhfsim_layer(links
  ON logs
  LEVEL -O1
  SOURCES
    alarm.cpp
    driver.cpp
    host_end.cpp
    host_finder.cpp
    links.cpp
    listener.cpp
    serial_link.cpp
    serial_port.cpp
    signals.cpp
    stream.cpp
    tcp_dialer.cpp
    tcp_link.cpp
    tcp_stream.cpp
    udp_link.cpp
  LINUX
    linux/datagram.cpp
    linux/serial_port.cpp
    linux/signals.cpp
    linux/sockets.cpp
    pty/pty_device.cpp
    pty/pty_link.cpp
    pty/pty_symlink.cpp
    pty/pty_watcher.cpp
  WINDOWS
    windows/datagram.cpp
    windows/ptys.cpp
    windows/serial_port.cpp
    windows/signals.cpp
    windows/sockets.cpp
  USES Threads::Threads)
target_compile_definitions(uhfsim_links PUBLIC BOOST_ASIO_NO_DEPRECATED)
# Asio 1.74's coroutine header lacks an include, and nothing here uses coroutines.
target_compile_definitions(uhfsim_links PUBLIC BOOST_ASIO_DISABLE_CO_AWAIT)

if(WIN32)
  target_link_libraries(uhfsim_links PUBLIC ws2_32 mswsock winmm)
else()
  include(pty/ModemLines.cmake)
endif()
