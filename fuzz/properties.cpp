#include "fuzz/properties.hpp"

#include <cstdlib>
#include <iostream>

#include "simulator/scenario/scenario.hpp"
#include "simulator/scenario/write.hpp"

namespace uhfsim::fuzz {
namespace {

constexpr std::string_view crowded_scenario = R"(
clock: {mode: manual}
readers:
  - name: door
    vi83:
      whitelist: [E004000000000001]
      records: [{time: 2024-05-01, id: AAAA}, {time: 2024-05-02, id: BB}]
      settings: {tag_types: [gen2, 6b, 6d], repeat_time: 1s}
  - {name: bus, dialect: vi83, vi83: {addressed: true, terse_errors: true}}
  - {name: gate, dialect: vf747, vf747: {settings: {table_size: 3, hold_time: 1s, report_interval: 1s, tag_types: [gen2, 6b]}}}
  - {name: line, dialect: vf747, vf747: {addressed: true, filter: {mask: "30"}}}
  - {name: desk, dialect: uhf18, uhf18: {tags_per_frame: 2, settings: {repeat_time: 1s}}}
  - {name: dock, dialect: uhf288, uhf288: {settings: {antennas: [1, 2]}}}
  - {name: unit, dialect: m100}
  - {name: r200, dialect: m100, m100: {framing: aa}}
tags:
  - {name: plain, epc: 300833B2DDD9014000000001, access_password: "11111111",
     kill_password: "22222222", at: [door/1, door/2, bus/1, gate, gate/2, line, desk, dock, unit], user: CAFE}
  - {name: bare, epc: "0001", at: [door/1, bus/2, gate, desk, dock/2, unit], temperature: -3.5, read_rate: 0.5,
     miss_run: 2}
  - {name: r6, chip: monza-r6, epc: "12345678", at: door/2, min_power: 100}
  - {name: qt, chip: monza-4qt, epc: ABCD, locks: {epc: perma_locked, user: perma_open}, at: [door/3, gate, dock, r200],
     protected: [1]}
  - {name: nxp, chip: ucode-g2il, epc: "99990000", access_password: "11111111", eas: true,
     read_protected: true, at: [door/4, bus/1, gate, line, desk, dock, unit, r200]}
  - {name: copy, epc: AA00, count: 3, access_password: "11111111", locks: {access: locked}, at: []}
  - {name: badge, type: 6b, id: E004000000000001, protected: [9, 13], at: [door/1, bus/1, gate, line, desk, dock]}
  - {name: token, type: 6d, id: "0102030405060708", protected: [2], at: [door/1, bus/1]}
)";

constexpr std::string_view field_timeline = R"(
timeline:
  - {time: 10ms, every: 500ms, send: {reader: door, bytes: FF}}
  - {time: 200ms, every: 1s, set_tag: {tag: plain, user: BEEF}}
)";

std::uint16_t crc_bit_by_bit(ByteView bytes) {
    constexpr unsigned polynomial = 0x1021;
    unsigned crc = 0xFFFF;
    for (const Byte byte : bytes) {
        crc ^= unsigned{byte} << bits_per_byte;
        for (std::size_t bit = 0; bit < bits_per_byte; ++bit) {
            crc = (crc & 0x8000) != 0 ? (crc << 1) ^ polynomial : crc << 1;
        }
    }
    return static_cast<std::uint16_t>(~crc);
}

void require_gen2_permanence(const Gen2Tag& before, const Gen2Tag& after) {
    const Gen2Image old = before.image();
    const Gen2Image now = after.image();
    require(old.tid == now.tid, "a TID never changes");
    require(!old.killed || before == after, "a killed tag never changes");
    for (std::size_t area = 0; area < old.locks.size(); ++area) {
        require(!is_permanent(old.locks[area]) || old.locks[area] == now.locks[area],
                "a permanent lock never changes");
    }
    for (const std::size_t word : old.protected_words) {
        require(
            std::ranges::count(now.protected_words, word) == 1 &&
                same_bytes(slice(before.bank(Bank::user), word * bytes_per_word, bytes_per_word),
                           slice(after.bank(Bank::user), word * bytes_per_word, bytes_per_word)),
            "a protected word never changes");
    }
    const auto is_frozen = [&](Area area) { return before.lock(area) == Lock::perma_locked; };
    require(
        (!is_frozen(Area::kill) || old.kill_password == now.kill_password) &&
            (!is_frozen(Area::access) || old.access_password == now.access_password) &&
            (!is_frozen(Area::epc) || same_bytes(before.bank(Bank::epc), after.bank(Bank::epc))) &&
            (!is_frozen(Area::user) || old.user == now.user),
        "what is permanently locked never changes");

    const ByteView bank = after.bank(Bank::epc);
    const ByteView pc_and_epc = bank.subspan(bytes_per_word, bytes_per_word + now.epc.size());
    require(big_endian(bank.first(bytes_per_word)) == crc_bit_by_bit(pc_and_epc),
            "the CRC always matches");
}

void require_block_permanence(const BlockTag& before, const BlockTag& after) {
    for (std::size_t offset = 0; offset < before.memory().size(); ++offset) {
        const std::size_t block = offset / before.layout().block_size;
        require(!before.is_protected(block) || (after.is_protected(block) &&
                                                before.memory()[offset] == after.memory()[offset]),
                "a protected byte never changes");
    }
}

}  // namespace

void require(bool holds, std::string_view property) {
    if (!holds) {
        std::cerr << "PROPERTY BROKEN: " << property << '\n';
        std::abort();
    }
}

void require_place(std::string_view message) {
    // The name of a CSV file may be anything, so the place is the first ":LINE:COLUMN: ".
    const auto past_number = [&](std::size_t colon) {
        const std::size_t end = message.find_first_not_of("0123456789", colon + 1);
        return end != std::string_view::npos && end > colon + 1 && message[end] == ':' ? end : 0;
    };
    bool has_place = false;
    for (std::size_t colon = message.find(':'); colon != std::string_view::npos && !has_place;
         colon = message.find(':', colon + 1)) {
        has_place = past_number(colon) > 0 && past_number(past_number(colon)) > 0;
    }
    require(has_place, "a refusal starts with file:line:column");
}

const Description& crowded_world() {
    static const Description world = load_scenario(crowded_scenario, "crowded").world;
    return world;
}

const Description& crowded_field() {
    static const Description field = [] {
        Description world = load_scenario(concat(crowded_scenario, field_timeline), "field").world;
        for (ReaderSpec& reader : world.readers) {
            reader.make_realistic();
            reader.boot_time = std::chrono::milliseconds(50);
            reader.line = {
                .echo = true, .raw = false, .max_clients = 1, .when_full = WhenFull::replace};
        }
        return world;
    }();
    return field;
}

ReaderIndex reader_with(Framing framing) {
    const std::vector<ReaderSpec>& readers = crowded_world().readers;
    const auto reader = std::ranges::find_if(readers, [&](const ReaderSpec& spec) {
        return std::ranges::count(spec.dialects, framing, &DialectConfig::framing) > 0;
    });
    require(reader != readers.end(), "the crowded world has a reader for every framing");
    return static_cast<ReaderIndex>(reader - readers.begin());
}

std::vector<Tag> tags_of(const World& world) {
    std::vector<Tag> tags;
    tags.reserve(world.tags().size());
    world.tags().for_each([&](const Tag& tag) { tags.push_back(tag); });
    return tags;
}

bool has_tags(const World& world, std::span<const Tag> tags) {
    bool are_same = world.tags().size() == tags.size();
    auto next = tags.begin();
    world.tags().for_each([&](const Tag& tag) { are_same = are_same && tag == *next++; });
    return are_same;
}

void require_permanence(std::span<const Tag> before, std::span<const Tag> after) {
    require(before.size() == after.size(), "no command adds or removes a tag");
    for (std::size_t index = 0; index < before.size(); ++index) {
        if (before[index] == after[index]) {
            continue;
        }
        if (before[index].type() == TagType::gen2) {
            require_gen2_permanence(before[index].gen2(), after[index].gen2());
        } else {
            require_block_permanence(before[index].blocks(), after[index].blocks());
        }
    }
}

void require_round_trip(const World& world, bool as_yaml) {
    const auto write = as_yaml ? state_as_yaml : state_as_json;
    const std::string saved = write(world.describe(), {});
    const World loaded(load_scenario(saved, "saved").world, calendar_start);
    require(write(loaded.describe(), {}) == saved, "saved state loads back equal");
    require(tags_of(loaded) == tags_of(world), "saved tags load back equal");
}

bool is_worth_a_round_trip(ByteView input) {
    constexpr std::size_t inputs_for_each = 64;
    return std::hash<std::string_view>{}(characters_of(input)) % inputs_for_each == 0;
}

void run_briefly(ActionRun run) {
    constexpr int most_long_slices = 2;
    int long_slices = 0;
    bool was_advancing = false;
    while (long_slices < most_long_slices && !run.proceed()) {
        long_slices += was_advancing && run.is_advancing() ? 1 : 0;
        was_advancing = run.is_advancing();
    }
}

}  // namespace uhfsim::fuzz
