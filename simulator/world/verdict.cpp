#include "simulator/world/verdict.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t recent_events = 10;
constexpr std::size_t longest_excerpt = 32;

std::string command_title(Byte opcode) {
    for (const Framing framing : {Framing::a0, Framing::vi83}) {
        if (const auto forms = commands_of(framing).forms(opcode); !forms.empty()) {
            return concat("command ", HexByte{opcode}, " (", forms.back().name, ")");
        }
    }
    return concat("command ", HexByte{opcode});
}

std::string bounds_of(const CountExpectation& expectation) {
    if (expectation.min == expectation.max) {
        return concat("exactly ", count_of(expectation.min, "time"));
    }
    if (expectation.max == UINT64_MAX) {
        return concat("at least ", count_of(expectation.min, "time"));
    }
    const std::string most = count_of(expectation.max, "time");
    return expectation.min == 0 ? concat("at most ", most) : concat(expectation.min, " to ", most);
}

void judge(const World& world, const CountExpectation& expectation,
           std::vector<Finding>& findings) {
    const std::string where =
        expectation.reader ? concat(" to \"", world.reader_name(expectation.reader), "\"") : "";
    Finding& finding = findings.emplace_back(Finding{concat(
        command_title(expectation.command), " is sent", where, " ", bounds_of(expectation))});
    const std::uint64_t count = world.tally().requests(expectation.reader, expectation.command);
    if (count < expectation.min || count > expectation.max) {
        finding.happened = concat("it was sent ", count_of(count, "time"));
    }
}

void judge(const World& world, const TagExpectation& expectation, std::vector<Finding>& findings) {
    const auto indexes = world.tags().named(expectation.tag);
    for (const TagCheck& check : expectation.checks) {
        Finding& finding = findings.emplace_back(Finding{
            concat("tag \"", expectation.tag, "\" ends with ", check.key, " ", check.wanted)});
        std::size_t failures = 0;
        for (const TagIndex index : indexes) {
            const Tag& tag = world.tags()[index];
            const std::string actual = check.actual(tag);
            if (actual != check.wanted && failures++ == 0) {
                finding.happened = concat("the ", check.key, " of \"", tag.name, "\" is ", actual);
            }
        }
        if (indexes.empty()) {
            finding.happened = "the tag has been removed, or was never added";
        } else if (failures > 1) {
            finding.happened += concat(", and ", failures - 1, " more of its group differ");
        }
    }
}

}  // namespace

std::vector<Finding> judge_expectations(const World& world,
                                        std::span<const Expectation> expectations) {
    std::vector<Finding> findings;
    for (const Expectation& expectation : expectations) {
        std::visit([&](const auto& kind) { judge(world, kind, findings); }, expectation);
    }
    return findings;
}

std::vector<Finding> judge_strictly(const World& world) {
    std::vector<Finding> findings;
    for (std::size_t index = 0; index < misuse_names.size(); ++index) {
        Finding& finding = findings.emplace_back(
            Finding{concat("the host sends no ", misuse_names[index], " (--strict)")});
        const Tally::Offence& offence = world.tally().offence(static_cast<Misuse>(index));
        if (offence.count > 0) {
            finding.happened = concat(
                "it did so ", count_of(offence.count, "time"), ", first with ",
                to_spaced_hex(slice(offence.first_bytes, 0, longest_excerpt)),
                offence.first_bytes.size() > longest_excerpt ? " ...: " : ": ", offence.first_why);
        }
    }
    return findings;
}

std::string recent_traffic(const World& world) {
    std::vector<Event> events;
    world.journal().for_each_after(0, [&](const Event& event) {
        if (!event.bytes.empty() || !event.why.empty()) {
            events.push_back(event);
        }
    });
    std::string text;
    for (const Event& event : std::span(events).last(std::min(events.size(), recent_events))) {
        text += concat("  ", format_event(event, world.reader_name(event.reader)), "\n");
    }
    return text.empty() ? "  none\n" : text;
}

}  // namespace uhfsim
