#include "simulator/scenario/key_writer.hpp"

namespace uhfsim {
namespace {

void put_gen2(KeyWriter& keys, const Gen2Tag& tag, const TagSpec& spec) {
    const Gen2Image image = tag.image();
    const Gen2Image usual(*image.chip);
    keys.put("chip", image.chip->name);
    keys.put("epc", spec.written_epc.empty() ? to_hex(image.epc) : spec.written_epc);
    keys.put_hex("epc_rest", image.epc_rest);
    keys.put("pc", to_hex(tag.bank(Bank::epc).subspan(pc_word * bytes_per_word, bytes_per_word)));
    if (spec.serial) {
        keys.put(spec.serial->is_only_at_end ? "serial" : "tid_serial", spec.serial->number);
    } else if (!spec.default_tid) {
        keys.put("tid", to_hex(image.tid));
    }
    keys.put_hex("user", image.user);
    keys.put("epc_words", image.epc_words, usual.epc_words);
    keys.put("user_words", image.user_words, usual.user_words);
    keys.put("access_password", hex_number(image.access_password, sizeof(Password)),
             hex_number(0, sizeof(Password)));
    keys.put("kill_password", hex_number(image.kill_password, sizeof(Password)),
             hex_number(0, sizeof(Password)));
    KeyWriter locks(keys.form());
    for (std::size_t area = 0; area < area_names.size(); ++area) {
        locks.put(area_names[area], name_in(lock_names, image.locks[area]),
                  name_in(lock_names, usual.locks[area]));
    }
    keys.put_items("locks", locks.take());
    keys.put_items("protected", image.protected_words);
    keys.put("eas", image.eas, usual.eas);
    keys.put("read_protected", image.read_protected, usual.read_protected);
    keys.put("killed", image.killed, usual.killed);
}

void put_blocks(KeyWriter& keys, const BlockTag& tag) {
    const BlockLayout& layout = tag.layout();
    const std::size_t first_data_block = BlockTag::id_size / layout.block_size;
    keys.put("id", to_hex(tag.id()));

    const ByteView data = without_trailing_zeros(tag.user_data(), layout.block_size);
    // One entry a page; one for all of a 6B tag's bytes.
    const std::size_t step = layout.block_size > 1 ? layout.block_size : layout.size;
    Json entries = Json::object();
    for (std::size_t offset = 0; offset < data.size(); offset += step) {
        const std::size_t block = first_data_block + (offset / layout.block_size);
        entries[concat(block)] = to_hex(slice(data, offset, step));
    }
    keys.put_items("data", std::move(entries));
    Json blocks = Json::array();
    for (std::size_t block = first_data_block; block < layout.blocks(); ++block) {
        if (tag.is_protected(block)) {
            blocks.push_back(block);
        }
    }
    keys.put_items("protected", std::move(blocks));
}

}  // namespace

Json places_json(const Places& places, std::span<const ReaderSpec> readers) {
    Json json = Json::array();
    for (const Place& place : places) {
        json.push_back(place_name(place, readers));
    }
    return json;
}

Json tag_json(const TagSpec& spec, std::span<const ReaderSpec> readers, const StateForm& form) {
    const Tag& tag = spec.tag;
    KeyWriter keys(form);
    keys.put("name", tag.name);
    if (spec.count) {
        keys.put("count", *spec.count);
        keys.put<std::size_t>("first", spec.first_number, 1);
    } else if (tag.is_copy) {
        keys.put("group", tag.group());
    }
    keys.put("type", name_of(tag.type()));
    keys.put("at", places_json(tag.places, readers));
    if (tag.type() == TagType::gen2) {
        put_gen2(keys, tag.gen2(), spec);
    } else {
        put_blocks(keys, tag.blocks());
    }
    const Signal usual;
    keys.put("min_power", tag.signal.min_power, usual.min_power);
    keys.put("min_write_power", tag.signal.min_write_power, usual.min_write_power);
    keys.put("read_rate", tag.signal.read_rate, usual.read_rate);
    if (tag.signal.miss_run != usual.miss_run) {
        keys.put("miss_run", tag.signal.miss_run);
    }
    keys.put("temperature", tag.signal.tenths_of_degrees / 10.0, 0.0);
    keys.put("rssi", tag.signal.rssi, usual.rssi);
    return keys.take();
}

Json tag_change_json(const action::SetTag& set, std::span<const ReaderSpec> readers) {
    const TagChange& change = set.change;
    Json json{{"tag", set.tag}};
    const auto put = [&](const char* key, const auto& given, auto convert) {
        if (given) {
            json[key] = convert(*given);
        }
    };
    const std::identity same;
    const auto number_in_hex = [](auto number) { return hex_number(number, sizeof number); };
    put("at", change.places, [&](const Places& places) { return places_json(places, readers); });
    put("min_power", change.min_power, same);
    put("min_write_power", change.min_write_power, same);
    put("read_rate", change.read_rate, same);
    put("miss_run", change.miss_run, same);
    put("temperature", change.tenths_of_degrees, [](int tenths) { return tenths / 10.0; });
    put("rssi", change.rssi, same);
    put("protected", change.protection, same);
    put("epc", change.epc,
        [](const IdSeries& ids) { return ids.written.empty() ? to_hex(ids.first) : ids.written; });
    put("epc_rest", change.epc_rest, to_hex);
    put("pc", change.pc, number_in_hex);
    put("tid", change.tid, to_hex);
    put("user", change.user, to_hex);
    put("access_password", change.access_password, number_in_hex);
    put("kill_password", change.kill_password, number_in_hex);
    put("eas", change.eas, same);
    put("read_protected", change.read_protected, same);
    put("killed", change.killed, same);
    put("id", change.id, to_hex);
    for (const auto& [area, lock] : change.locks) {
        json["locks"][concat(name_in(area_names, area))] = name_in(lock_names, lock);
    }
    for (const auto& [block, bytes] : change.data) {
        json["data"][concat(block)] = to_hex(bytes);
    }
    return json;
}

}  // namespace uhfsim
