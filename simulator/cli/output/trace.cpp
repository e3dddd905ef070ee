#include "simulator/cli/output/trace.hpp"

#include <poll.h>

#include <climits>

#include "simulator/links/descriptor.hpp"

namespace uhfsim {
namespace {

constexpr int patience_ms = 1000;

bool has_room(int wait_ms) {
    pollfd stream{STDERR_FILENO, POLLOUT, 0};
    return ::poll(&stream, 1, wait_ms) > 0;
}

}  // namespace

void Trace::add(std::string_view line) {
    if (pending_.size() + line.size() >= PIPE_BUF) {
        flush();
    }
    pending_ += line;
    pending_ += '\n';
}

void Trace::flush() {
    std::string_view rest = pending_;
    if (!rest.empty() && left_out_ > 0 && has_room(0)) {
        const std::string note =
            concat("uhfsim: ", std::exchange(left_out_, 0), " lines of the trace were left out, ",
                   "as nobody read standard error\n");
        write_all(STDERR_FILENO, bytes_of(note));
    }
    // A pipe that has room at all has room for PIPE_BUF bytes.
    while (!rest.empty() && has_room(left_out_ > 0 ? 0 : patience_ms)) {
        const std::string_view piece = rest.substr(0, PIPE_BUF);
        write_all(STDERR_FILENO, bytes_of(piece));
        rest.remove_prefix(piece.size());
    }
    left_out_ += std::ranges::count(rest, '\n');
    pending_.clear();
}

}  // namespace uhfsim
