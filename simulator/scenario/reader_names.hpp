#pragma once

#include "simulator/scenario/document/value.hpp"
#include "simulator/world/description.hpp"

namespace uhfsim {

// Resolves what refers to a reader. `readers` outlive it.
class ReaderNames {
public:
    explicit ReaderNames(std::span<const ReaderSpec> readers);

    std::span<const ReaderSpec> specs() const { return readers_; }

    std::optional<ReaderIndex> find(std::string_view name) const;
    std::string explain_unknown(std::string_view name) const;

    ReaderIndex reader(const Value& value) const;
    // The `reader` key; empty if it is absent.
    std::optional<ReaderIndex> reader_in(const Mapping& mapping) const;
    // Warns at `value` if the reader, or else every reader, lacks that command.
    void check_has_command(const Value& value, std::optional<ReaderIndex> reader,
                           const CommandChoice& command) const;
    // Notes at `value` if `match` looks like an ID, and the command holds none in some dialect.
    void check_can_match(const Value& value, std::optional<ReaderIndex> reader,
                         const CommandChoice& command, ByteView match) const;
    // Notes each key of a tag's signal that no reader can act on.
    void check_signal_keys(const Mapping& tag) const;
    // "door/1", "door" for the same, a bare antenna of the first reader, or a list of those.
    Places places(const Value& value) const;

private:
    bool is_antenna_of_a_reader(std::string_view text) const;
    Place place(const Value& value) const;

    std::span<const ReaderSpec> readers_;
    std::unordered_map<std::string_view, ReaderIndex> by_name_;
    // Of all the readers together.
    bool reports_rssi_ = false;
    bool reports_temperature_ = false;
    unsigned most_power_ = 0;
};

// Whether a `command` key stands for automatic records.
bool names_records(const Value& value);
// An opcode or a name.
CommandChoice read_command(const Value& value);
// One antenna or a list.
AntennaMask read_antennas(const Value& value);

}  // namespace uhfsim
