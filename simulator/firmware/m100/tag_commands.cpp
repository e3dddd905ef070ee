#include "simulator/firmware/m100/handlers.hpp"

namespace uhfsim::m100 {
namespace {

using TagQuestion = TagResult (*)(const Gen2Tag& tag, DeviceCall& call);
using TagChange = TagResult (*)(Gen2Tag& tag, DeviceCall& call);

constexpr std::array<Byte, 8> alarm_code{0x69, 0x0A, 0xEC, 0x7C, 0xD2, 0x15, 0xD8, 0xF9};
constexpr Byte usual_config = 0x40;  // The low byte of the word, whose bit 0 is EAS.
constexpr std::size_t bits_per_word = bits_per_byte * bytes_per_word;
constexpr std::string_view chip_with_qt = "monza-4qt";

Password password_in(const DeviceCall& call) {
    return call.request.number("password");
}

Bank bank_in(const DeviceCall& call) {
    return Bank{low_byte(call.request.number("bank") % bank_count)};
}

// A module gives the tag any password that is not zero, so a wrong one fails on open memory too.
// Only reading and writing can do without.
TagResult give_password(const Gen2Tag& tag, const DeviceCall& call) {
    const Opcode opcode{call.request.frame.opcode()};
    const bool is_optional = opcode == Opcode::read || opcode == Opcode::write;
    if (opcode == Opcode::kill || (is_optional && password_in(call) == 0)) {
        return std::nullopt;
    }
    return tag.check_access_password(password_in(call));
}

Outcome ask_tag(DeviceCall& call, TagQuestion ask) {
    Radio radio = call.radio();
    const auto seen = address_tag(call, radio);
    if (!seen) {
        return explain_absence(radio, call.device.selection, false);
    }
    const TagResult refusal = give_password(seen->tag.gen2(), call);
    return outcome_of(refusal ? refusal : ask(seen->tag.gen2(), call));
}

Outcome change_tag(DeviceCall& call, TagChange change) {
    Radio radio = call.radio();
    const auto seen = address_tag(call, radio);
    if (!seen) {
        return explain_absence(radio, call.device.selection, false);
    }
    return radio.change<Gen2Tag>(*seen, [&](Gen2Tag& tag) {
        const TagResult refusal = give_password(tag, call);
        return refusal ? refusal : change(tag, call);
    });
}

void append_config(DeviceCall& call, const Gen2Tag& tag) {
    append(call.data,
           std::array<Byte, 2>{0, low_byte(usual_config | (tag.raises_eas_alarm() ? 1 : 0))});
}

// The User words that the mask of `permalock` stands for, one to a bit.
struct PermalockRange {
    std::size_t first = 0;
    std::size_t size = 0;
};

PermalockRange range_in(const Request& request) {
    return {request.number("pointer") * bits_per_word, request.number("range") * bits_per_word};
}

TagResult check_user_word(const Gen2Tag& tag, std::size_t word) {
    return tag.check_read(Bank::user, word, 1, 0);
}

Byte mask_bit(std::size_t index) {
    return low_byte(0x80U >> (index % bits_per_byte));
}

TagResult get_permalock(const Gen2Tag& tag, DeviceCall& call) {
    const auto [first, size] = range_in(call.request);
    if (auto refusal = check_user_word(tag, first + size - bits_per_word)) {
        return refusal;
    }
    call.data.push_back(low_byte(size / bits_per_word));
    const std::size_t mask_offset = call.data.size();
    call.data.resize(mask_offset + (size / bits_per_byte));
    for (const std::size_t word : tag.protected_words()) {
        if (word >= first && word < first + size) {
            call.data[mask_offset + ((word - first) / bits_per_byte)] |= mask_bit(word - first);
        }
    }
    return std::nullopt;
}

TagResult set_permalock(Gen2Tag& tag, DeviceCall& call) {
    const auto [first, size] = range_in(call.request);
    const ByteView mask = call.request.bytes("words");
    TagResult refusal = check_user_word(tag, first + size - bits_per_word);
    // From the last word down: where the tag takes that one, it takes them all.
    for (std::size_t index = size; index-- > 0 && !refusal;) {
        if ((mask[index / bits_per_byte] & mask_bit(index)) != 0) {
            refusal = tag.protect_word(first + index, password_in(call));
        }
    }
    return refusal;
}

}  // namespace

std::optional<Sighting> address_tag(DeviceCall& call, Radio& radio) {
    const auto seen = radio.find_first(TagType::gen2, [&](const Tag& tag) {
        return call.device.selection.admits(tag.gen2(), false);
    });
    if (seen) {
        const Tag& tag = seen->tag;
        call.data.push_back(low_byte(bytes_per_word + tag.id().size()));
        append(call.data,
               tag.gen2().bank(Bank::epc).subspan(pc_word * bytes_per_word, bytes_per_word));
        append(call.data, tag.disclose(tag.id()));
        call.tag_size = call.data.size();
    }
    return seen;
}

Outcome read(DeviceCall& call) {
    return ask_tag(call, [](const Gen2Tag& tag, DeviceCall& asked) {
        const std::size_t address = asked.request.number("address");
        const ByteView rest = slice(tag.bank(bank_in(asked)), address * bytes_per_word, SIZE_MAX);
        // A count of 0 reads to the bank's end, and so needs one word at least.
        const std::size_t given = asked.request.number("words");
        const std::size_t words =
            given != 0 ? given : std::max<std::size_t>(rest.size() / bytes_per_word, 1);
        const TagResult refusal =
            tag.check_read(bank_in(asked), address, words, password_in(asked));
        if (!refusal) {
            asked.context.amount = words * bytes_per_word;
            append(asked.data, rest.first(words * bytes_per_word));
        }
        return refusal;
    });
}

Outcome write(DeviceCall& call) {
    return change_tag(call, [](Gen2Tag& tag, DeviceCall& asked) {
        const std::size_t address = asked.request.number("address");
        const ByteView data = asked.request.bytes("data");
        // Clients write an EPC from word 0, with some CRC of their own there.
        const bool drops_crc =
            bank_in(asked) == Bank::epc && address == 0 && data.size() > bytes_per_word;
        return tag.write(bank_in(asked), drops_crc ? pc_word : address,
                         data.subspan(drops_crc ? bytes_per_word : 0), password_in(asked),
                         asked.context.tear);
    });
}

// The payload has a pair of bits for each area in its mask, and then a pair for each in its values.
Outcome lock(DeviceCall& call) {
    return change_tag(call, [](Gen2Tag& tag, DeviceCall& asked) {
        constexpr unsigned pair = 0b11;
        constexpr std::size_t mask_shift = 2 * area_names.size();
        const std::uint32_t payload = asked.request.number("payload");
        Locks wanted = tag.locks();
        std::array<Area, area_names.size()> named{};
        std::size_t named_count = 0;
        for (std::size_t area = 0; area < wanted.size(); ++area) {
            const std::size_t shift = 2 * (wanted.size() - 1 - area);
            const unsigned mask = (payload >> (mask_shift + shift)) & pair;
            wanted[area] = Lock{low_byte((static_cast<unsigned>(wanted[area]) & ~mask) |
                                         ((payload >> shift) & mask))};
            if (mask != 0) {
                named[named_count++] = Area{low_byte(area)};
            }
        }
        return tag.set_locks(wanted, std::span(named).first(named_count), password_in(asked));
    });
}

Outcome kill(DeviceCall& call) {
    return change_tag(call,
                      [](Gen2Tag& tag, DeviceCall& asked) { return tag.kill(password_in(asked)); });
}

Outcome read_protect(DeviceCall& call) {
    if (call.request.number("release") == 0) {
        return change_tag(call, [](Gen2Tag& tag, DeviceCall& asked) {
            return tag.protect_reading(password_in(asked));
        });
    }
    call.reply_opcode = static_cast<Byte>(ReplyOpcode::released);
    return change_tag(call, [](Gen2Tag& tag, DeviceCall& asked) {
        return tag.release_reading(password_in(asked));
    });
}

Outcome set_eas(DeviceCall& call) {
    return change_tag(call, [](Gen2Tag& tag, DeviceCall& asked) {
        return tag.set_eas(asked.request.number("eas") == 1, password_in(asked));
    });
}

Outcome eas_alarm(DeviceCall& call) {
    Radio radio = call.radio();
    if (!radio.find_first(TagType::gen2,
                          [](const Tag& tag) { return tag.gen2().raises_eas_alarm(); })) {
        return radio.none_that(TagType::gen2, "raises the EAS alarm");
    }
    return give(call, alarm_code);
}

Outcome change_config(DeviceCall& call) {
    if ((call.request.number("toggle") & 1) == 0) {
        return ask_tag(call, [](const Gen2Tag& tag, DeviceCall& asked) {
            append_config(asked, tag);
            return tag.check_nxp_change(password_in(asked));
        });
    }
    return change_tag(call, [](Gen2Tag& tag, DeviceCall& asked) {
        const TagResult refusal = tag.set_eas(!tag.raises_eas_alarm(), password_in(asked));
        append_config(asked, tag);
        return refusal;
    });
}

Outcome monza_qt(DeviceCall& call) {
    Outcome outcome = ask_tag(call, [](const Gen2Tag& tag, DeviceCall& /*asked*/) {
        if (tag.chip().name != chip_with_qt) {
            return TagResult(Refusal{Reason::no_feature});
        }
        return tag.read_protected() ? TagResult(Refusal{Reason::read_protected}) : std::nullopt;
    });
    if (outcome && outcome->reason == Reason::no_feature) {
        outcome->why = Sentence("only a ", chip_with_qt, " chip has the QT command");
    }
    if (outcome) {
        return outcome;
    }
    if (call.request.number("write") == 0) {
        return give(call, std::array<Byte, bytes_per_word>{});
    }
    if (call.request.number("control") != 0) {
        return Failure(Cause::write_protected, "uhfsim's ", chip_with_qt,
                       " has no public memory map, so its QT control stays 0000");
    }
    call.reply_opcode = static_cast<Byte>(ReplyOpcode::qt_written);
    return success;
}

Outcome permalock(DeviceCall& call) {
    if (call.request.number("lock") == 0) {
        return ask_tag(call, get_permalock);
    }
    call.reply_opcode = static_cast<Byte>(ReplyOpcode::permalocked);
    return change_tag(call, set_permalock);
}

}  // namespace uhfsim::m100
