#include "tests/support/rig.hpp"

#include <numeric>

#include "protocol/hex.hpp"
#include "simulator/scenario/scenario.hpp"

namespace uhfsim::test {
namespace {

Description manual(std::string_view scenario) {
    Description description = load_scenario(scenario, "test").world;
    description.clock.manual = true;
    return description;
}

std::vector<ReaderIndex> all_readers(const World& world) {
    std::vector<ReaderIndex> readers(world.readers().size());
    std::iota(readers.begin(), readers.end(), 0);
    return readers;
}

std::vector<Action> actions_for(const World& world, std::string_view text) {
    return read_actions(parse_yaml(text, "test"), world.description().readers);
}

}  // namespace

Bytes hex(std::string_view text) {
    const ParsedHex parsed = parse_hex(text);
    if (parsed.problem) {
        FAIL(parsed.problem->cause);
    }
    return parsed.bytes;
}

std::string repeat(std::string_view text, std::size_t times) {
    std::string repeated;
    for (std::size_t index = 0; index < times; ++index) {
        repeated += concat(index == 0 ? "" : " ", text);
    }
    return repeated;
}

Rig::Rig(std::string_view scenario)
    : world(manual(scenario), calendar_start), host(world, all_readers(world)) {
    world.run_until({});
}

std::string Rig::send(std::string_view request) {
    host.send(hex(request));
    return to_spaced_hex(host.take_received());
}

std::string Rig::act(std::string_view actions) {
    std::vector<Action> list = actions_for(world, actions);
    REQUIRE(world.admit(list).value_or("").empty());
    ActionRun run(world, std::move(list));
    while (!run.proceed()) {
    }
    return to_spaced_hex(host.take_received());
}

void Rig::exchange(std::string_view request, std::string_view reply) {
    INFO("request: " << request);
    CHECK(send(request) == to_spaced_hex(hex(reply)));
}

std::string Rig::refusal(std::string_view actions) const {
    try {
        std::vector<Action> list = actions_for(world, actions);
        return world.admit(list).value_or("");
    } catch (const InputError& error) {
        return error.what();
    }
}

std::string Rig::why() const {
    std::string latest;
    world.journal().for_each_after(0, [&](const Event& event) {
        if (!event.why.empty()) {
            latest = event.why;
        }
    });
    return latest;
}

std::vector<std::string> Rig::trace(EventKind kind) const {
    std::vector<std::string> lines;
    world.journal().for_each_after(0, [&](const Event& event) {
        if (event.kind == kind) {
            lines.push_back(format_event(event, world.reader_name(event.reader)));
        }
    });
    return lines;
}

std::size_t Rig::count(EventKind kind, std::string_view name) const {
    std::size_t found = 0;
    world.journal().for_each_after(
        0, [&](const Event& event) { found += event.kind == kind && event.name == name ? 1 : 0; });
    return found;
}

std::vector<std::string> Rig::wiegand() const {
    std::vector<std::string> cards;
    world.journal().for_each_after(0, [&](const Event& event) {
        if (event.kind == EventKind::wiegand) {
            cards.emplace_back(event.detail);
        }
    });
    return cards;
}

const Tag& Rig::tag(const std::string& name) const {
    REQUIRE(world.tags().has_tag(name));
    return world.tags()[world.tags().named(name).front()];
}

Vi83Rig::Vi83Rig(bool addressed, std::string_view rest, std::string_view section,
                 std::string_view dialect)
    : Rig(concat("readers: [{dialect: ", dialect, ", ", dialect,
                 ": {addressed: ", addressed ? "true, " : "false, ", section, "}}]\n", rest)),
      addressed_(addressed) {}

std::string Vi83Rig::frame(std::string_view head, std::string_view body) const {
    Bytes bytes = hex(concat(head, " 00 ", body, " 00"));
    if (addressed_) {
        bytes.insert(bytes.begin() + 3, 0x01);
    }
    bytes[1] = static_cast<Byte>(bytes.size() - 2);
    bytes.back() = static_cast<Byte>(-std::accumulate(bytes.begin(), bytes.end(), 0));
    return to_spaced_hex(bytes);
}

void Vi83Rig::ok(std::string_view request, std::string_view reply_data) {
    exchange(frame("40", request), frame("F0", concat(request.substr(0, 2), " ", reply_data)));
}

void Vi83Rig::fails(std::string_view request, std::string_view error) {
    exchange(frame("40", request), frame("F4", concat(request.substr(0, 2), " ", error)));
}

}  // namespace uhfsim::test
