#include "simulator/sweep/trouble.hpp"

#include <cctype>

namespace uhfsim::sweep {
namespace {

using namespace std::chrono_literals;
using MaybeEffects = std::optional<Effects>;

constexpr Micros split_gap = 20ms;
constexpr Micros lateness = 2500ms;
constexpr Byte noise_byte = 0x55;

constexpr Cause one_read{"The host takes one read for a whole message.",
                         "Keep reading until the message's length is complete."};
constexpr Cause short_timeout{"The host does not wait as long as a real reader takes.",
                              "Wait for each reply, and allow a second or more for a listing."};
constexpr Cause no_check{"The host claims what it did not do.",
                         "Read each reply, and retry or report a failure if none comes."};
constexpr Cause no_framing{
    "The host misreads bytes that are not a whole message.",
    "Check the head, length and checksum, and after a bad message look for the next head."};
constexpr Cause no_checksum{"The host takes a damaged message for a sound one.",
                            "Verify the checksum, and treat a message that fails it as lost."};

// The highest bits, so that the damaged ID is not a neighbour's; but a digit stays a digit.
Bytes with_flipped_bit(const Message& message, unsigned variant) {
    Bytes bytes = message.bytes;
    Byte& byte = bytes[variant == checksum_bit ? *message.checksum_offset : message.payload_offset];
    std::array<Byte, bits_per_byte> bits{0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01};
    const auto is_numeral = [](int some) {
        return std::isxdigit(some) != 0 && std::islower(some) == 0;
    };
    if (is_numeral(byte)) {
        std::ranges::stable_partition(bits, [&](Byte bit) { return is_numeral(byte ^ bit); });
    }
    byte ^= bits[variant == second_bit ? 1 : 0];
    return bytes;
}

MaybeEffects split_after(std::size_t size, const Message& message) {
    const bool can_split = !message.is_datagram && message.bytes.size() > 1;
    return can_split ? MaybeEffects({.split = Split{size, split_gap}}) : std::nullopt;
}

MaybeEffects unless(bool is_pointless, Effects effects) {
    return is_pointless ? std::nullopt : MaybeEffects(std::move(effects));
}

// clang-format off
constexpr std::array<Trouble, 14> all_troubles{{
    {"split-head", Harm::harmless, [](const Message& message, unsigned) {
        return split_after(1, message); }, &one_read},
    {"split-tail", Harm::harmless, [](const Message& message, unsigned) {
        return split_after(message.bytes.size() - 1, message); }, &one_read},
    {"slow", Harm::harmless, nullptr, &short_timeout},
    {"lost-request", Harm::lost, [](const Message& message, unsigned) {
        return unless(message.is_record(), {.drop = Drop::request}); }, &no_check},
    {"lost-reply", Harm::lost, [](const Message&, unsigned) {
        return MaybeEffects({.drop = Drop::reply}); }, &no_check},
    {"cut", Harm::damaged, [](const Message& message, unsigned) {
        return MaybeEffects({.truncate = message.bytes.size() / 2}); }, &no_framing},
    {"noise", Harm::damaged, [](const Message&, unsigned) {
        return MaybeEffects({.prepend = {noise_byte}}); }, &no_framing},
    {"false-head", Harm::damaged, [](const Message& message, unsigned) {
        return MaybeEffects({.prepend = {message.bytes.front()}}); }, &no_framing},
    {"bit", Harm::damaged, [](const Message& message, unsigned variant) {
        return message.checksum_offset ? MaybeEffects({.reply = with_flipped_bit(message, variant)})
                                       : std::nullopt; }, &no_checksum},
    {"late", Harm::open, [](const Message& message, unsigned) {
        return unless(message.is_record(), {.delay = TimeRange(lateness)}); }},
    {"twice", Harm::open, [](const Message&, unsigned) {
        return MaybeEffects({.duplicate = true}); }},
    {"disconnect", Harm::open, [](const Message& message, unsigned) {
        return unless(message.is_datagram, {.disconnect = true}); }},
    {"error", Harm::open, [](const Message& message, unsigned) {
        return unless(!message.no_tag_error, {.error = message.no_tag_error}); }},
    {"mutate", Harm::open, [](const Message&, unsigned) {
        return MaybeEffects({.mutate = true}); }},
}};
// clang-format on

void keep_only_tag_expectations(Scenario& scenario) {
    std::vector<Expectation>& expectations = scenario.world.expectations;
    std::vector<std::string> entries;
    for (std::size_t index = 0; index < expectations.size(); ++index) {
        if (std::holds_alternative<TagExpectation>(expectations[index])) {
            entries.push_back(scenario.expect_entries[index]);
        }
    }
    scenario.expect_entries = std::move(entries);
    std::erase_if(expectations, [](const Expectation& expectation) {
        return !std::holds_alternative<TagExpectation>(expectation);
    });
}

bool has_chance(const Fault& fault) {
    return fault.probability < 1.0 || fault.effects.mutate ||
           fault.effects.corrupt == Corruption::bit;
}

bool has_chance(const ReaderSpec& reader) {
    return reader.stray_rate > 0;
}

bool has_chance(const TagSpec& spec) {
    return spec.tag.signal.read_rate < 1.0;
}

bool has_chance(const TimedAction& entry) {
    return std::visit(
        Overloaded{[](const action::AddFault& add) { return has_chance(add.fault); },
                   [](const action::AddTag& add) { return has_chance(add.spec); },
                   [](const action::SetTag& set) { return set.change.read_rate.value_or(1) < 1.0; },
                   [](const auto&) { return false; }},
        entry.action);
}

}  // namespace

constinit const Cause cause_of_a_hang{
    "The host waits for ever.",
    "Give each read a time-out, end it when the link closes, and bound the retries."};
constinit const Cause cause_of_a_crash{
    "The host crashes.",
    "Check each length and count against the bytes that came before using it."};

std::span<const Trouble> troubles() {
    return all_troubles;
}

const Trouble& trouble_named(std::string_view name) {
    return *std::ranges::find(all_troubles, name, &Trouble::name);
}

std::string Trial::title() const {
    return concat(trouble->name, message != nullptr ? " at " + message->name : "");
}

Scenario with_trouble(Scenario scenario, const Trial& trial) {
    keep_only_tag_expectations(scenario);
    Description& world = scenario.world;
    if (trial.message == nullptr) {
        for (ReaderSpec& reader : world.readers) {
            reader.timing = Timing::measured;
            reader.pace = true;
        }
        return scenario;
    }
    const Message& message = *trial.message;
    const Effects effects = trial.trouble->effects(message, trial.variant).value();
    world.faults.push_back({.reader = message.reader,
                            .command = CommandChoice::named(message.name),
                            .on_records = message.is_record(),
                            .skip = message.skip,
                            .times = effects.drop && trial.variant == two_messages ? 2 : 1,
                            .effects = effects});
    world.seed += effects.mutate ? trial.variant : 0;
    return scenario;
}

bool has_chance(const Description& description) {
    const auto in_any = [](const auto& list) {
        return std::ranges::any_of(list, [](const auto& item) { return has_chance(item); });
    };
    const bool is_shuffled =
        description.tag_count() > 1 &&
        std::ranges::count(description.readers, std::optional(TagOrder::random),
                           &ReaderSpec::tag_order) > 0;
    return is_shuffled || in_any(description.readers) || in_any(description.tags) ||
           in_any(description.faults) || in_any(description.timeline);
}

}  // namespace uhfsim::sweep
