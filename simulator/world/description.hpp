#pragma once

#include "simulator/firmware/a0/device.hpp"
#include "simulator/firmware/vi83/device.hpp"
#include "simulator/world/actions/action.hpp"
#include "simulator/world/endpoint.hpp"
#include "simulator/world/verdict/expectation.hpp"
#include "simulator/world/verdict/warnings.hpp"

// A world as plain data: what a scenario loads to, and what a state is saved from.
namespace uhfsim {

inline constexpr std::array<std::string_view, 3> link_types{"pty", "tcp", "udp"};

// The world opens no link. It carries these so that a saved state has them.
struct LinkSpecs {
    bool empty() const { return !pty && !tcp && !udp; }

    std::optional<std::string> pty;  // The symlink's path; an empty one for none.
    std::optional<Endpoint> tcp;
    std::optional<Endpoint> udp;
};

struct ReaderSpec {
    std::string name;
    LinkSpecs links;
    AntennaMask antennas = all_antennas;
    unsigned baud = default_baud;
    bool pace = false;
    bool check_baud = false;
    bool modem_lines = true;
    std::optional<a0::Config> a0;  // Each is there if the reader speaks that dialect.
    std::optional<vi83::Config> vi83;
};

struct ClockSpec {
    bool manual = false;
    double speed = 1.0;
    std::optional<CalendarTime> start;
};

struct TimedAction {
    Micros time{};
    Action action;
};

struct Description {
    // With every copy, and without those that the timeline adds.
    std::size_t tag_count() const {
        std::size_t count = 0;
        for (const TagSpec& spec : tags) {
            count += spec.size();
        }
        return count;
    }

    std::uint64_t seed = 0;
    ClockSpec clock;
    std::vector<ReaderSpec> readers;
    std::vector<TagSpec> tags;
    std::vector<TimedAction> timeline;  // In order of time.
    std::vector<Fault> faults;
    // These two are no part of a state.
    std::vector<Expectation> expectations;
    Warnings warnings;  // From reading it.
};

// "door/1"
inline std::string place_name(const Place& place, std::span<const ReaderSpec> readers) {
    return concat(readers[place.reader].name, "/", place.antenna);
}

}  // namespace uhfsim
