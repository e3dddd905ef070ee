#include "protocol/vi83/commands.hpp"
#include "simulator/firmware/vi83/tag_handlers.hpp"

namespace uhfsim::vi83 {
namespace {

constexpr std::size_t list_capacity = 100;
constexpr std::size_t bits_per_word = bits_per_byte * bytes_per_word;

bool counts_words(const Lists& lists, TagType type) {
    return lists.counts_all_words || type == TagType::gen2;
}

// Appends entries of the list from `first` on, and says how many.
Byte append_entries(Call& call, const Lists& lists, TagType type, std::size_t first,
                    std::size_t wanted) {
    const std::vector<TagId>& list = lists.ids[static_cast<std::size_t>(type)];
    const bool has_length = counts_words(lists, type);
    Byte count = 0;
    for (; count < wanted && first + count < list.size(); ++count) {
        const TagId& id = list[first + count];
        if (!call.has_room_for(id.size() + 1)) {
            break;
        }
        if (has_length) {
            call.data.push(low_byte(id.size() / bytes_per_word));
        }
        call.data.append(id);
    }
    return count;
}

// Which tags a listing takes.
struct Selection {
    TagType type;
    std::string_view description;
    ByteView id_prefix;  // If not empty, only tags that start so can match.
};

template <typename Matches>
Outcome make_list(Call& call, Lists& lists, const Selection& selection, Matches matches) {
    const TagType type = selection.type;
    Radio radio = call.radio();
    if (!radio.has_antenna()) {
        return radio.none_seen(type);
    }
    std::vector<TagId>& list = lists.ids[static_cast<std::size_t>(type)];
    list.clear();
    const auto take = [&](const Sighting& sighting) {
        if (matches(sighting.tag)) {
            list.push_back(sighting.tag.disclose(sighting.tag.id()));
        }
        return list.size() < list_capacity ? Look::further : Look::done;
    };
    if (selection.id_prefix.empty()) {
        radio.scan(type_bit(type), take);
    } else {
        radio.scan_prefix(type, selection.id_prefix, take);
    }
    if (list.empty()) {
        return radio.none_that(type, selection.description);
    }
    call.context.amount = list.size();
    call.data.push(low_byte(list.size()));
    append_entries(call, lists, type, 0, entries_per_reply);
    return success;
}

}  // namespace

bool compares(ByteView memory, Comparison comparison, Byte mask, ByteView data) {
    std::uint64_t stored = 0;
    std::uint64_t given = 0;
    for (std::size_t index = 0; index < data.size(); ++index) {
        if ((mask & (0x80U >> index)) != 0) {
            stored = (stored << bits_per_byte) | (index < memory.size() ? memory[index] : 0U);
            given = (given << bits_per_byte) | data[index];
        }
    }
    switch (comparison) {
        case Comparison::equal:
            return stored == given;
        case Comparison::unequal:
            return stored != given;
        case Comparison::greater:
            return stored > given;
        default:
            return stored < given;
    }
}

Outcome list_gen2(Call& call, Lists& lists) {
    const auto [bank_number, address, bit_count, mask_field] = call.fields<4>();
    const Bank bank{bank_number.byte()};
    const ByteView mask = mask_field.bytes;
    const std::size_t bits = bit_count.number();
    // In the EPC bank, this command counts from the EPC and not from the CRC.
    const std::size_t first_bit =
        address.number() + (bank == Bank::epc ? first_epc_word * bits_per_word : 0);
    const bool starts_epc = bank == Bank::epc && address.number() == 0;
    const ByteView prefix = mask.first(starts_epc ? bits / bits_per_word * bytes_per_word : 0);
    const Selection selection{TagType::gen2, bits == 0 ? "could be listed" : "holds the mask",
                              prefix};
    return make_list(call, lists, selection, [&](const Tag& tag) {
        return tag.gen2().holds_mask(bank, first_bit, bits, mask);
    });
}

Outcome list_all(Call& call, Lists& lists, TagType type) {
    return make_list(call, lists, {type, "could be listed"}, [](const Tag&) { return true; });
}

Outcome select_6b(Call& call, Lists& lists) {
    return make_list(call, lists, {TagType::iso6b, "meets the comparison"}, [&](const Tag& tag) {
        const auto [comparison, address, mask, data] = call.fields<4>();
        return compares(tag.blocks().memory().subspan(address.number()),
                        Comparison{comparison.byte()}, mask.byte(), data.bytes);
    });
}

Outcome list_more(Call& call, Lists& lists, TagType type) {
    const auto [first, wanted] = call.fields<2>();
    if (!counts_words(lists, type)) {
        append_entries(call, lists, type, first.number(), wanted.number());
        return success;
    }
    call.data.push(0);
    call.data[0] = append_entries(call, lists, type, first.number(), wanted.number());
    return success;
}

}  // namespace uhfsim::vi83
