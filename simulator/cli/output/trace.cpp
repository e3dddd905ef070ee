#include "simulator/cli/output/trace.hpp"

#include "simulator/cli/system.hpp"

namespace uhfsim {
namespace {

constexpr std::chrono::milliseconds trace_patience{1000};
constexpr std::chrono::milliseconds no_patience{0};

}  // namespace

void Trace::add(std::string_view line) {
    if (pending_.size() + line.size() >= error_piece_size) {
        flush();
    }
    pending_ += line;
    pending_ += '\n';
}

void Trace::flush() {
    std::string_view rest = pending_;
    if (!rest.empty() && left_out_ > 0 && await_error_room(no_patience)) {
        const std::string note =
            concat("uhfsim: ", std::exchange(left_out_, 0), " lines of the trace were left out, ",
                   "as nobody read standard error\n");
        write_error_piece(note);
    }
    while (!rest.empty() && await_error_room(left_out_ > 0 ? no_patience : trace_patience)) {
        const std::string_view piece = rest.substr(0, error_piece_size);
        write_error_piece(piece);
        rest.remove_prefix(piece.size());
    }
    left_out_ += std::ranges::count(rest, '\n');
    pending_.clear();
}

}  // namespace uhfsim
