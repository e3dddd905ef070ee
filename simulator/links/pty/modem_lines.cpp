// The library that `--modem-lines` preloads. A pty has no modem lines, and fails the four
// ioctls for them; this answers those for uhfsim's ptys, and passes on all else untouched.

#include <dlfcn.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <climits>
#include <cstdarg>
#include <cstdlib>
#include <cstring>

#include "simulator/links/pty/modem_lines.hpp"

namespace {

constexpr int host_lines = TIOCM_DTR | TIOCM_RTS;
// The reader is always there, and always ready.
constexpr int reader_lines = TIOCM_CTS | TIOCM_DSR | TIOCM_CD;
constexpr std::size_t most_ptys = 4096;

// By pty number. It holds the lines that are down, as a port opens with both up.
std::array<std::atomic<int>, most_ptys> lowered_lines;

bool is_ours(dev_t device) {
    const char* paths = std::getenv(uhfsim::modem_ptys_variable);
    std::array<char, PATH_MAX> path{};
    const bool has_lines = paths != nullptr && std::strchr(paths, '\n') != nullptr;
    while (paths != nullptr && *paths != '\0') {
        const std::size_t size = std::strcspn(paths, has_lines ? "\n" : ":");
        if (size < path.size()) {
            std::memcpy(path.data(), paths, size);
            path[size] = '\0';
            // Looked up each time: after a disconnect, a symlink leads to a new pty.
            struct stat status{};
            if (::stat(path.data(), &status) == 0 && status.st_rdev == device) {
                return true;
            }
        }
        paths += size + (paths[size] != '\0' ? 1 : 0);
    }
    return false;
}

bool answer(int descriptor, unsigned request, int* lines) {
    struct stat status{};
    const bool is_for_lines =
        request == TIOCMGET || request == TIOCMSET || request == TIOCMBIS || request == TIOCMBIC;
    const bool may_be_ours = is_for_lines ? lines != nullptr : request == TIOCEXCL;
    if (!may_be_ours || ::fstat(descriptor, &status) != 0 || !S_ISCHR(status.st_mode) ||
        !is_ours(status.st_rdev)) {
        return false;
    }
    // On a pty the exclusive flag would outlive the close, so it is not set at all.
    if (request == TIOCEXCL) {
        return true;
    }
    std::atomic<int>& lowered = lowered_lines[minor(status.st_rdev) % most_ptys];
    if (request == TIOCMGET) {
        *lines = reader_lines | (host_lines & ~lowered);
    } else if (request == TIOCMSET) {
        lowered = host_lines & ~*lines;
    } else if (request == TIOCMBIS) {
        lowered &= ~*lines;
    } else {
        lowered |= host_lines & *lines;
    }
    return true;
}

}  // namespace

extern "C" [[gnu::visibility("default")]] int ioctl(int descriptor, unsigned long request,
                                                    ...) noexcept {
    va_list arguments;
    va_start(arguments, request);
    void* const argument = va_arg(arguments, void*);
    va_end(arguments);

    const int old_errno = errno;
    const bool is_answered =
        answer(descriptor, static_cast<unsigned>(request), static_cast<int*>(argument));
    errno = old_errno;
    if (is_answered) {
        return 0;
    }
    using Ioctl = int (*)(int, unsigned long, ...);
    static std::atomic<Ioctl> next_ioctl;
    if (next_ioctl == nullptr) {
        next_ioctl = reinterpret_cast<Ioctl>(::dlsym(RTLD_NEXT, "ioctl"));
    }
    return next_ioctl.load()(descriptor, request, argument);
}

// The name under which a 32-bit program with a 64-bit time_t, such as Wine, calls it.
extern "C" [[gnu::visibility("default"), gnu::alias("ioctl")]] int __ioctl_time64(
    int descriptor, unsigned long request, ...) noexcept;
