#include "simulator/links/serial_port.hpp"

#include <boost/asio/post.hpp>
#include <boost/asio/write.hpp>

#include "simulator/links/windows/win32.hpp"
#include "simulator/scenario/document/file_path.hpp"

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

    // Bytes count as taken only once they are written, so that the user's backlog tells the truth.
    // The piece after those is made ready for `await_room`, which writes it.
    std::optional<std::size_t> write_some(ByteView bytes) override {
        if (is_writing_) {
            return 0;
        }
        const std::optional<std::size_t> written = std::exchange(written_, 0);
        if (!written) {
            return std::nullopt;
        }
        const std::size_t taken = std::min(*written, bytes.size());
        output_ = copy_of(slice(bytes, taken, piece_size));
        return taken;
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

// Asio's own `open` would set the port to 9600 baud.
void open_serial_device(boost::asio::serial_port& port, const std::string& device) {
    const auto require = [](bool has_worked) {
        if (!has_worked) {
            throw boost::system::system_error(static_cast<int>(::GetLastError()),
                                              boost::system::system_category());
        }
    };
    const std::string name = device.starts_with('\\') ? device : R"(\\.\)" + device;
    const HANDLE handle = ::CreateFileW(utf8_path(name).c_str(), GENERIC_READ | GENERIC_WRITE, 0,
                                        nullptr, OPEN_EXISTING, FILE_FLAG_OVERLAPPED, nullptr);
    require(handle != INVALID_HANDLE_VALUE);
    port.assign(handle);

    DCB settings{.DCBlength = sizeof settings};
    require(::GetCommState(handle, &settings) != FALSE);
    settings.fBinary = TRUE;
    settings.fNull = FALSE;
    settings.fErrorChar = FALSE;
    settings.fAbortOnError = FALSE;
    require(::SetCommState(handle, &settings) != FALSE);
    // A read ends at the first pause after a byte.
    COMMTIMEOUTS timeouts{.ReadIntervalTimeout = 1};
    require(::SetCommTimeouts(handle, &timeouts) != FALSE);
}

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
