#include "simulator/world/journal/waveform.hpp"

#include "protocol/text.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view header =
    "$timescale 1 us $end\n"
    "$scope module wiegand $end\n"
    "$var wire 1 a D0 $end\n"
    "$var wire 1 b D1 $end\n"
    "$upscope $end\n"
    "$enddefinitions $end\n"
    "#0\n"
    "1a\n"
    "1b\n";

// A receiver knows that a card has ended only by the silence after it.
constexpr Micros least_pause = std::chrono::milliseconds(10);
constexpr int periods_of_pause = 4;
// Without it, pulses as long as their period would run into each other.
constexpr Micros least_rest{10};

}  // namespace

std::string wiegand_vcd(const Journal& journal, ReaderIndex reader) {
    std::string text(header);
    Micros time{1};
    journal.for_each_after(0, [&](const Event& event) {
        if (event.kind != EventKind::wiegand || event.reader != reader) {
            return;
        }
        const Micros width(event.pulses.width_us);
        const Micros period = std::max(Micros(event.pulses.period_us), width + least_rest);
        time = std::max(time, event.time);
        for (const char bit : event.detail) {
            const std::string_view line = bit == '0' ? "a" : "b";
            text += concat("#", time.count(), "\n0", line, "\n");
            text += concat("#", (time + width).count(), "\n1", line, "\n");
            time += period;
        }
        time += std::max(least_pause, periods_of_pause * period);
    });
    return concat(text, "#", time.count(), "\n");
}

}  // namespace uhfsim
