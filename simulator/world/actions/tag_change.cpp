#include "simulator/world/actions/tag_change.hpp"

#include "protocol/text.hpp"

namespace uhfsim {
namespace {

template <typename Value>
void take_if_given(const std::optional<Value>& given, Value& target) {
    if (given) {
        target = *given;
    }
}

void change_signal(const TagChange& change, Signal& signal) {
    take_if_given(change.min_power, signal.min_power);
    take_if_given(change.min_write_power, signal.min_write_power);
    take_if_given(change.read_rate, signal.read_rate);
    take_if_given(change.miss_run, signal.miss_run);
    take_if_given(change.tenths_of_degrees, signal.tenths_of_degrees);
    take_if_given(change.rssi, signal.rssi);
}

std::string check_protection(const TagChange& change, std::size_t size, std::string_view unit) {
    if (change.protection && !change.protection->empty() && *change.protection->rbegin() >= size) {
        return concat("it has no ", unit, " ", *change.protection->rbegin(), " to protect");
    }
    return {};
}

std::string check_epc(const TagChange& change, const TagShape& shape) {
    const std::size_t words = shape.epc_length;
    if (words + (change.epc_rest.value_or(Bytes()).size() / bytes_per_word) > shape.epc_words) {
        return concat("its EPC bank holds only ", count_of(shape.epc_words, "word"), " of EPC");
    }
    if (shape.chip->needs_even_epc_words && words % 2 != 0) {
        return concat("a ", shape.chip->name, " takes an even number of words");
    }
    if (change.pc && *change.pc >> pc_length_shift != static_cast<int>(words)) {
        return concat("the top five bits of pc must give its EPC's ", count_of(words, "word"));
    }
    return {};
}

std::string check_security(const TagChange& change, const TagShape& shape) {
    const Chip& chip = *shape.chip;
    if (!chip.has_passwords &&
        (change.access_password.value_or(0) != 0 || change.kill_password.value_or(0) != 0)) {
        return concat("a ", chip.name, " chip has no passwords; both are always zero");
    }
    if (!chip.has_nxp_commands &&
        (change.eas.value_or(false) || change.read_protected.value_or(false))) {
        return concat("a ", chip.name, " chip has no EAS or read protection");
    }
    for (const auto& [area, lock] : change.locks) {
        const auto index = static_cast<std::size_t>(area);
        if (Gen2Image(chip).locks[index] == Lock::perma_locked && lock != Lock::perma_locked) {
            return concat("on a ", chip.name, " chip, ", area_names[index],
                          " is always perma_locked");
        }
        if (area == Area::user && shape.user_words == 0 && lock != Lock::open) {
            return "it has no User bank to lock";
        }
    }
    return {};
}

std::string check_gen2(const TagChange& change, const TagShape& shape) {
    if (change.id || !change.data.empty()) {
        return "it is a gen2 tag, which has epc and user, not id and data";
    }
    if (change.user && change.user->size() > shape.user_words * bytes_per_word) {
        return concat("its User bank holds only ", count_of(shape.user_words, "word"));
    }
    std::string why = check_epc(change, shape);
    why = why.empty() ? check_security(change, shape) : why;
    return why.empty() ? check_protection(change, shape.user_words, "User word") : why;
}

std::string check_blocks(const TagChange& change, TagType type) {
    if (change.epc || change.epc_rest || change.pc || change.tid || change.user ||
        change.access_password || change.kill_password || !change.locks.empty() || change.eas ||
        change.read_protected || change.killed) {
        return concat("it is of type ", name_of(type),
                      ", whose memory has only id, data and protected");
    }
    const BlockLayout& layout = type == TagType::iso6b ? iso6b_layout : iso6d_layout;
    for (const auto& [block, bytes] : change.data) {
        const std::size_t offset = block * layout.block_size;
        if (offset < BlockTag::id_size || offset + bytes.size() > layout.size) {
            return concat("the data at ", block, " does not lie within ", layout.block_name, "s ",
                          BlockTag::id_size / layout.block_size, " to ", layout.blocks() - 1);
        }
    }
    return check_protection(change, layout.blocks(), layout.block_name);
}

void overlay(ByteView bytes, std::size_t offset, Bytes& target) {
    target.resize(std::max(target.size(), offset + bytes.size()));
    std::ranges::copy(bytes, std::span(target).subspan(offset).begin());
}

void change_epc(const TagChange& change, std::size_t step, Gen2Image& image) {
    if (change.epc) {
        constexpr unsigned flags_mask = (1U << pc_length_shift) - 1;
        const std::size_t words = change.epc->first.size() / bytes_per_word;
        image.epc = change.epc->at(step).bytes;
        image.epc_rest.clear();
        image.pc = static_cast<std::uint16_t>((words << pc_length_shift) |
                                              (image.pc.value_or(0) & flags_mask));
    }
    image.pc = change.pc ? change.pc : image.pc;
    take_if_given(change.epc_rest, image.epc_rest);
}

Gen2Tag changed(const Gen2Tag& tag, const TagChange& change, std::size_t step) {
    Gen2Image image = tag.image();
    change_epc(change, step, image);
    take_if_given(change.tid, image.tid);
    overlay(change.user.value_or(Bytes()), 0, image.user);
    take_if_given(change.access_password, image.access_password);
    take_if_given(change.kill_password, image.kill_password);
    for (const auto& [area, lock] : change.locks) {
        image.locks[static_cast<std::size_t>(area)] = lock;
    }
    if (change.protection) {
        image.protected_words.assign(change.protection->begin(), change.protection->end());
    }
    take_if_given(change.eas, image.eas);
    take_if_given(change.read_protected, image.read_protected);
    take_if_given(change.killed, image.killed);
    return Gen2Tag(image);
}

BlockTag changed(const BlockTag& tag, const TagChange& change, std::size_t step) {
    Bytes memory = copy_of(tag.memory());
    overlay(change.id.value_or(Bytes()), 0, memory);
    for (const auto& [block, bytes] : change.data) {
        overlay(bytes, block * tag.layout().block_size, memory);
    }
    BlockTag made(tag.layout(), memory);
    made.count_up(change.id ? step : 0);
    for (std::size_t block = 0; block < tag.layout().blocks(); ++block) {
        if (change.protection ? change.protection->contains(block) : tag.is_protected(block)) {
            made.protect(block, 1);
        }
    }
    return made;
}

}  // namespace

TagShape::TagShape(const Tag& tag) : type(tag.type()), signal(tag.signal) {
    if (type == TagType::gen2) {
        const auto words_in = [](ByteView bytes) {
            return static_cast<std::uint16_t>(bytes.size() / bytes_per_word);
        };
        chip = &tag.gen2().chip();
        epc_length = words_in(tag.id());
        epc_words = words_in(tag.id_space());
        user_words = words_in(tag.user_data());
    }
}

std::string TagShape::admit(const TagChange& change) {
    TagShape next = *this;
    change_signal(change, next.signal);
    if (change.epc) {
        next.epc_length = static_cast<std::uint16_t>(change.epc->first.size() / bytes_per_word);
    }
    std::string why = type == TagType::gen2 ? check_gen2(change, next) : check_blocks(change, type);
    why = why.empty() ? next.signal.conflict() : why;
    if (why.empty()) {
        *this = next;
    }
    return why;
}

void apply_change(const TagChange& change, std::size_t step, Tag& tag) {
    take_if_given(change.places, tag.places);
    change_signal(change, tag.signal);
    std::visit([&](auto& memory) { memory = changed(memory, change, step); }, tag.memory);
}

}  // namespace uhfsim
