#pragma once

#include "simulator/firmware/firmware.hpp"
#include "simulator/world/actions/action.hpp"
#include "simulator/world/endpoint.hpp"
#include "simulator/world/verdict/expectation.hpp"
#include "simulator/world/verdict/remarks.hpp"

// A world as plain data: what a scenario loads to, and what a state is saved from.
namespace uhfsim {

inline constexpr std::array<std::string_view, 5> link_types{"pty", "tcp", "udp", "connect",
                                                            "serial"};

// The world opens no link. It carries these so that a saved state has them.
struct LinkSpecs {
    bool empty() const { return !pty && !tcp && !udp && !connect && !serial; }

    std::optional<std::string> pty;  // The symlink's path; an empty one for none.
    std::optional<Endpoint> tcp;
    std::optional<Endpoint> udp;
    std::optional<Destination> connect;
    std::optional<std::string> serial;
};

enum class WhenFull : Byte { refuse, replace };

inline constexpr std::array<std::string_view, 2> when_full_names{"refuse", "replace"};

// How a reader's links behave. Each is empty unless it is stated, as readers may share a link.
struct LineOptions {
    // Takes what only `other` states. Gives the first key that the two state differently, if any.
    std::string_view merge(const LineOptions& other);

    std::optional<bool> echo;
    std::optional<bool> raw;
    std::optional<std::size_t> max_clients;
    std::optional<WhenFull> when_full;
};

enum class Timing : Byte { instant, measured };
enum class TagOrder : Byte { scenario, random };

inline constexpr std::array<std::string_view, 2> timing_names{"instant", "measured"};
inline constexpr std::array<std::string_view, 2> tag_order_names{"scenario", "random"};

struct ReaderSpec {
    void make_realistic() {
        pace = pace.value_or(true);
        timing = timing.value_or(Timing::measured);
        tag_order = tag_order.value_or(TagOrder::random);
    }

    std::string name;
    LinkSpecs links;
    LineOptions line;
    AntennaMask antennas = all_antennas;
    unsigned baud = default_baud;
    // These three are empty unless they are stated, as `make_realistic` sets the others.
    std::optional<bool> pace;
    std::optional<Timing> timing;
    std::optional<TagOrder> tag_order;
    Micros boot_time{};
    double reads_per_second = 0;  // Zero for no limit.
    double stray_rate = 0;
    bool check_baud = false;
    bool modem_lines = true;
    std::vector<std::shared_ptr<const DialectConfig>> dialects;  // Those that it speaks.
    std::string place;                                           // In the scenario.
};

struct ClockSpec {
    bool manual = false;
    double speed = 1.0;
    std::optional<CalendarTime> start;
    bool waits_for_host = false;
};

struct TimedAction {
    Micros time{};
    Action action;
    std::optional<Micros> every;
    std::size_t position = 0;  // In the file, which settles the order at equal times.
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
    Remarks remarks;  // From reading it.
};

// Those of one reader, or else of all, each once.
std::vector<const Dialect*> dialects_of(std::span<const ReaderSpec> readers,
                                        std::optional<ReaderIndex> reader);

// "no reader has command 52", if `reader`, or else every reader, lacks it. Otherwise empty.
std::string explain_missing(const CommandChoice& command, std::span<const ReaderSpec> readers,
                            std::optional<ReaderIndex> reader);

// "door/1"
inline std::string place_name(const Place& place, std::span<const ReaderSpec> readers) {
    return concat(readers[place.reader].name, "/", place.antenna);
}

}  // namespace uhfsim
