#include "simulator/world/verdict/titles.hpp"
#include "simulator/world/verdict/verdict.hpp"

// The warnings and notes that only a whole run can give.
namespace uhfsim {
namespace {

using RemarkKind = Remarks::Kind;

std::string subject_of(const World& world, const Fault& fault) {
    return concat(title_of(fault, world.description().readers),
                  fault.place.empty() ? ", which an action added," : "");
}

// A test with no host may use nothing but the API, and be sound.
RemarkKind kind_for_unmet_trouble(const World& world) {
    return world.encounters().is_host_expected() ? RemarkKind::unmet_trouble
                                                 : RemarkKind::doubtful_trouble;
}

void remark_on_faults(const World& world, Remarks& remarks) {
    for (const Fault& fault : world.unfired_faults()) {
        if (fault.probability >= 1.0) {
            remarks.add(RemarkKind::unfired_fault, fault.place,
                        concat(subject_of(world, fault),
                               " never fired, so the host did not meet it; check its command, "
                               "reader, match and skip, or remove it"));
        }
    }
    for (const auto& [number, fault] : world.encounters().shortfalls()) {
        const Impact impact = world.encounters().impact_of(fault);
        const std::string subject = subject_of(world, fault);
        if (impact == Impact::no_client) {
            remarks.add(kind_for_unmet_trouble(world), fault.place,
                        concat(subject,
                               " fired only while no client was there to meet it; `clock: "
                               "{wait_for_host: true}` waits for a host that is slow to start"));
        } else if (impact == Impact::no_change) {
            remarks.add(kind_for_unmet_trouble(world), fault.place,
                        concat(subject,
                               " never changed a message; check that a split or a truncate lies "
                               "inside the message, and that no other fault hides this one"));
        } else {
            remarks.add(RemarkKind::doubtful_trouble, fault.place,
                        concat(subject,
                               " acted only in part; check that a split or a truncate lies inside "
                               "the message"));
        }
    }
}

void remark_on_client_actions(const World& world, Remarks& remarks) {
    for (const auto& [key, entry] : world.encounters().client_actions()) {
        if (entry.has_found_client) {
            continue;
        }
        const Action& action = entry.first;
        const bool needs_tcp = std::holds_alternative<action::HalfOpen>(action);
        const bool is_trouble = !std::holds_alternative<action::Send>(action);
        const std::string_view advice =
            needs_tcp ? "; it acts on TCP connections alone, and only on those that are open"
                      : "; `clock: {wait_for_host: true}` waits for a host that is slow to start";
        remarks.add(is_trouble ? kind_for_unmet_trouble(world) : RemarkKind::doubtful_trouble,
                    place_of(action),
                    concat(action_names[action.index()], " never found a client of reader \"",
                           world.reader_name(reader_of(action)), "\"",
                           entry.has_run ? advice : ", as its time has not come"));
    }
}

void warn_of_losses(const World& world, Remarks& remarks) {
    const auto warn = [&](const std::string& text) {
        remarks.add(RemarkKind::lost_output, "", text);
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

void remark_on_hosts(const World& world, Remarks& remarks) {
    // Records that went out on a serial port may have had a listener.
    if (!world.encounters().has_host_come() && world.tally().records() == 0) {
        remarks.add(RemarkKind::nothing_to_test, "", "no host ever connected or sent anything");
    }
    const Switchboard& switchboard = world.switchboard();
    for (const Switchboard::Client& client : switchboard.clients()) {
        // A cable never leaves, and the sketch behind it may not have run for long.
        const std::string why = switchboard.explain_silence(client);
        if (!why.empty() && !client.peer->is_a_host()) {
            remarks.add(RemarkKind::doubtful_line, "", why);
        }
    }
}

}  // namespace

Remarks remarks_so_far(const World& world) {
    Remarks remarks = world.remarks();
    remark_on_faults(world, remarks);
    remark_on_client_actions(world, remarks);
    warn_of_losses(world, remarks);
    remark_on_hosts(world, remarks);
    return remarks;
}

}  // namespace uhfsim
