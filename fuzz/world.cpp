// Sequences of commands, actions and time against a whole world.

#include "fuzz/properties.hpp"
#include "fuzz/requests.hpp"
#include "protocol/a0/dialect.hpp"
#include "protocol/vi83/dialect.hpp"
#include "simulator/firmware/a0/device.hpp"
#include "simulator/firmware/vf747/device.hpp"
#include "simulator/firmware/vi83/device.hpp"

namespace uhfsim::fuzz {
namespace {

constexpr int most_steps = 48;

// Every choice and flag is the input's to set, so that a short input can start in any mode.
void vary(FuzzedDataProvider& input, ParameterTable table, std::span<Byte> eeprom) {
    for (const Parameter* parameter : table) {
        Byte& stored = eeprom[parameter->address];
        if (parameter->kind == Parameter::Kind::flag && input.ConsumeBool()) {
            stored ^= parameter->on ^ parameter->off;
        } else if (parameter->kind == Parameter::Kind::choice) {
            const std::size_t last = parameter->choices.size() - 1;
            stored = parameter->choices[input.ConsumeIntegralInRange<std::size_t>(0, last)].value;
        }
    }
}

Description varied_world(FuzzedDataProvider& input) {
    Description world = crowded_world();
    auto& door = world.readers.front().dialects;
    auto first = std::make_shared<a0::Config>(static_cast<const a0::Config&>(*door[0]));
    auto second = std::make_shared<vi83::Config>(static_cast<const vi83::Config&>(*door[1]));
    first->record = input.PickValueInArray(a0::record_layouts);
    first->record_antenna_zero = input.ConsumeBool();
    vary(input, a0::setting::all, first->eeprom);
    vary(input, vi83::setting::all, second->eeprom);
    door = {first, second};
    auto& gate = world.readers[reader_with(vf747::plain)].dialects.front();
    auto third = std::make_shared<vf747::Config>(static_cast<const vf747::Config&>(*gate));
    vary(input, vf747::setting::basic.subspan(1), third->blocks.basic);
    vary(input, vf747::setting::automatic, third->blocks.automatic);
    vf747::setting::report_condition.store(third->blocks.automatic,
                                           input.ConsumeIntegralInRange(0, 4));
    gate = third;
    return world;
}

Fault make_fault(FuzzedDataProvider& input) {
    const auto small = [&] { return input.ConsumeIntegralInRange<std::size_t>(1, 20); };
    Fault fault{.on_records = input.ConsumeBool(), .times = small(), .probability = 0.9};
    const std::array<Effects, 11> effects{{
        {.drop = Drop::reply},
        {.reply = Bytes(small(), 0x55)},
        {.mutate = true},
        {.corrupt = input.ConsumeBool() ? Corruption::bit : Corruption::checksum},
        {.truncate = small()},
        {.prepend = Bytes(small()), .append = Bytes(small())},
        {.duplicate = true},
        {.split = Split{small(), std::chrono::milliseconds(small())}},
        {.delay = std::chrono::milliseconds(small()), .disconnect = input.ConsumeBool()},
        {.error = low_byte(small())},
        {.tear = small() - 1},
    }};
    fault.effects = input.PickValueInArray(effects);
    fault.on_records = fault.on_records && !fault.effects.error && !fault.effects.tear;
    return fault;
}

// What a failed command must leave as it was, beside the tags.
Bytes settings_of(const Reader& reader) {
    Bytes bytes{reader.board().relays.closed(), low_byte(reader.board().baud / 600)};
    const auto add = [&](ByteView part) { bytes.insert(bytes.end(), part.begin(), part.end()); };
    for (const auto& firmware : reader.firmwares()) {
        for (const SettingsView& view : firmware->settings(reader.board())) {
            add(view.stored);
        }
        const auto config = firmware->config();
        if (const auto* stores = dynamic_cast<const vi83::Config*>(config.get())) {
            add(stores->network.mac);
            add(bytes_of(concat(stores->clock_offset.count(), " ", stores->records.size())));
            std::ranges::for_each(stores->whitelist.ids(), add);
        }
    }
    return bytes;
}

class Player {
public:
    explicit Player(FuzzedDataProvider& input)
        : input_(input), world_(varied_world(input), calendar_start) {
        for (const Reader& reader : world_.readers()) {
            clients_.emplace_back(world_, std::vector{reader.board().reader});
        }
    }

    void play() {
        const bool checks_round_trip = input_.ConsumeIntegralInRange(0, 3) == 0;
        for (int step = 0; step < most_steps && input_.remaining_bytes() > 0; ++step) {
            const auto choice =
                input_.ConsumeIntegralInRange<std::size_t>(0, framings().size() + 1);
            if (choice < framings().size()) {
                send_command(framings()[choice]);
            } else {
                apply(make_action());
            }
        }
        // It costs more than all the steps together.
        if (checks_round_trip) {
            require_round_trip(world_, false);
        }
    }

private:
    void send_command(Framing framing) {
        LocalClient& client = clients_[reader_with(framing)];
        const Reader& reader = world_.readers()[reader_with(framing)];
        const std::vector<Tag> tags = tags_of(world_);
        const Bytes settings = settings_of(reader);
        const Bytes request = choose_request(input_, framing, tags);
        if (client.is_hung_up()) {
            client.reconnect();
        }
        // A reader that is reading may refuse nearly everything, so hosts stop it first.
        if (!framing.has_address && !reader.firmwares().back()->only_answers() &&
            input_.ConsumeBool()) {
            client.send(std::array<Byte, 5>{0x40, 0x03, 0x0F, 0x00, 0xAE});
        }
        client.clear_received();
        client.send(request);
        const ByteView reply = client.received();

        const std::vector<Tag> new_tags = tags_of(world_);
        require_permanence(tags, new_tags);
        const bool may_be_for_another = framing.has_address && request[address_offset] != 0;
        if (has_had_faults_ || (reply.empty() && may_be_for_another)) {
            return;
        }
        require_answers(framing, request, reply);
        const bool may_stop_halfway =
            framing != a0::framing &&
            vi83::Opcode{request[opcode_offset]} == vi83::Opcode::write_bytewise_6b;
        if (tells_of_failure(request, reply) && !may_stop_halfway) {
            require(new_tags == tags && settings_of(reader) == settings,
                    "a failed command changes nothing");
        }
    }

    Action make_action() {
        const auto reader = input_.ConsumeIntegralInRange<ReaderIndex>(0, 2);
        const auto antenna = input_.ConsumeIntegralInRange<Byte>(1, antenna_count);
        const std::vector<TagSpec>& specs = crowded_world().tags;
        TagSpec spec = specs[input_.ConsumeIntegralInRange<std::size_t>(0, specs.size() - 1)];
        const std::string name = input_.ConsumeBool() ? spec.name_of(0) : spec.tag.name;
        switch (input_.ConsumeIntegralInRange(0, 10)) {
            case 0:
                return action::Move{name, {{reader, antenna}}};
            case 1:
                return action::Move{name, {}};
            case 2:
                spec.tag.name = "";
                spec.count =
                    spec.count ? input_.PickValueInArray<std::size_t>({2, 9, 110}) : spec.count;
                spec.tag.places = {{reader, antenna}};
                return action::AddTag{spec};
            case 3:
                return action::RemoveTag{name};
            case 4:
                return action::Trigger{reader, input_.ConsumeBool()};
            case 5:
                return action::Antennas{
                    reader, input_.ConsumeIntegralInRange<AntennaMask>(0, all_antennas)};
            case 6:
                return action::PowerCycle{reader};
            case 7:
                has_had_faults_ = true;
                return action::AddFault{make_fault(input_)};
            case 8:
                has_had_faults_ = false;
                return action::Reset{};
            default:
                return action::Advance{
                    std::chrono::milliseconds(input_.PickValueInArray({5, 100, 1100}))};
        }
    }

    void apply(Action action) {
        constexpr std::size_t most_tags = 130;
        std::vector<Action> actions{std::move(action)};
        const bool is_too_crowded = world_.tags().size() > most_tags &&
                                    std::holds_alternative<action::AddTag>(actions.front());
        if (!is_too_crowded && !world_.admit(actions)) {
            run_briefly(ActionRun(world_, std::move(actions)));
        }
    }

    FuzzedDataProvider& input_;
    World world_;
    std::deque<LocalClient> clients_;
    bool has_had_faults_ = false;
};

}  // namespace
}  // namespace uhfsim::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    FuzzedDataProvider input(data, size);
    uhfsim::fuzz::Player(input).play();
    return 0;
}
