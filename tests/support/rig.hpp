#pragma once

#include "simulator/world/wire/local_client.hpp"
#include "tests/support/catch.hpp"

namespace uhfsim::test {

// The a0 version command, and its reply.
inline constexpr std::string_view ask = "A0 03 6A 00 F3";
inline constexpr std::string_view version = "E0 05 6A 00 05 56 56";

Bytes hex(std::string_view text);
std::string repeat(std::string_view text, std::size_t times);

// A scenario's world on a manual clock, and a host on a link to all its readers.
// Bytes go in and come out as hex with spaces.
class Rig {
public:
    explicit Rig(std::string_view scenario);

    // Each gives what the host got meanwhile.
    std::string send(std::string_view request);
    std::string act(std::string_view actions);
    std::string advance(std::string_view duration) { return act(concat("advance: ", duration)); }

    // Requires exactly `reply`.
    void exchange(std::string_view request, std::string_view reply);
    // Why these actions are refused; empty if they are not.
    std::string refusal(std::string_view actions) const;

    // The latest `why` in the journal.
    std::string why() const;
    // The journal's events of one kind, as lines of the trace.
    std::vector<std::string> trace(EventKind kind) const;
    std::size_t count(EventKind kind, std::string_view name) const;
    std::vector<std::string> wiegand() const;
    const Tag& tag(const std::string& name = "tag1") const;

    World world;
    LocalClient host;
};

// A plain or an addressed vi83 reader, so that one test case serves both. It frames requests
// and replies by itself, from the opcode and the data.
class Vi83Rig : public Rig {
public:
    // `section` goes into the reader's vi83 mapping; `rest` is the rest of the scenario.
    Vi83Rig(bool addressed, std::string_view rest, std::string_view section = "",
            std::string_view dialect = "vi83");

    void ok(std::string_view request, std::string_view reply_data = "");
    void fails(std::string_view request, std::string_view error);
    std::string frame(std::string_view head, std::string_view body) const;

private:
    bool addressed_;
};

class Vf747Rig : public Vi83Rig {
public:
    Vf747Rig(bool addressed, std::string_view rest, std::string_view section = "")
        : Vi83Rig(addressed, rest, section, "vf747") {}
};

}  // namespace uhfsim::test
