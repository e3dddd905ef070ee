#include "simulator/world/verdict/verdict.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t recent_events = 10;
constexpr std::size_t longest_excerpt = 32;

// By the name that the reader, or else the first reader that has it, knows it by.
std::string command_title(const World& world, std::optional<ReaderIndex> reader,
                          const CommandChoice& command) {
    if (!command.name.empty()) {
        return concat("command ", command.name);
    }
    const Byte opcode = command.opcode;
    for (const Dialect* dialect : dialects_of(world.description().readers, reader)) {
        if (const auto forms = dialect->commands.forms(opcode); !forms.empty()) {
            const bool has_two_names = forms.front().name != forms.back().name;
            return concat("command ", HexByte{opcode}, " (",
                          has_two_names ? concat(forms.front().name, " or ") : "",
                          forms.back().name, ")");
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

void judge_one(const World& world, const CountExpectation& expectation,
               std::vector<Finding>& findings) {
    const std::string where =
        expectation.reader ? concat(" to \"", world.reader_name(expectation.reader), "\"") : "";
    Finding& finding = findings.emplace_back(
        Finding{concat(command_title(world, expectation.reader, expectation.command), " is sent",
                       where, " ", bounds_of(expectation))});
    const std::uint64_t count = world.tally().requests(expectation.reader, expectation.command);
    if (count < expectation.min || count > expectation.max) {
        finding.happened = concat("it was sent ", count_of(count, "time"));
    }
}

void judge_one(const World& world, const TagExpectation& expectation,
               std::vector<Finding>& findings) {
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

// A frame that is partial now would be dropped at the end.
Tally::Offence offence_so_far(const World& world, Misuse misuse) {
    Tally::Offence offence = world.tally().offence(misuse);
    for (const Switchboard::Client& client : world.switchboard().clients()) {
        const ByteView partial = client.decoder.partial();
        if (misuse == Misuse::partial_frame && !partial.empty() && offence.count++ == 0) {
            offence.first_bytes = copy_of(partial);
            offence.first_why = "the rest of the frame has not come";
        }
    }
    return offence;
}

Finding judge_misuse(const World& world, std::size_t misuse) {
    Finding finding{concat("the host sends no ", misuse_names[misuse], " (--strict)")};
    const Tally::Offence offence = offence_so_far(world, static_cast<Misuse>(misuse));
    if (offence.count > 0) {
        finding.happened = concat("it did so ", count_of(offence.count, "time"), ", first with ",
                                  to_spaced_hex(slice(offence.first_bytes, 0, longest_excerpt)),
                                  offence.first_bytes.size() > longest_excerpt ? " ...: " : ": ",
                                  offence.first_why);
    }
    return finding;
}

std::string fault_title(const World& world, const Fault& fault) {
    const std::string_view others = fault.on_records ? "records" : "any command";
    return concat(
        "the fault \"", fault.name.empty() ? fault.effects.names() : fault.name, "\" on ",
        fault.command ? command_title(world, fault.reader, *fault.command) : std::string(others),
        fault.place.empty() ? ", which an action added," : "");
}

void warn_of_losses(const World& world, Remarks& warnings) {
    const auto warn = [&](const std::string& text) {
        warnings.add(Remarks::Kind::lost_output, "", text);
    };
    const Tally& tally = world.tally();
    if (const std::uint64_t count = tally.losses(Loss::unread)) {
        warn(concat("output was dropped because a client did not read it (",
                    count_of(count, "message"),
                    "); keep reading meanwhile, or advance the clock in smaller steps"));
    }
    const bool has_waiting = std::ranges::any_of(
        world.switchboard().clients(), [](const auto& client) { return !client.outbox.empty(); });
    if (world.description().clock.manual && (has_waiting || tally.losses(Loss::not_yet_due) > 0)) {
        warn(
            "output still waits for the manual clock, so the host never got it; `advance` the "
            "clock, or use a real one");
    }
    if (tally.losses(Loss::not_disconnected) > 0) {
        warn(
            "a disconnect left a pty connected; give the pty a symlink, with --pty-link PATH or "
            "`links: {pty: PATH}`");
    }
}

}  // namespace

std::vector<Finding> judge(const World& world, bool is_strict) {
    std::vector<Finding> findings;
    for (const Expectation& expectation : world.description().expectations) {
        std::visit([&](const auto& kind) { judge_one(world, kind, findings); }, expectation);
    }
    for (std::size_t misuse = 0; is_strict && misuse < misuse_names.size(); ++misuse) {
        findings.push_back(judge_misuse(world, misuse));
    }
    return findings;
}

Remarks remarks_so_far(const World& world) {
    Remarks warnings = world.remarks();
    for (const Fault& fault : world.unfired_faults()) {
        warnings.add(Remarks::Kind::unfired_fault, fault.place,
                     concat(fault_title(world, fault),
                            " never fired, so the host did not meet it; check its command, reader, "
                            "match and skip, or remove it"));
    }
    warn_of_losses(world, warnings);
    return warnings;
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
