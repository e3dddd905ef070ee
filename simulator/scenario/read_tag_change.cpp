#include "simulator/scenario/read.hpp"

namespace uhfsim {
namespace {

constexpr auto fixed_keys = keys("name", "type", "chip", "count", "epc_words", "user_words");
constexpr auto change_keys =
    join_keys(keys("tag", "name", "type", "count", "at", "epc_rest", "protected"), gen2_keys,
              block_keys, signal_keys);

void read_signal_change(const Mapping& given, TagChange& change) {
    given.read_if("min_power", change.min_power, [](const Value& value) { return value.byte(); });
    given.read_if("min_write_power", change.min_write_power,
                  [](const Value& value) { return value.byte(); });
    given.read_if("rssi", change.rssi, read_rssi);
    given.read_if("read_rate", change.read_rate, &Value::share);
    given.read_if("miss_run", change.miss_run, read_miss_run);
    given.read_if("temperature", change.tenths_of_degrees, read_tenths_of_degrees);
}

void read_gen2_change(const Mapping& given, TagChange& change) {
    const auto words = [](const Value& value) { return value.hex_words(0, max_epc_words); };
    given.read_if("epc", change.epc, [](const Value& value) { return value.epc(max_epc_words); });
    given.read_if("epc_rest", change.epc_rest, words);
    given.read_if("tid", change.tid, words);
    given.read_if("pc", change.pc, read_pc);
    given.read_if("user", change.user,
                  [](const Value& value) { return value.hex(0, max_user_words * bytes_per_word); });
    given.read_if("access_password", change.access_password, read_password);
    given.read_if("kill_password", change.kill_password, read_password);
    given.read_if("eas", change.eas, &Value::boolean);
    given.read_if("read_protected", change.read_protected, &Value::boolean);
    given.read_if("killed", change.killed, &Value::boolean);
    const Mapping locks(given.or_nothing("locks"), "locks", area_names);
    for (const auto& [area, lock] : locks.entries()) {
        change.locks[area.as<Area>(area_names)] = lock.as<Lock>(lock_names);
    }
}

void read_blocks_change(const Mapping& given, TagChange& change) {
    given.read_if("id", change.id, [](const Value& value) {
        return value.hex(BlockTag::id_size, BlockTag::id_size);
    });
    for (const auto& [block, bytes] : given.or_nothing("data").entries()) {
        change.data[block.number(0, iso6b_layout.blocks() - 1)] = bytes.hex(1, iso6b_layout.size);
    }
}

}  // namespace

action::SetTag read_tag_change(const Value& value, const ReaderNames& readers) {
    const Mapping given(value, "set_tag", change_keys, advice::in_tag);
    given.refuse(fixed_keys,
                 "cannot change; the tag is named by \"tag\", and another kind needs add_tag");
    action::SetTag set{.tag = given.require("tag").text()};
    given.read_if("at", set.change.places,
                  [&](const Value& places) { return readers.places(places); });
    given.read_if("protected", set.change.protection, read_protection);
    read_signal_change(given, set.change);
    readers.check_signal_keys(given);
    read_gen2_change(given, set.change);
    read_blocks_change(given, set.change);
    if (set.change == TagChange()) {
        value.lack("", "set_tag needs a key to change, such as user or read_rate");
    }
    return set;
}

}  // namespace uhfsim
