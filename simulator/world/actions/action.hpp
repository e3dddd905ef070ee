#pragma once

#include "simulator/firmware/parameter.hpp"
#include "simulator/world/actions/tag_change.hpp"
#include "simulator/world/fault.hpp"
#include "simulator/world/tag_spec.hpp"

namespace uhfsim {
namespace action {

struct Move {
    std::string tag;
    Places to;
};

// Stands for the moves that take a tag, or each copy of a group, past some places.
struct Carry {
    std::string tag;
    std::vector<Places> through;
    TimeRange stay;                 // At each stop.
    std::optional<TimeRange> step;  // From one arrival to the next. Empty: the stay.
    TimeRange apart;                // From one copy's start to the next's.
};

struct AddTag {
    TagSpec spec;
};

struct RemoveTag {
    std::string tag;
};

struct Trigger {
    ReaderIndex reader = 0;
    bool high = false;
};

struct Antennas {
    ReaderIndex reader = 0;
    AntennaMask connected = 0;
};

struct Configure {
    ReaderIndex reader = 0;
    const Dialect* dialect = nullptr;  // One that the reader speaks.
    std::vector<SettingChange> changes;
};

struct PowerCycle {
    ReaderIndex reader = 0;
    Micros outage{};
};

struct Disconnect {
    ReaderIndex reader = 0;
    Micros outage{};
    std::string place;  // As a fault's.
};

struct HalfOpen {
    ReaderIndex reader = 0;
    std::string place;
};

struct AddFault {
    Fault fault;
};

struct RemoveFault {
    std::string name;
    std::size_t position = 0;  // In the place of a name: among those that can still fire, from 1.
};
struct SetTag {
    std::string tag;
    TagChange change;
};
struct Send {
    ReaderIndex reader = 0;
    Bytes bytes;
    std::string place;
};

struct ClearFaults {};

struct Advance {
    Micros by{};
};

struct Reset {};

}  // namespace action

using Action =
    std::variant<action::Move, action::Carry, action::AddTag, action::RemoveTag, action::Trigger,
                 action::Antennas, action::Configure, action::PowerCycle, action::Disconnect,
                 action::HalfOpen, action::Send, action::SetTag, action::AddFault,
                 action::RemoveFault, action::ClearFaults, action::Advance, action::Reset>;

// In the order of the alternatives.
inline constexpr std::array<std::string_view, std::variant_size_v<Action>> action_names{
    "move",      "carry",        "add_tag",      "remove_tag", "trigger", "antennas",
    "configure", "power_cycle",  "disconnect",   "half_open",  "send",    "set_tag",
    "add_fault", "remove_fault", "clear_faults", "advance",    "reset"};

// The reader that an action is about, if it is about one.
std::optional<ReaderIndex> reader_of(const Action& action);

// Where the scenario has the action, for those kinds that a remark can be about; else empty.
std::string_view place_of(const Action& action);

// Whether it can be done again and again.
bool is_repeatable(const Action& action);

// Makes one visitor of several lambdas.
template <typename... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};

template <typename... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace uhfsim
