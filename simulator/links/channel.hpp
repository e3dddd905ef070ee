#pragma once

#include <memory>
#include <optional>

#include "protocol/bytes.hpp"

namespace uhfsim {

// An open socket, pty or serial port. No call waits.
class Channel {
public:
    class User {
    public:
        virtual ~User() = default;
        virtual void on_input() = 0;
        virtual void on_room() = 0;
    };

    struct Input {
        ByteView bytes;
        bool has_ended = false;
    };

    virtual ~Channel() = default;

    virtual Input read_some(std::span<Byte> buffer) = 0;
    virtual bool has_input() = 0;
    // How many bytes it took. Empty if it is broken. What it left is offered again after
    // `await_room`.
    virtual std::optional<std::size_t> write_some(ByteView bytes) = 0;

    // Each calls back once, and also if the channel has ended or was closed. `user` owns it.
    virtual void await_input(std::shared_ptr<User> user) = 0;
    virtual void await_room(std::shared_ptr<User> user) = 0;

    virtual bool is_open() const = 0;
    virtual void close() = 0;
};

}  // namespace uhfsim
