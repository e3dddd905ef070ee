#pragma once

#include <boost/asio/buffer.hpp>
#include <boost/asio/error.hpp>

#include "simulator/links/channel.hpp"

namespace uhfsim {

// A channel on what Asio can wait for and then read without blocking: a TCP socket, or one of
// Linux's descriptors.
template <typename Device>
class AsioChannel final : public Channel {
public:
    explicit AsioChannel(Device device) : device_(std::move(device)) {
        boost::system::error_code seen_at_first_read;
        device_.non_blocking(true, seen_at_first_read);
    }

    Input read_some(std::span<Byte> buffer) override {
        boost::system::error_code error;
        const std::size_t size =
            device_.read_some(boost::asio::buffer(buffer.data(), buffer.size()), error);
        return {buffer.first(size), is_final(error)};
    }

    bool has_input() override {
        typename Device::bytes_readable waiting;
        boost::system::error_code error;
        device_.io_control(waiting, error);
        return !error && waiting.get() > 0;
    }

    std::optional<std::size_t> write_some(ByteView bytes) override {
        boost::system::error_code error;
        const std::size_t size =
            device_.write_some(boost::asio::buffer(bytes.data(), bytes.size()), error);
        return is_final(error) ? std::nullopt : std::optional(size);
    }

    void await_input(std::shared_ptr<User> user) override {
        device_.async_wait(Device::wait_read, [user = std::move(user)](boost::system::error_code) {
            user->on_input();
        });
    }

    void await_room(std::shared_ptr<User> user) override {
        device_.async_wait(Device::wait_write, [user = std::move(user)](boost::system::error_code) {
            user->on_room();
        });
    }

    bool is_open() const override { return device_.is_open(); }

    void close() override {
        boost::system::error_code ignored;
        device_.close(ignored);
    }

private:
    static bool is_final(boost::system::error_code error) {
        return error && error != boost::asio::error::would_block &&
               error != boost::asio::error::interrupted;
    }

    Device device_;
};

template <typename Device>
std::unique_ptr<Channel> channel_on(Device device) {
    return std::make_unique<AsioChannel<Device>>(std::move(device));
}

}  // namespace uhfsim
