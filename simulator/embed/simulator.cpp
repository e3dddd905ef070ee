#include <deque>
#include <uhfsim/uhfsim.hpp>

#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/reader_names.hpp"
#include "simulator/scenario/scenario.hpp"
#include "simulator/scenario/write.hpp"
#include "simulator/world/link_plan.hpp"
#include "simulator/world/verdict/verdict.hpp"
#include "simulator/world/wire/local_client.hpp"

namespace uhfsim {
namespace {

template <typename Work>
auto with_public_errors(Work work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw Error(error.what());
    }
}

Description with_manual_clock(Description description) {
    description.clock.manual = true;
    description.clock.speed = 1.0;
    return description;
}

// A reader has one cable: its first link that has a name, or else its first.
std::map<std::size_t, std::vector<ReaderIndex>> readers_by_cable(
    std::span<const ReaderSpec> readers) {
    const std::vector<PlannedLink> plan = plan_links(readers);
    std::map<ReaderIndex, std::size_t> cables;
    for (const bool wants_name : {true, false}) {
        for (std::size_t link = 0; link < plan.size(); ++link) {
            for (const ReaderIndex reader : plan[link].readers) {
                if (plan[link].is_named == wants_name) {
                    cables.try_emplace(reader, link);
                }
            }
        }
    }
    std::map<std::size_t, std::vector<ReaderIndex>> groups;
    for (const auto& [reader, cable] : cables) {
        groups[cable].push_back(reader);
    }
    return groups;
}

}  // namespace

class __attribute__((visibility("hidden"))) Simulator::Parts {
public:
    explicit Parts(Scenario scenario)
        : world(with_manual_clock(std::move(scenario.world)), calendar_start),
          names_(world.description().readers) {
        cable_of_.resize(world.readers().size());
        for (const auto& [link, readers] : readers_by_cable(names_.specs())) {
            LocalClient& cable = cables_.emplace_back(world, readers);
            for (const ReaderIndex reader : readers) {
                cable_of_[reader] = &cable;
            }
        }
        // Plugging the cables in is not the host's doing.
        taken_seq = world.journal().last_seq();
        run({});
    }

    LocalClient& cable(const std::string& reader) {
        const auto index = reader.empty() ? ReaderIndex{0} : names_.find(reader);
        if (!index) {
            throw Error(names_.explain_unknown(reader));
        }
        return *cable_of_[*index];
    }

    void run(std::vector<Action> actions) {
        if (const Objection objection = world.admit(actions)) {
            throw Error(*objection);
        }
        ActionRun run(world, std::move(actions));
        while (!run.proceed()) {
            plug_all_in_again();
        }
    }

    void run_until(Micros time) {
        for (bool has_arrived = false; !has_arrived;) {
            has_arrived = world.run_until(time);
            plug_all_in_again();
        }
    }

    // A host in the process has no port to reopen after a disconnect.
    static void plug_in_again(LocalClient& cable) {
        if (cable.is_hung_up()) {
            cable.reconnect();
        }
    }

    static void feed(LocalClient& client, ByteView bytes) {
        plug_in_again(client);
        client.send(bytes);
        plug_in_again(client);
    }

    static Bytes take(LocalClient& client) {
        if (client.received().empty()) {
            client.listen();
        }
        return client.take_received();
    }

    // Records that nobody takes from a cable would only pile up there.
    void mute_cables_with_ports() {
        for (LocalClient& cable : cables_) {
            cable.set_gets_records(std::ranges::none_of(
                ports, [&](const auto& port) { return port.second.bus() == cable.bus(); }));
        }
    }

    void note_wrong_baud(const LocalClient& port) {
        for (const ReaderIndex index : world.switchboard().bus(port.bus()).spec.readers) {
            if (const Reader& reader = world.readers()[index]; !reader.understands(port.baud())) {
                world.remarks().add(Remarks::Kind::doubtful_line, "",
                                    concat("the sketch's port is at ", port.baud().value_or(0),
                                           " baud, but reader \"", reader.name(), "\" is at ",
                                           reader.board().baud, " and has check_baud"));
            }
        }
    }

    World world;
    std::map<std::size_t, LocalClient> ports;
    std::size_t last_handle = 0;
    std::uint64_t taken_seq = 0;

private:
    void plug_all_in_again() {
        std::ranges::for_each(cables_, plug_in_again);
        for (auto& [handle, port] : ports) {
            plug_in_again(port);
        }
    }

    ReaderNames names_;
    std::deque<LocalClient> cables_;
    std::vector<LocalClient*> cable_of_;
};

Simulator::Simulator(std::unique_ptr<Parts> parts) : parts_(std::move(parts)) {}
Simulator::Simulator(Simulator&& other) noexcept = default;
Simulator& Simulator::operator=(Simulator&& other) noexcept = default;
Simulator::~Simulator() = default;

Simulator Simulator::from_text(const std::string& scenario) {
    return Simulator(std::make_unique<Parts>(
        with_public_errors([&] { return load_scenario(scenario, "scenario"); })));
}

Simulator Simulator::from_file(const std::string& path) {
    return Simulator(
        std::make_unique<Parts>(with_public_errors([&] { return load_scenario_file(path); })));
}

void Simulator::feed(const std::uint8_t* bytes, std::size_t size, const std::string& reader) {
    Parts::feed(parts_->cable(reader), {bytes, size});
}

void Simulator::feed(const std::vector<std::uint8_t>& bytes, const std::string& reader) {
    feed(bytes.data(), bytes.size(), reader);
}

std::vector<std::uint8_t> Simulator::take_bytes(const std::string& reader) {
    return Parts::take(parts_->cable(reader));
}

std::size_t Simulator::open_port(const std::string& reader) {
    const BusId bus = parts_->cable(reader).bus();
    parts_->ports.try_emplace(++parts_->last_handle, parts_->world, bus);
    parts_->mute_cables_with_ports();
    return parts_->last_handle;
}

void Simulator::set_port_baud(std::size_t handle, unsigned baud) {
    parts_->ports.at(handle).set_baud(baud);
}

void Simulator::close_port(std::size_t handle) {
    // A sketch that only listens has had no other chance of this note.
    parts_->note_wrong_baud(parts_->ports.at(handle));
    parts_->ports.erase(handle);
    parts_->mute_cables_with_ports();
}

void Simulator::feed_port(std::size_t handle, const std::uint8_t* bytes, std::size_t size) {
    LocalClient& port = parts_->ports.at(handle);
    parts_->note_wrong_baud(port);
    Parts::feed(port, {bytes, size});
}

std::vector<std::uint8_t> Simulator::take_from_port(std::size_t handle) {
    return Parts::take(parts_->ports.at(handle));
}

void Simulator::add_note(const std::string& text) {
    parts_->world.remarks().add(Remarks::Kind::doubtful_line, "", text);
}

std::chrono::microseconds Simulator::now() const {
    return parts_->world.now();
}

void Simulator::pass(std::chrono::microseconds duration) {
    // Only an action is checked against the limits of time.
    if (duration < Micros::zero() || duration > longest_duration - now()) {
        advance(duration);
    } else {
        parts_->run_until(now() + duration);
    }
}

void Simulator::advance(std::chrono::microseconds duration) {
    if (duration < Micros::zero() || duration > longest_duration) {
        throw Error(
            concat("advance: wanted a duration from 0s to ", format_duration(longest_duration)));
    }
    parts_->run({action::Advance{duration}});
}

void Simulator::apply(const std::string& actions) {
    with_public_errors([&] {
        const Document document = parse_yaml(actions, "actions");
        parts_->run(read_actions(document, parts_->world.description().readers));
        parts_->world.remarks().add(document.remarks());
    });
}

std::vector<Simulator::Event> Simulator::take_events() {
    const World& world = parts_->world;
    std::vector<Event> events;
    world.journal().for_each_after(parts_->taken_seq, [&](const uhfsim::Event& event) {
        const bool is_wiegand = event.kind == EventKind::wiegand;
        events.push_back({
            .seq = event.seq,
            .time = event.time,
            .reader = event.reader ? concat(world.reader_name(event.reader)) : "",
            .kind = concat(event.kind_name()),
            .command = event.command ? concat(HexByte{*event.command}) : "",
            .name = concat(event.name),
            .bytes = copy_of(event.bytes),
            .bits = concat(is_wiegand ? event.detail : ""),
            .detail = concat(is_wiegand || !event.tag.empty() ? event.tag : event.detail),
            .why = concat(event.why),
        });
    });
    parts_->taken_seq = world.journal().last_seq();
    return events;
}

std::vector<std::string> Simulator::warnings() const {
    return remarks_so_far(parts_->world).lines(Level::warning);
}

std::vector<std::string> Simulator::notes() const {
    return remarks_so_far(parts_->world).lines(Level::note);
}

std::string Simulator::state() const {
    return state_as_json(parts_->world.describe());
}

}  // namespace uhfsim
