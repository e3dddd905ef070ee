#pragma once

#include <map>
#include <set>

#include "simulator/world/id_series.hpp"
#include "tagmodel/tag.hpp"

namespace uhfsim {

// What `set_tag` gives. All else of the tag stays as it is.
struct TagChange {
    bool operator==(const TagChange&) const = default;

    std::optional<Places> places;
    std::optional<Byte> min_power;
    std::optional<Byte> min_write_power;
    std::optional<double> read_rate;
    std::optional<double> miss_run;
    std::optional<int> tenths_of_degrees;
    std::optional<Byte> rssi;
    std::optional<std::set<std::size_t>> protection;

    std::optional<IdSeries> epc;
    std::optional<Bytes> epc_rest;
    std::optional<std::uint16_t> pc;
    std::optional<Bytes> tid;
    std::optional<Bytes> user;
    std::optional<Password> access_password;
    std::optional<Password> kill_password;
    std::map<Area, Lock> locks;
    std::optional<bool> eas;
    std::optional<bool> read_protected;
    std::optional<bool> killed;

    std::optional<Bytes> id;
    std::map<std::size_t, Bytes> data;  // By block.
};

// As much of a tag as decides whether a change suits it. It is small enough to keep for each.
struct TagShape {
    explicit TagShape(const Tag& tag);

    // Why `change` does not suit it; empty if it does, and then it has the new shape.
    std::string admit(const TagChange& change);

    TagType type;
    const Chip* chip = nullptr;
    std::uint16_t epc_length = 0;  // These three count words.
    std::uint16_t epc_words = 0;
    std::uint16_t user_words = 0;
    Signal signal;
};

// The tag's shape has admitted `change`. An EPC or ID that it gives is counted up by `step`.
void apply_change(const TagChange& change, std::size_t step, Tag& tag);

}  // namespace uhfsim
