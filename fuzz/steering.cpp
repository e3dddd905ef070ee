#include "fuzz/steering.hpp"

#include "fuzz/properties.hpp"
#include "simulator/firmware/a0/device.hpp"
#include "simulator/firmware/uhf18/firmware.hpp"
#include "simulator/firmware/uhf288/device.hpp"
#include "simulator/firmware/vf747/device.hpp"
#include "simulator/firmware/vi83/device.hpp"

namespace uhfsim::fuzz {
namespace {

// Every choice and flag is the input's to set, so that a short input can start in any mode.
void vary(FuzzedDataProvider& input, ParameterTable table, std::span<Byte> eeprom) {
    for (const Parameter* parameter : table) {
        Byte& stored = eeprom[parameter->address];
        if (parameter->kind == Parameter::Kind::flag && input.ConsumeBool()) {
            stored ^= parameter->on ^ parameter->off;
        } else if (parameter->kind == Parameter::Kind::choice) {
            const std::size_t last = parameter->choices.size() - 1;
            parameter->store(
                eeprom,
                parameter->choices[input.ConsumeIntegralInRange<std::size_t>(0, last)].value);
        }
    }
}

// A reader that is reading refuses most commands, so only some start so.
template <typename Config>
void vary_family(FuzzedDataProvider& input, ParameterTable table, ReaderSpec& reader) {
    if (!input.ConsumeBool()) {
        return;
    }
    auto config = std::make_shared<Config>(static_cast<const Config&>(*reader.dialects.front()));
    vary(input, table, config->eeprom);
    config->closing_frame = input.ConsumeBool();
    config->agree_with_baud(reader.baud);
    reader.dialects = {config};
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
        {.delay = TimeRange(std::chrono::milliseconds(small())), .disconnect = input.ConsumeBool()},
        {.error = low_byte(small())},
        {.tear = small() - 1},
    }};
    fault.effects = input.PickValueInArray(effects);
    fault.on_records = fault.on_records && !fault.effects.error && !fault.effects.tear;
    fault.name = input.ConsumeBool() ? "named" : "";
    fault.match = input.ConsumeBool() ? Bytes{0x30} : Bytes{};
    return fault;
}

TagChange make_change(FuzzedDataProvider& input) {
    const Bytes words(bytes_per_word * input.ConsumeIntegralInRange<std::size_t>(1, 9), 0x30);
    static const std::array<TagChange, 5> plain{{
        {.min_power = 10, .min_write_power = 200},
        {.min_power = 0, .read_rate = 0.5, .miss_run = 3.0},
        {.protection = std::set<std::size_t>{1}},
        {.locks = {{Area::user, Lock::perma_locked}, {Area::epc, Lock::open}}, .eas = true},
        {.read_protected = false, .killed = true},
    }};
    switch (input.ConsumeIntegralInRange(0, 4)) {
        case 0:
            return {.epc = IdSeries{words}};
        case 1:
            return {.user = words};
        case 2:
            return {.id = words};
        case 3:
            return {.data = {{words.size(), words}}};
        default:
            return input.PickValueInArray(plain);
    }
}

Action choose_tag_action(FuzzedDataProvider& input, Place place) {
    const std::vector<TagSpec>& specs = crowded_world().tags;
    const TagSpec& spec = specs[input.ConsumeIntegralInRange<std::size_t>(0, specs.size() - 1)];
    const std::string name = input.ConsumeBool() ? spec.name_of(0) : spec.tag.name;
    switch (input.ConsumeIntegralInRange(0, 4)) {
        case 0:
            return action::Move{name, {place}};
        case 1:
            return action::Move{name, {}};
        case 2:
            return action::RemoveTag{name};
        case 3:
            return action::SetTag{name, make_change(input)};
        default:
            break;
    }
    action::AddTag add{spec};
    add.spec.tag.name = "";
    add.spec.tag.places = {place};
    if (spec.count) {
        add.spec.count = input.PickValueInArray<std::size_t>({2, 9, 110});
    }
    return add;
}

// One that is no choice or flag is set to what it was at first.
Action choose_setting(FuzzedDataProvider& input, ReaderIndex reader) {
    const auto pick = [&](const auto& list) {
        return list[input.ConsumeIntegralInRange<std::size_t>(0, list.size() - 1)];
    };
    const auto config = pick(crowded_world().readers[reader].dialects);
    SettingsView block = pick(config->make_firmware()->settings({}));
    const Parameter* const parameter = pick(block.table);
    vary(input, {&parameter, 1}, block.stored);
    return action::Configure{reader, config->framing().dialect, {{parameter, block.stored}}};
}

Action choose_trouble(FuzzedDataProvider& input, ReaderIndex reader) {
    const Micros outage = std::chrono::milliseconds(input.PickValueInArray({0, 50}));
    switch (input.ConsumeIntegralInRange(0, 5)) {
        case 0:
            return action::PowerCycle{reader, outage};
        case 1:
            return action::Disconnect{reader, outage};
        case 2:
            return action::HalfOpen{reader};
        case 3:
            return action::Send{reader, Bytes{0xFF}};
        case 4:
            return action::RemoveFault{"named"};
        default:
            return action::AddFault{make_fault(input)};
    }
}

}  // namespace

Description varied_world(FuzzedDataProvider& input, const Description& base) {
    Description world = base;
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
    vary_family<uhf18::Config>(input, uhf18::setting::all,
                               world.readers[reader_with(uhf18::framing)]);
    vary_family<uhf288::Config>(input, uhf288::setting::all,
                                world.readers[reader_with(uhf288::framing)]);
    for (ReaderSpec& reader : world.readers) {
        reader.tag_order = input.PickValueInArray({TagOrder::scenario, TagOrder::random});
        reader.reads_per_second = input.PickValueInArray({0.0, 0.0, 20.0});
        reader.stray_rate = input.PickValueInArray({0.0, 0.0, 0.5});
    }
    return world;
}

Action choose_action(FuzzedDataProvider& input) {
    const auto last_reader = static_cast<ReaderIndex>(crowded_world().readers.size() - 1);
    const auto reader = input.ConsumeIntegralInRange<ReaderIndex>(0, last_reader);
    switch (input.ConsumeIntegralInRange(0, 11)) {
        case 0:
        case 1:
        case 2:
            return choose_tag_action(
                input, {reader, input.ConsumeIntegralInRange<Byte>(1, antenna_count)});
        case 3:
            return action::Trigger{reader, input.ConsumeBool()};
        case 4:
            return action::Antennas{reader,
                                    input.ConsumeIntegralInRange<AntennaMask>(0, all_antennas)};
        case 5:
        case 6:
            return choose_trouble(input, reader);
        case 7:
            return action::Reset{};
        case 8:
            return choose_setting(input, reader);
        default:
            return action::Advance{
                std::chrono::milliseconds(input.PickValueInArray({5, 100, 1100}))};
    }
}

}  // namespace uhfsim::fuzz
