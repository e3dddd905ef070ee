#pragma once

#include <functional>

#include "protocol/text.hpp"
#include "simulator/firmware/time_range.hpp"
#include "simulator/scenario/document/document.hpp"
#include "simulator/scenario/document/suggestion.hpp"
#include "simulator/world/id_series.hpp"

namespace uhfsim {

// An entry lacks a key that it cannot do without.
class MissingKey : public InputError {
public:
    MissingKey(const std::string& place, std::string_view key, std::string cause)
        : InputError(place + cause), key_(key), cause_(std::move(cause)) {}

    // Empty where any of several would do.
    std::string_view key() const { return key_; }
    const std::string& cause() const { return cause_; }

private:
    std::string key_;
    std::string cause_;
};

// A node and the key that it stands under. Each accessor gives the value as that type, or throws an
// InputError with the place, the key and what is allowed. It lives as long as its document.
class Value {
public:
    explicit Value(const Document& document) : Value(document, document.root(), "") {}

    // No value, in the same place.
    Value nothing() const;
    Value with_node(const Node& node) const { return {*document_, node, key_}; }
    const Document& document() const { return *document_; }
    const Node& node() const { return *node_; }
    bool is_null() const { return node_->kind == Node::Kind::null; }
    bool is_scalar() const { return node_->kind == Node::Kind::scalar; }
    bool is_quoted() const { return node_->is_quoted; }
    bool is_json_number() const { return document_->is_json() && is_scalar() && !is_quoted(); }
    std::string place() const;

    const std::string& text() const;
    // Text on one line, of a length that messages can quote whole.
    const std::string& name() const;
    std::optional<bool> as_boolean() const;
    bool boolean() const;
    std::uint64_t number(std::uint64_t min, std::uint64_t max) const;
    Byte byte(Byte min = 0, Byte max = UINT8_MAX) const { return low_byte(number(min, max)); }
    double real(double min, double max) const;
    // From 0 to 1, or as a percentage.
    double share() const;
    Micros duration() const;
    // A duration of up to a year, so that adding up many cannot overflow the clock.
    Micros wait() const;
    // Such a duration, or two with ".." between.
    TimeRange time_range() const;
    // A duration that may have a minus sign.
    Micros offset() const;
    CalendarTime calendar_time(int last_year) const;

    // From `min` to `max` bytes.
    Bytes hex(std::size_t min, std::size_t max) const;
    Bytes hex_words(std::size_t min, std::size_t max) const;
    // Hex, or an EPC as people write it: "decimal:17", "text:BIB009" or a GS1 URN.
    Bytes id(std::size_t min, std::size_t max) const;
    // The same, in whole words.
    IdSeries epc(std::size_t max_words) const;
    Byte hex_byte() const { return hex(1, 1).front(); }
    void hex_into(std::span<Byte> target) const;

    // With dots, or as hex.
    void ipv4_into(std::span<Byte> target) const;
    // The index of the name that it is, in any letter case.
    std::size_t one_of(Names names) const;

    template <typename Enum>
    Enum as(Names names) const {
        return static_cast<Enum>(one_of(names));
    }

    // An empty section is an empty list.
    std::vector<Value> list() const;
    // A list, values with commas between them, or one value as a list of one.
    std::vector<Value> one_or_many() const;
    // Keys and values. An empty section has none.
    std::vector<std::pair<Value, Value>> entries() const;

    // It stands for so many more values, which count towards the limit as an alias's do.
    void count_as(std::size_t values) const { document_->count(values, position_); }

    template <typename... Parts>
    [[noreturn]] void fail(const Parts&... cause) const {
        throw InputError(concat(start_of_error(), cause...));
    }

    // Fails for want of `key`, or of one of several if that is empty.
    template <typename... Parts>
    [[noreturn]] void lack(std::string_view key, const Parts&... cause) const {
        throw MissingKey(start_of_error(), key, concat(cause...));
    }

    template <typename... Parts>
    void remark(Remarks::Kind kind, const Parts&... text) const {
        document_->remarks().add(kind, place(), concat(key_, ": ", text...));
    }

private:
    Value(const Document& document, const Node& node, std::string_view key)
        : document_(&document),
          node_(&node),
          key_(key),
          position_(node.position),
          origin_(node.origin) {}

    std::string start_of_error() const;
    // In a cell, a comma may stand for the decimal point.
    std::string with_decimal_points() const;
    // "wanted X, but found Y"
    [[noreturn]] void fail_wanting(std::string_view wanted) const;

    const Document* document_;
    const Node* node_;
    std::string_view key_;
    Position position_;
    const CellOrigin* origin_;
};

// A mapping whose keys are all among those allowed.
class Mapping {
public:
    // What the author of an unknown key most likely meant; empty if it cannot tell.
    using Advice = std::string (*)(std::string_view key);

    // `what` is for messages: "a tag".
    Mapping(const Value& value, std::string_view what, Names keys, Advice advice = nullptr);

    std::optional<Value> find(std::string_view key) const;
    // An absent key is as one with no value: an empty list or mapping.
    Value or_nothing(std::string_view key) const { return find(key).value_or(value_.nothing()); }
    Value require(std::string_view key) const;
    // Leaves `flag` as it is if the key is absent.
    void read_flag(std::string_view key, bool& flag) const;
    // Likewise, for any other type.
    template <typename Target, typename Read>
    void read_if(std::string_view key, Target& target, Read read) const {
        if (const auto value = find(key)) {
            target = std::invoke(read, *value);
        }
    }
    // Fails at the first of `keys` that is there, for want of `needed`.
    void refuse_without(std::string_view needed, Names keys, std::string_view why) const;
    // Fails at the first of `keys` that is there.
    void refuse(Names keys, std::string_view why) const;

    const std::vector<std::pair<Value, Value>>& entries() const { return entries_; }

private:
    Value value_;
    std::string_view what_;
    std::vector<std::pair<Value, Value>> entries_;
};

// For lists of keys: `constexpr auto clock_keys = keys("mode", "speed");`
template <typename... Keys>
constexpr auto keys(Keys... names) {
    return std::array<std::string_view, sizeof...(Keys)>{names...};
}

template <std::size_t... Sizes>
constexpr auto join_keys(const std::array<std::string_view, Sizes>&... lists) {
    std::array<std::string_view, (Sizes + ...)> all;
    auto next = all.begin();
    ((next = std::copy(lists.begin(), lists.end(), next)), ...);
    return all;
}

// The names of a table's rows.
template <typename Rows>
std::vector<std::string_view> names_in(const Rows& rows) {
    std::vector<std::string_view> names;
    names.reserve(rows.size());
    for (const auto& row : rows) {
        if constexpr (std::is_pointer_v<typename Rows::value_type>) {
            names.emplace_back(row->name);
        } else {
            names.emplace_back(row.name);
        }
    }
    return names;
}

// The shortest text that reads back as the same number.
std::string format_real(double value);

}  // namespace uhfsim
