#include <cmath>
#include <set>

#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/read.hpp"
#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

constexpr auto serial_keys = keys("tid_serial", "serial");
constexpr auto gen2_only_keys = join_keys(gen2_keys, keys("epc_rest"), serial_keys);
constexpr auto tag_keys = join_keys(keys("name", "type", "at", "count", "first", "group"),
                                    gen2_only_keys, block_keys, keys("protected"), signal_keys);
constexpr std::uint64_t highest_copy_number = 1'000'000'000;

void read_epc(const Mapping& tag, Gen2Image& image) {
    const Value epc = tag.require("epc");
    image.epc = epc.epc(max_epc_words).first;
    const std::size_t words = image.epc.size() / bytes_per_word;
    if (words > image.epc_words) {
        epc.fail("this has ", words, " words, but the tag holds ", image.epc_words,
                 "; choose another chip, or set epc_words");
    }
    if (image.chip->needs_even_epc_words && words % 2 != 0) {
        epc.fail("a ", image.chip->name, " takes an even number of words, but this has ", words);
    }
    if (const auto rest = tag.find("epc_rest")) {
        image.epc_rest = rest->hex_words(0, image.epc_words - words);
    }
    if (const auto pc = tag.find("pc")) {
        image.pc = read_pc(*pc);
        if (const std::size_t stated = *image.pc >> pc_length_shift; stated != words) {
            pc->fail("its top five bits give an EPC of ", stated, " words, but epc has ", words);
        }
    }
}

void read_locks(const Value& value, Gen2Image& image) {
    const Mapping locks(value, "locks", area_names);
    for (const auto& [key, state] : locks.entries()) {
        const auto area = key.as<Area>(area_names);
        const auto wanted = state.as<Lock>(lock_names);
        Lock& lock = image.locks[static_cast<std::size_t>(area)];
        if (lock == Lock::perma_locked && wanted != lock) {
            state.fail("on a ", image.chip->name, " chip this is always perma_locked");
        }
        if (area == Area::user && image.user_words == 0 && wanted != Lock::open) {
            state.fail("the tag has no User bank to lock");
        }
        lock = wanted;
    }
}

void read_security(const Mapping& tag, Gen2Image& image) {
    const Chip& chip = *image.chip;
    for (const auto& [key, password] : {std::pair{"access_password", &image.access_password},
                                        std::pair{"kill_password", &image.kill_password}}) {
        if (const auto value = tag.find(key)) {
            *password = read_password(*value);
            if (*password != 0 && !chip.has_passwords) {
                value->fail("a ", chip.name, " chip has no passwords; both are always zero");
            }
        }
    }
    for (const auto& [key, flag] :
         {std::pair{"eas", &image.eas}, std::pair{"read_protected", &image.read_protected}}) {
        tag.read_flag(key, *flag);
        if (*flag && !chip.has_nxp_commands) {
            tag.require(key).fail("a ", chip.name, " chip has no EAS or read protection");
        }
    }
    if (const auto locks = tag.find("locks")) {
        read_locks(*locks, image);
    }
    tag.read_flag("killed", image.killed);
}

void read_protected_words(const Mapping& tag, Gen2Image& image) {
    const Value value = tag.or_nothing("protected");
    std::set<std::uint16_t> words;
    for (const Value& word : value.is_null() ? value.list() : value.one_or_many()) {
        if (image.user_words == 0) {
            word.fail("the tag has no User bank to protect");
        }
        words.insert(static_cast<std::uint16_t>(word.number(0, image.user_words - 1)));
    }
    image.protected_words.assign(words.begin(), words.end());
}

Gen2Tag read_gen2(const Mapping& tag) {
    tag.refuse(block_keys, "is for a tag of type 6b or 6d; a gen2 tag has \"epc\"");
    const auto chip = tag.find("chip");
    Gen2Image image(chips()[chip ? chip->one_of(names_in(chips())) : 0]);
    if (const auto words = tag.find("epc_words")) {
        image.epc_words = words->number(0, max_epc_words);
    }
    if (const auto words = tag.find("user_words")) {
        image.user_words = words->number(0, max_user_words);
    }
    read_epc(tag, image);
    if (const auto tid = tag.find("tid")) {
        tag.refuse(serial_keys, "numbers the default TID, so it cannot stand beside \"tid\"");
        image.tid = tid->hex_words(0, max_epc_words);
    }
    if (const auto user = tag.find("user")) {
        image.user = user->hex(0, image.user_words * bytes_per_word);
    }
    read_security(tag, image);
    read_protected_words(tag, image);
    return Gen2Tag(image);
}

void read_block_data(const Value& value, const BlockLayout& layout, Bytes& memory) {
    const std::size_t first_data_block = BlockTag::id_size / layout.block_size;
    std::vector<bool> given(layout.size);
    for (const auto& [key, data] : value.entries()) {
        std::size_t offset = key.number(first_data_block, layout.blocks() - 1) * layout.block_size;
        for (const Byte byte : data.hex(1, layout.size - offset)) {
            if (given[offset]) {
                data.fail(layout.block_name, " ", offset / layout.block_size, " is given twice");
            }
            given[offset] = true;
            memory[offset++] = byte;
        }
    }
}

BlockTag read_blocks(const Mapping& tag, const BlockLayout& layout) {
    tag.refuse(gen2_only_keys, "is for a gen2 tag; one of type 6b or 6d has \"id\"");
    Bytes memory(layout.size);
    tag.require("id").hex_into(std::span(memory).first(BlockTag::id_size));
    if (const auto data = tag.find("data")) {
        read_block_data(*data, layout, memory);
    }
    BlockTag blocks(layout, memory);
    if (const auto value = tag.find("protected"); value && !value->is_null()) {
        for (const Value& block : value->one_or_many()) {
            blocks.protect(block.number(0, layout.blocks() - 1), 1);
        }
    }
    return blocks;
}

Signal read_signal(const Mapping& tag) {
    Signal signal;
    if (const auto value = tag.find("min_power")) {
        signal.min_power = value->byte();
    }
    if (const auto value = tag.find("min_write_power")) {
        signal.min_write_power = value->byte();
    }
    if (const auto value = tag.find("read_rate")) {
        signal.read_rate = value->share();
    }
    if (const auto value = tag.find("miss_run")) {
        signal.miss_run = read_miss_run(*value);
        if (const std::string conflict = signal.conflict(); !conflict.empty()) {
            value->fail(conflict);
        }
        if (signal.read_rate >= 1.0) {
            value->remark(Remarks::Kind::idle_tag_key,
                          "the tag is never missed, unless it has a read_rate below 1");
        }
    }
    if (const auto value = tag.find("temperature")) {
        signal.tenths_of_degrees = read_tenths_of_degrees(*value);
    }
    if (const auto value = tag.find("rssi")) {
        signal.rssi = read_rssi(*value);
    }
    return signal;
}

void read_copies(const Mapping& tag, TagSpec& spec) {
    if (const auto count = tag.find("count")) {
        tag.refuse(keys("group"), "is for one copy, so it cannot stand beside \"count\"");
        spec.count = count->number(1, limits::tags);
        const Value id = tag.require(spec.tag.type() == TagType::gen2 ? "epc" : "id");
        spec.written_epc = is_written_id(id.text()) ? id.text() : "";
        if (const std::string why = spec.explain_overflow(); !why.empty()) {
            count->fail("counting ", *spec.count, " up from ", id.text(), " overflows the ",
                        spec.tag.type() == TagType::gen2 ? "EPC: " : "ID: ", why);
        }
    } else {
        tag.refuse_without("count", keys("first"), "numbers copies");
    }
    if (const auto first = tag.find("first")) {
        spec.first_number = first->number(0, highest_copy_number);
    }
    if (const auto serial = tag.find("tid_serial")) {
        tag.refuse(keys("serial"), "cannot stand beside \"tid_serial\"");
        spec.serial = Serial{static_cast<std::uint32_t>(serial->number(0, max_serial))};
    } else if (const auto old = tag.find("serial")) {
        spec.serial = Serial{static_cast<std::uint32_t>(old->number(0, max_serial)), true};
    }
}

// A copy's name is its group's and a number, so it may pass the length of other names.
void read_name(const Mapping& tag, Tag& target) {
    const auto group = tag.find("group");
    if (!group) {
        const auto name = tag.find("name");
        target.name = name ? name->name() : "";
        return;
    }
    target.name = tag.require("name").text();
    target.is_copy = true;
    const auto number = parse_number(target.name.substr(target.name.rfind('-') + 1));
    if (!number || *number > 2 * highest_copy_number ||
        target.name != concat(group->name(), "-", *number)) {
        group->fail("a tag of this group needs a name such as \"", group->name(), "-1\"");
    }
}

}  // namespace

Password read_password(const Value& value) {
    return big_endian(value.hex(sizeof(Password), sizeof(Password)));
}

std::uint16_t read_pc(const Value& value) {
    return static_cast<std::uint16_t>(big_endian(value.hex(bytes_per_word, bytes_per_word)));
}

std::set<std::size_t> read_protection(const Value& value) {
    std::set<std::size_t> parts;
    for (const Value& part : value.one_or_many()) {
        parts.insert(part.number(0, max_user_words - 1));
    }
    return parts;
}

double read_miss_run(const Value& value) {
    constexpr double longest = 1e6;
    return value.real(1, longest);
}

Byte read_rssi(const Value& value) {
    const bool is_negative = value.text().starts_with('-');
    const auto size = parse_number(std::string_view(value.text()).substr(is_negative ? 1 : 0));
    if (!size || *size > (is_negative ? -INT8_MIN : UINT8_MAX)) {
        value.fail("wanted a whole number from ", INT8_MIN, " to ", UINT8_MAX, ", but found ",
                   quote(value.text()));
    }
    return low_byte(is_negative ? 0 - *size : *size);
}

int read_tenths_of_degrees(const Value& value) {
    constexpr double hottest = 255.9;
    constexpr double tolerance = 1e-6;
    const double tenths = value.real(-hottest, hottest) * 10;
    if (std::abs(tenths - std::round(tenths)) > tolerance) {
        value.fail("a record holds tenths of a degree, but ", value.text(), " is finer");
    }
    return static_cast<int>(std::lround(tenths));
}

TagSpec read_tag(const Value& value, const ReaderNames& readers) {
    const Mapping tag(value, "a tag", tag_keys, advice::in_tag);
    const auto type_value = tag.find("type");
    const TagType type = type_value ? type_value->as<TagType>(tag_type_names) : TagType::gen2;
    const BlockLayout& layout = type == TagType::iso6b ? iso6b_layout : iso6d_layout;
    using Memory = decltype(Tag::memory);

    TagSpec spec{.tag = {.memory = type == TagType::gen2 ? Memory(read_gen2(tag))
                                                         : Memory(read_blocks(tag, layout))}};
    spec.default_tid = type == TagType::gen2 && !tag.find("tid");
    const auto at = tag.find("at");
    spec.tag.places = at ? readers.places(*at) : Places{Place{}};
    spec.tag.signal = read_signal(tag);
    readers.check_signal_keys(tag);
    read_copies(tag, spec);
    read_name(tag, spec.tag);
    return spec;
}

}  // namespace uhfsim
