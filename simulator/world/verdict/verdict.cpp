#include "simulator/world/verdict/verdict.hpp"

#include "simulator/world/verdict/titles.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t longest_excerpt = 32;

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

std::string subject_of(const World& world, const CountExpectation& expectation) {
    const std::string reader = concat("\"", world.reader_name(expectation.reader), "\"");
    const bool has_match = !expectation.match.empty();
    if (expectation.on_records) {
        return concat("a record", has_match ? " of an ID with " : "", Hex{expectation.match},
                      " reaches a client", expectation.reader ? " from " + reader : "");
    }
    return concat(title_of(expectation.command, world.description().readers, expectation.reader),
                  has_match ? " with " : "", Hex{expectation.match}, " is sent",
                  expectation.reader ? " to " + reader : "");
}

// `progress` is the watchlist's.
void judge_one(const World& world, const CountExpectation& expectation, std::uint64_t progress,
               std::vector<Finding>& findings) {
    Finding& finding = findings.emplace_back(
        Finding{concat(subject_of(world, expectation), " ", bounds_of(expectation))});
    const std::uint64_t count =
        Watchlist::follows(expectation)
            ? progress
            : world.tally().requests(expectation.reader, expectation.command);
    if (count < expectation.min || count > expectation.max) {
        finding.happened = concat("it was sent ", count_of(count, "time"));
    }
}

void judge_one(const World& world, const OrderExpectation& order, std::uint64_t progress,
               std::vector<Finding>& findings) {
    std::string list;
    for (const CommandChoice& command : order.commands) {
        list += concat(list.empty() ? "" : ", ", command.text());
    }
    const std::string where =
        order.reader ? concat(" to \"", world.reader_name(order.reader), "\"") : "";
    Finding& finding = findings.emplace_back(
        Finding{concat("the commands ", list, " are sent", where, " in order")});
    if (progress == order.commands.size()) {
        return;
    }
    const std::string missing = order.commands[progress].text();
    finding.happened = progress == 0 ? concat(missing, " was never sent")
                                     : concat("the order held for ", count_of(progress, "command"),
                                              ", and then no ", missing, " came");
}

void judge_one(const World& world, const TagExpectation& expectation, std::uint64_t /*progress*/,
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

}  // namespace

std::vector<Finding> judge(const World& world, bool is_strict) {
    std::vector<Finding> findings;
    const std::vector<Expectation>& expectations = world.description().expectations;
    for (std::size_t index = 0; index < expectations.size(); ++index) {
        const std::uint64_t progress = world.tally().watchlist().progress(index);
        std::visit([&](const auto& kind) { judge_one(world, kind, progress, findings); },
                   expectations[index]);
    }
    for (std::size_t misuse = 0; is_strict && misuse < misuse_names.size(); ++misuse) {
        findings.push_back(judge_misuse(world, misuse));
    }
    return findings;
}

}  // namespace uhfsim
