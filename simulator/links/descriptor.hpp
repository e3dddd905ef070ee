#pragma once

#include <unistd.h>

#include <cerrno>
#include <climits>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "protocol/text.hpp"

namespace uhfsim {

// Throws the error of the system call that has just failed: "cannot open x: No such file".
template <typename... Parts>
[[noreturn]] void throw_errno(const Parts&... what) {
    const int error = errno;
    throw std::system_error(error, std::generic_category(), concat(what...));
}

// Owns a file descriptor. On Windows it is the C runtime's, and never a socket.
class Descriptor {
public:
    Descriptor() = default;
    explicit Descriptor(int number) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(other.release()) {}

    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }

    ~Descriptor() {
        if (is_open()) {
            ::close(number_);
        }
    }

    bool is_open() const { return number_ >= 0; }
    int get() const { return number_; }
    int release() { return std::exchange(number_, -1); }

private:
    int number_ = -1;
};

// For a descriptor that blocks. False, with errno set, if it fails.
inline bool write_all(int descriptor, ByteView bytes) {
    while (!bytes.empty()) {
        const auto part = static_cast<unsigned>(std::min<std::size_t>(bytes.size(), INT_MAX));
        const ssize_t size = ::write(descriptor, bytes.data(), part);
        if (size < 0 && errno != EINTR) {
            return false;
        }
        bytes = bytes.subspan(std::max<ssize_t>(size, 0));
    }
    return true;
}

// For a descriptor that blocks. Gives `take` each piece, until the input ends or fails.
template <typename Take>
void read_all(int descriptor, Take take) {
    std::array<char, 16384> block{};
    while (true) {
        const ssize_t size = ::read(descriptor, block.data(), block.size());
        if (size > 0) {
            take(std::string_view(block.data(), size));
        } else if (size == 0 || errno != EINTR) {
            return;
        }
    }
}

}  // namespace uhfsim
