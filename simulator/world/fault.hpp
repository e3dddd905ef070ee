#pragma once

#include "protocol/command_choice.hpp"
#include "simulator/firmware/time_range.hpp"
#include "tagmodel/tag.hpp"

namespace uhfsim {

enum class Drop : Byte { request, reply };
enum class Corruption : Byte { checksum, length, bit };

inline constexpr std::array<std::string_view, 2> drop_names{"request", "reply"};
inline constexpr std::array<std::string_view, 3> corruption_names{"checksum", "length", "bit"};

struct Split {
    bool operator==(const Split&) const = default;

    std::size_t after = 0;
    Micros gap{};
};

struct Effects {
    bool operator==(const Effects&) const = default;

    // "truncate, delay"
    std::string names() const;
    // Whether it says what bytes the host gets.
    bool shapes_bytes() const;

    std::optional<Drop> drop;
    std::optional<Byte> error;
    Tear tear;
    std::optional<Bytes> reply;
    bool mutate = false;
    std::optional<Corruption> corrupt;
    std::optional<std::size_t> truncate;
    Bytes prepend;
    Bytes append;
    bool duplicate = false;
    std::optional<Split> split;
    std::optional<TimeRange> delay;
    bool disconnect = false;
};

// How near one firing of a fault came to a host.
enum class Impact : Byte {
    unfired,
    no_client,
    no_change,  // A client got the message just as it would have without the fault.
    part,       // One effect acted and another did not, as a `split` past the message's end.
    whole,
};

struct Fault {
    bool is_spent() const { return times == 0U; }

    std::optional<ReaderIndex> reader;     // Empty: every reader.
    std::optional<CommandChoice> command;  // Empty: every command.
    bool on_records = false;               // In place of commands.
    std::uint64_t skip = 0;                // What is left of each.
    std::optional<std::uint64_t> times;
    double probability = 1.0;
    Effects effects;
    std::string name;
    Bytes match;             // The request, or the ID of a record's tag, must hold these.
    std::string place;       // In the scenario; empty if it was added from outside.
    std::size_t number = 0;  // From Encounters::enrol.
};

class FaultPlan {
public:
    void start(std::vector<Fault> faults, std::uint64_t seed);

    // Those that can still fire.
    std::vector<Fault> live() const;
    // With spent ones that have a name, which can still be removed without an error.
    std::span<const Fault> all() const { return faults_; }
    void add(const Fault& fault);
    void remove(const std::string& name);
    void remove_live(std::size_t position);
    void clear() { faults_.clear(); }

    // Counts a match of `request`, or if that is null of a record of the tag with that `id`, and
    // gives the faults that fire. The result lives until the next call.
    std::span<const Fault* const> fire(ReaderIndex reader, const Request* request, ByteView id);

    Random& luck() { return luck_; }

private:
    std::vector<Fault> faults_;
    std::vector<const Fault*> fired_;
    Random luck_{0};
};

}  // namespace uhfsim
