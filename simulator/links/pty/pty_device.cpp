#include "simulator/links/pty/pty_device.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>

#include <cstdlib>

namespace uhfsim {
namespace {

struct Speed {
    speed_t code;
    unsigned baud;
};

constexpr std::array<Speed, 13> speeds{{{B300, 300},
                                        {B600, 600},
                                        {B1200, 1200},
                                        {B2400, 2400},
                                        {B4800, 4800},
                                        {B9600, 9600},
                                        {B19200, 19200},
                                        {B38400, 38400},
                                        {B57600, 57600},
                                        {B115200, 115200},
                                        {B230400, 230400},
                                        {B460800, 460800},
                                        {B921600, 921600}}};

}  // namespace

PtyDevice::PtyDevice(unsigned baud, bool is_raw, Descriptor& master, std::optional<unsigned> mode) {
    master = Descriptor(::posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
    std::array<char, 64> name{};
    if (!master.is_open() || ::grantpt(master.get()) != 0 || ::unlockpt(master.get()) != 0 ||
        ::ptsname_r(master.get(), name.data(), name.size()) != 0) {
        throw_errno("cannot make a pty");
    }
    // In packet mode, a read of the master tells when the client has purged its input.
    int is_on = 1;
    if (::ioctl(master.get(), TIOCPKT, &is_on) != 0) {
        throw_errno("cannot make a pty");
    }
    path_ = name.data();
    open_slave();
    if (mode && ::chmod(path_.c_str(), *mode) != 0) {
        throw_errno("cannot set the permissions of ", path_);
    }

    termios settings{};
    if (::tcgetattr(slave_.get(), &settings) != 0) {
        throw_errno("cannot open ", path_);
    }
    // A client that sets no rate is then understood under `check_baud`.
    ::cfsetspeed(&settings, std::ranges::find(speeds, baud, &Speed::baud)->code);
    if (is_raw) {
        ::cfmakeraw(&settings);
    }
    ::tcsetattr(slave_.get(), TCSANOW, &settings);
    first_settings_ = settings;
}

void PtyDevice::open_slave() {
    slave_ = Descriptor(::open(path_.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
}

unsigned PtyDevice::baud() const {
    termios settings{};
    ::tcgetattr(slave_.get(), &settings);
    const auto* const speed = std::ranges::find(speeds, ::cfgetospeed(&settings), &Speed::code);
    return speed != speeds.end() ? speed->baud : 0;
}

void PtyDevice::discard_unread_output() const {
    ::tcflush(slave_.get(), TCIFLUSH);
}

void PtyDevice::resume_flow() const {
    // Only a stop that was asked for can be lifted so, and not one that an XOFF has brought.
    ::tcflow(slave_.get(), TCOOFF);
    ::tcflow(slave_.get(), TCOON);
    // Any write first sends the echo that was held up.
    [[maybe_unused]] const ssize_t none = ::write(slave_.get(), "", 0);
}

void PtyDevice::reset_settings() const {
    termios left{};
    if (::tcgetattr(slave_.get(), &left) == 0) {
        termios settings = first_settings_;
        ::cfsetspeed(&settings, ::cfgetospeed(&left));
        ::tcsetattr(slave_.get(), TCSANOW, &settings);
    }
}

void PtyDevice::clear_exclusive_flag() const {
    ::ioctl(slave_.get(), TIOCNXCL);
}

bool PtyDevice::has_clients(int master) {
    clear_exclusive_flag();
    slave_ = Descriptor();
    pollfd state{master, 0, 0};
    ::poll(&state, 1, 0);
    open_slave();
    return (state.revents & POLLHUP) == 0;
}

}  // namespace uhfsim
