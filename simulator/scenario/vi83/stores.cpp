#include "simulator/scenario/vi83/stores.hpp"

#include "simulator/scenario/document/scalars.hpp"

namespace uhfsim::vi83 {
namespace {

constexpr auto record_keys = keys("time", "antenna", "id", "count");

// An entry may stand for many records of one second: a list of IDs, so many times over.
void read_records(const Value& value, std::deque<StoredRecord>& records) {
    const Mapping entry(value, "a record", record_keys);
    const Value time_value = entry.require("time");
    const CalendarTime time = time_value.calendar_time(first_year + UINT8_MAX);
    std::vector<StoredRecord> round;
    for (const Value& id : entry.require("id").one_or_many()) {
        round.push_back({.time = to_timestamp(time), .id = TagId(id.hex(0, max_id_size))});
    }
    if (from_timestamp(to_timestamp(time)) != time) {
        time_value.fail("a record keeps whole seconds only");
    }
    if (const auto antenna = entry.find("antenna")) {
        const std::vector<Value> antennas = antenna->one_or_many();
        if (antennas.size() != 1 && antennas.size() != round.size()) {
            antenna->fail("wanted one antenna, or one for each id");
        }
        for (std::size_t index = 0; index < round.size(); ++index) {
            round[index].antenna = antennas[index % antennas.size()].byte(1, antenna_count);
        }
    }
    const auto count = entry.find("count");
    const std::size_t times = count ? count->number(1, max_records) : 1;
    if (records.size() + (times * round.size()) > max_records) {
        value.fail("a reader keeps at most ", max_records, " records");
    }
    value.count_as((times - 1) * round.size());
    for (std::size_t turn = 0; turn < times; ++turn) {
        records.insert(records.end(), round.begin(), round.end());
    }
}

using Records = std::span<const StoredRecord>;

std::string time_of(const StoredRecord& record) {
    return format_calendar_time(from_timestamp(record.time).value_or(calendar_start));
}

// One entry for the rounds at the start of `records` that are alike. Takes them off.
Json take_packed(Records& records) {
    const auto is_later = [&](const auto& record) { return record.time != records.front().time; };
    const Records second(records.begin(), std::ranges::find_if(records, is_later));
    std::size_t round = 1;
    while (!std::ranges::equal(second.subspan(round), second.first(second.size() - round))) {
        ++round;
    }
    Json json{{"time", time_of(second.front())}, {"count", second.size() / round}};
    for (const StoredRecord& record : second.first(round)) {
        json["antenna"].push_back(record.antenna);
        json["id"].push_back(to_hex(record.id));
    }
    records = records.subspan(second.size() / round * round);
    return json;
}

Json records_json(const Config& config, const StateForm& form) {
    const std::vector<StoredRecord> all(config.records.begin(), config.records.end());
    Json json = Json::array();
    for (Records left = all; form.packs_records && !left.empty();) {
        json.push_back(take_packed(left));
    }
    for (const StoredRecord& record : form.packs_records ? Records() : all) {
        json.push_back(
            {{"time", time_of(record)}, {"antenna", record.antenna}, {"id", to_hex(record.id)}});
    }
    return json;
}

}  // namespace

void read_stores(const Mapping& section, Config& config) {
    if (const auto whitelist = section.find("whitelist")) {
        for (const Value& id : whitelist->list()) {
            if (!config.whitelist.add(TagId(id.id(1, max_id_size)))) {
                id.fail("a whitelist holds at most ", Whitelist::capacity, " IDs");
            }
        }
    }
    if (const auto records = section.find("records")) {
        for (const Value& record : records->list()) {
            read_records(record, config.records);
        }
    }
}

void write_stores(const Config& config, KeyWriter& keys) {
    keys.put_items("whitelist", list_json(config.whitelist.ids(), to_hex));
    keys.put_items("records", records_json(config, keys.form()));
}

}  // namespace uhfsim::vi83
