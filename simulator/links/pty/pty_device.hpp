#pragma once

#include <termios.h>
#include <optional>

#include "simulator/links/descriptor.hpp"

namespace uhfsim {

// The client's side of a pty. A pty keeps what its last client left behind, where a real port does
// not, and only a descriptor on this side can clean that up. One is held from the start, because
// nobody but root could open another once a client has left the exclusive flag set.
class PtyDevice {
public:
    // Makes a pty, and gives its master, which does not block and is in packet mode. Throws
    // std::system_error.
    PtyDevice(unsigned baud, bool is_raw, Descriptor& master,
              std::optional<unsigned> mode = std::nullopt);

    const std::string& path() const { return path_; }
    // As the client has set it; zero for a rate that has no name.
    unsigned baud() const;

    void discard_unread_output() const;
    // A port that is not raw stops at a byte 13 in a reply, and keeps its echo until it is resumed.
    void resume_flow() const;
    // As it was made. It keeps the baud rate, as a real port would for `stty`.
    void reset_settings() const;
    void clear_exclusive_flag() const;
    // Asks the kernel. It opens and closes the device to do so.
    bool has_clients(int master);

private:
    void open_slave();

    std::string path_;
    Descriptor slave_;
    termios first_settings_{};
};

}  // namespace uhfsim
