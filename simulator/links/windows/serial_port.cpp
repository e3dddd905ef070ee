#include "simulator/links/serial_port.hpp"

#include <boost/asio/post.hpp>
#include <boost/asio/write.hpp>

#include "simulator/links/windows/win32.hpp"

namespace uhfsim {
namespace {

// A COM port cannot be waited for, only read and written. So one read is always under way while the
// user waits, and what is written is kept until the port has taken it.
class ComChannel final : public Channel {
public:
    explicit ComChannel(std::shared_ptr<boost::asio::serial_port> port) : port_(std::move(port)) {}

    Input read_some(std::span<Byte> buffer) override {
        const std::size_t size = std::min(buffer.size(), unread_.size());
        std::ranges::copy(unread_.first(size), buffer.begin());
        unread_ = unread_.subspan(size);
        return {buffer.first(size), has_ended_ && size == 0};
    }

    bool has_input() override { return !unread_.empty(); }

    // It takes nothing until it has been written, so that the user's backlog tells the truth.
    std::optional<std::size_t> write_some(ByteView bytes) override {
        if (is_writing_) {
            return 0;
        }
        if (const auto written = std::exchange(written_, 0); written != 0U) {
            return written ? std::optional(std::min(*written, bytes.size())) : std::nullopt;
        }
        output_ = copy_of(bytes.first(std::min(bytes.size(), piece_size)));
        return 0;
    }

    void await_input(std::shared_ptr<User> user) override {
        if (has_input() || has_ended_) {
            boost::asio::post(port_->get_executor(), [user] { user->on_input(); });
            return;
        }
        port_->async_read_some(boost::asio::buffer(input_),
                               [this, user](auto error, std::size_t size) {
                                   unread_ = ByteView(input_).first(size);
                                   has_ended_ = static_cast<bool>(error);
                                   user->on_input();
                               });
    }

    void await_room(std::shared_ptr<User> user) override {
        is_writing_ = true;
        boost::asio::async_write(*port_, boost::asio::buffer(output_),
                                 [this, user](auto error, std::size_t size) {
                                     is_writing_ = false;
                                     written_ = error ? std::nullopt : std::optional(size);
                                     user->on_room();
                                 });
    }

    bool is_open() const override { return port_->is_open(); }

    void close() override {
        boost::system::error_code ignored;
        port_->close(ignored);
    }

private:
    // A read ends at a pause or when it is full, so a host that never pauses waits for this many.
    static constexpr std::size_t piece_size = 256;

    std::shared_ptr<boost::asio::serial_port> port_;
    std::array<Byte, piece_size> input_{};
    ByteView unread_;
    bool has_ended_ = false;
    Bytes output_;
    bool is_writing_ = false;
    std::optional<std::size_t> written_ = 0;  // Not yet told to the user. Empty after an error.
};

}  // namespace

std::unique_ptr<Channel> serial_channel(const std::shared_ptr<boost::asio::serial_port>& port) {
    return std::make_unique<ComChannel>(port);
}

bool has_sent_all(boost::asio::serial_port& port) {
    DWORD errors = 0;
    COMSTAT status{};
    return ::ClearCommError(port.native_handle(), &errors, &status) == FALSE ||
           status.cbOutQue == 0;
}

}  // namespace uhfsim
