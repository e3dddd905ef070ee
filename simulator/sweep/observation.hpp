#pragma once

#include <map>

#include "simulator/world/description.hpp"

namespace uhfsim::sweep {

inline constexpr std::string_view records_name = "auto";

// A message that the host got: the first reply to a command, or one of the automatic records.
struct Message {
    bool is_record() const { return name == records_name; }

    std::string name;  // As a fault's `command`.
    ReaderIndex reader = 0;
    std::uint64_t skip = 0;  // A fault must let so many pass to hit this one.
    Bytes bytes;
    bool is_datagram = false;
    Byte opcode = 0;
    std::optional<Byte> no_tag_error;  // If the command uses the radio.
    // These two are set together, if the message has a checksum.
    std::optional<std::size_t> checksum_offset;
    std::size_t payload_offset = 0;  // Of the last byte of the tag's ID, or else of the data.
};

// All that one run showed.
struct Observation {
    // The command's end.
    int status = 0;
    bool has_crashed = false;
    bool has_hung = false;
    bool was_stopped = false;
    Micros duration{};

    // In both, the run's own addresses stand as {pty}, {port} and the like.
    std::string output;
    bool is_output_cut = false;
    std::string errors;  // The end of its standard error.

    std::string verdict;  // What `run` would print of a failure; empty if it has passed.
    std::string remarks;  // All else that uhfsim printed.
    std::string unmet_expectation;
    // By name, the tags whose memory the host has changed, each as a scenario has it.
    std::map<std::string, std::string> changed_tags;

    std::vector<Message> messages;
    std::uint64_t requests = 0;
    std::uint64_t records = 0;
    std::uint64_t reply_bytes = 0;
    bool is_polling = false;   // It has sent one request again and again.
    bool has_stalled = false;  // uhfsim itself fell behind, and left rounds out.

    // What the scenario's last fault made of its message. Empty if no client met that fault.
    std::string troubled_bytes;
    std::string slowest_reply;
};

// An observation crosses from the process of one run to that of the sweep as a line of JSON.
std::string json_of(const Observation& observation);
// Throws InputError.
Observation observation_from(std::string_view json);

}  // namespace uhfsim::sweep
