#include "protocol/gs1.hpp"

#include <charconv>
#include <optional>

#include "protocol/text.hpp"

// An EPC is a header, a filter, a partition, the company prefix and a second field, and for some
// schemes a serial number. The partition tells how the prefix and that field share their bits.
namespace uhfsim {
namespace {

constexpr std::size_t gs1_size = 12;
constexpr unsigned filter_bits = 3;
constexpr unsigned partition_bits = 3;
constexpr unsigned serial_bits = 38;
constexpr std::size_t most_prefix_digits = 12;
constexpr std::array<unsigned, 7> prefix_bits_by_partition{40, 37, 34, 30, 27, 24, 20};

struct Gs1Scheme {
    std::string_view name;
    Byte header;
    std::string_view field_name;
    unsigned shared_bits;       // Of the prefix and the field together.
    std::size_t shared_digits;  // Likewise. Zero if the field is a plain number.
    bool has_serial;
};

constexpr std::array<Gs1Scheme, 4> gs1_schemes{{
    {"sgtin", 0x30, "item reference", 44, 13, true},
    {"sscc", 0x31, "serial reference", 58, 17, false},
    {"grai", 0x33, "asset type", 44, 12, true},
    {"giai", 0x34, "asset reference", 82, 0, false},
}};

// Fields follow each other from the EPC's first bit.
class BitCursor {
public:
    void put(Bytes& bytes, std::uint64_t number, unsigned bits) {
        for (; bits-- > 0; ++position_) {
            bytes[position_ / bits_per_byte] |= low_byte(((number >> bits) & 1) << shift());
        }
    }

    std::uint64_t take(ByteView bytes, unsigned bits) {
        std::uint64_t number = 0;
        for (; bits-- > 0; ++position_) {
            number = number << 1 | ((bytes[position_ / bits_per_byte] >> shift()) & 1U);
        }
        return number;
    }

    unsigned left() const { return static_cast<unsigned>((gs1_size * bits_per_byte) - position_); }

private:
    std::size_t shift() const { return bits_per_byte - 1 - (position_ % bits_per_byte); }

    std::size_t position_ = 0;
};

// Takes the parts of a URN from the front, and keeps the first thing that is wrong with them.
class UrnParts {
public:
    explicit UrnParts(std::string_view text) : rest_(text) {}

    std::size_t size_of_next() const { return std::min(rest_.find('.'), rest_.size()); }

    // Its leading zeros count.
    std::uint64_t take_digits(std::string_view name, std::size_t digits) {
        const std::string_view text = take(name);
        if (text.size() != digits) {
            object("the ", name, " must have ", count_of(digits, "digit"), " here, but \"", text,
                   "\" has ", text.size());
        }
        return value_of(text).value_or(0);
    }

    std::uint64_t take_number(std::string_view name, unsigned bits) {
        const std::string_view text = take(name);
        const std::uint64_t most = (std::uint64_t{1} << bits) - 1;
        const auto number = value_of(text);
        if (!number || number > most || (text.size() > 1 && text.front() == '0')) {
            object("the ", name, " must be a number from 0 to ", most,
                   " with no leading zero, but is \"", text, "\"");
        }
        return number.value_or(0);
    }

    template <typename... Parts>
    void object(const Parts&... why) {
        problem = problem.empty() ? concat(why...) : problem;
    }

    std::string problem;

private:
    static std::optional<std::uint64_t> value_of(std::string_view digits) {
        std::uint64_t number = 0;
        const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), number);
        return result.ec == std::errc() ? std::optional(number) : std::nullopt;
    }

    std::string_view take(std::string_view name) {
        const std::string_view text = rest_.substr(0, size_of_next());
        rest_.remove_prefix(std::min(rest_.size(), text.size() + 1));
        if (text.find_first_not_of("0123456789") != std::string_view::npos) {
            object("the ", name, " must be digits, but is \"", text, "\"");
        }
        return text;
    }

    std::string_view rest_;
};

ParsedId encode_gs1(const Gs1Scheme& scheme, bool has_filter, std::string_view numbers) {
    const std::size_t wanted = (has_filter ? 3 : 2) + (scheme.has_serial ? 1 : 0);
    if (static_cast<std::size_t>(std::ranges::count(numbers, '.')) + 1 != wanted) {
        return {.problem = concat("wanted ", wanted, " parts with dots between: ",
                                  has_filter ? "filter, " : "", "company prefix, ",
                                  scheme.field_name, scheme.has_serial ? ", serial number" : "")};
    }
    UrnParts parts(numbers);
    Bytes bytes(gs1_size);
    BitCursor cursor;
    cursor.put(bytes, scheme.header, bits_per_byte);
    cursor.put(bytes, has_filter ? parts.take_number("filter", filter_bits) : 0, filter_bits);
    const std::size_t prefix_digits = parts.size_of_next();
    const std::size_t partition = most_prefix_digits - prefix_digits;
    if (partition >= prefix_bits_by_partition.size()) {
        parts.object("the company prefix must have 6 to 12 digits, but has ", prefix_digits);
        return {.problem = parts.problem};
    }
    const unsigned prefix_bits = prefix_bits_by_partition[partition];
    const unsigned field_bits = scheme.shared_bits - prefix_bits;
    cursor.put(bytes, partition, partition_bits);
    cursor.put(bytes, parts.take_digits("company prefix", prefix_digits), prefix_bits);
    cursor.put(bytes,
               scheme.shared_digits == 0
                   ? parts.take_number(scheme.field_name, field_bits)
                   : parts.take_digits(scheme.field_name, scheme.shared_digits - prefix_digits),
               field_bits);
    if (scheme.has_serial) {
        cursor.put(bytes, parts.take_number("serial number", serial_bits), serial_bits);
    }
    return {bytes, parts.problem};
}

// Empty if the number has more digits than that.
std::optional<std::string> in_digits(std::uint64_t number, std::size_t digits) {
    const std::string text = number == 0 ? "" : concat(number);
    return text.size() <= digits ? std::optional(std::string(digits - text.size(), '0') + text)
                                 : std::nullopt;
}

}  // namespace

ParsedId parse_gs1_urn(std::string_view urn) {
    for (const Gs1Scheme& scheme : gs1_schemes) {
        for (const bool has_filter : {true, false}) {
            const std::string start =
                has_filter ? concat("tag:", scheme.name, "-96:") : concat("id:", scheme.name, ":");
            if (urn.starts_with(start)) {
                return encode_gs1(scheme, has_filter, urn.substr(start.size()));
            }
        }
    }
    return {.problem =
                "after urn:epc:, wanted tag: and sgtin-96, sscc-96, grai-96 or giai-96; or id: and "
                "sgtin, sscc, grai or giai"};
}

std::string gs1_urn_of(ByteView epc) {
    const auto* const scheme = epc.size() == gs1_size
                                   ? std::ranges::find(gs1_schemes, epc[0], &Gs1Scheme::header)
                                   : gs1_schemes.end();
    if (scheme == gs1_schemes.end()) {
        return {};
    }
    BitCursor cursor;
    cursor.take(epc, bits_per_byte);
    const std::uint64_t filter = cursor.take(epc, filter_bits);
    const std::uint64_t partition = cursor.take(epc, partition_bits);
    if (partition >= prefix_bits_by_partition.size()) {
        return {};
    }
    const unsigned prefix_bits = prefix_bits_by_partition[partition];
    const std::size_t prefix_digits = most_prefix_digits - partition;
    const auto prefix = in_digits(cursor.take(epc, prefix_bits), prefix_digits);
    const std::uint64_t number = cursor.take(epc, scheme->shared_bits - prefix_bits);
    const auto field = scheme->shared_digits == 0
                           ? concat(number)
                           : in_digits(number, scheme->shared_digits - prefix_digits);
    const std::uint64_t rest = cursor.take(epc, cursor.left());
    if (!prefix || !field || (!scheme->has_serial && rest != 0)) {
        return {};
    }
    return concat("urn:epc:tag:", scheme->name, "-96:", filter, ".", *prefix, ".", *field,
                  scheme->has_serial ? concat(".", rest) : "");
}

}  // namespace uhfsim
