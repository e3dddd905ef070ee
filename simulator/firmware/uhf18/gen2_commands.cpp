#include "simulator/firmware/uhf18/handlers.hpp"

namespace uhfsim::uhf18 {
namespace {

using TagChange = TagResult (*)(Gen2Tag& tag, const Call& call);

// The ways in which a request names its tag. Each form of a command has one at most.
struct Naming {
    ByteView epc;
    std::size_t part_start = 0;
    std::size_t part_size = 0;
    bool has_mask = false;
};

Naming naming_in(const Request& request) {
    // That command's EPC is the new one.
    if (Opcode{request.frame.opcode()} == Opcode::write_epc) {
        return {};
    }
    return {request.bytes("epc"), request.number("part start"), request.number("part size"),
            request.field("mask").has_value()};
}

bool is_named(const Tag& tag, const Naming& naming, const Request& request) {
    if (naming.has_mask) {
        return tag.gen2().holds_mask(Bank{low_byte(request.number("mask bank"))},
                                     request.number("bit address"), request.number("bits"),
                                     request.bytes("mask"));
    }
    return same_bytes(slice(tag.id(), naming.part_start, naming.part_size),
                      naming.epc.subspan(naming.part_start, naming.part_size));
}

// Leaves `seen` empty if, and only if, it fails.
Outcome find_named(Radio& radio, const Request& request, std::optional<Sighting>& seen) {
    const Naming naming = naming_in(request);
    if (naming.part_start + naming.part_size > naming.epc.size()) {
        return Failure(Cause::bad_value, "the part ends after byte ",
                       naming.part_start + naming.part_size, ", but the request's EPC has only ",
                       naming.epc.size());
    }
    const bool is_by_whole_epc = !naming.epc.empty() && naming.part_size == 0;
    const auto fits = [&](const Tag& tag) { return is_named(tag, naming, request); };
    if (const auto found = is_by_whole_epc ? radio.find(TagType::gen2, naming.epc)
                                           : radio.find_first(TagType::gen2, fits)) {
        seen.emplace(*found);
        return success;
    }
    if (is_by_whole_epc) {
        return radio.not_seen(TagType::gen2, naming.epc);
    }
    if (naming.has_mask || naming.part_size > 0) {
        return radio.none_that(TagType::gen2,
                               naming.has_mask ? "holds the mask" : "has that part of the EPC");
    }
    return radio.none_seen(TagType::gen2);
}

Outcome change_named_tag(Call& call, TagChange change) {
    Radio radio = call.radio();
    std::optional<Sighting> seen;
    Outcome failure = find_named(radio, call.request, seen);
    return seen ? radio.change<Gen2Tag>(*seen, [&](Gen2Tag& tag) { return change(tag, call); })
                : failure;
}

Password password_in(const Call& call) {
    return call.request.number("password");
}

Bank bank_in(const Call& call) {
    return Bank{low_byte(call.request.number("bank"))};
}

// These readers give the tag any password that is not zero, so a wrong one fails on open memory
// too.
TagResult give_password(const Gen2Tag& tag, const Call& call) {
    const bool is_given = password_in(call) != 0 && !tag.read_protected();
    return is_given ? tag.check_access_password(password_in(call)) : std::nullopt;
}

TagResult write_words(Gen2Tag& tag, const Call& call, ByteView data) {
    if (auto refusal = give_password(tag, call)) {
        return refusal;
    }
    return tag.write(bank_in(call), call.request.number("address"), data, password_in(call),
                     call.context.tear);
}

}  // namespace

Outcome read(Call& call) {
    Radio radio = call.radio();
    std::optional<Sighting> seen;
    Outcome failure = find_named(radio, call.request, seen);
    if (!seen) {
        return failure;
    }
    if (const TagResult refusal = give_password(seen->tag.gen2(), call)) {
        return outcome_of(refusal);
    }
    return outcome_of(call.read_words(seen->tag, bank_in(call), call.request.number("address"),
                                      call.request.number("words"), password_in(call)));
}

Outcome write(Call& call) {
    return change_named_tag(call, [](Gen2Tag& tag, const Call& asked) {
        return write_words(tag, asked, asked.request.bytes("data"));
    });
}

Outcome erase(Call& call) {
    if (bank_in(call) == Bank::epc && call.request.number("address") == 0) {
        return Failure(Cause::bad_value,
                       "word 0 of the EPC bank is the CRC, which cannot be erased");
    }
    return change_named_tag(call, [](Gen2Tag& tag, const Call& asked) {
        static constexpr std::array<Byte, UINT8_MAX * bytes_per_word> zeros{};
        const std::size_t size = asked.request.number("words") * bytes_per_word;
        return write_words(tag, asked, ByteView(zeros).first(size));
    });
}

Outcome write_epc(Call& call) {
    return change_named_tag(call, [](Gen2Tag& tag, const Call& asked) {
        if (auto refusal = give_password(tag, asked)) {
            return refusal;
        }
        return tag.replace_epc(asked.request.bytes("epc"), password_in(asked), asked.context.tear);
    });
}

Outcome kill(Call& call) {
    return change_named_tag(
        call, [](Gen2Tag& tag, const Call& asked) { return tag.kill(password_in(asked)); });
}

Outcome set_lock(Call& call) {
    return change_named_tag(call, [](Gen2Tag& tag, const Call& asked) {
        if (auto refusal = give_password(tag, asked)) {
            return refusal;
        }
        const Byte area = low_byte(asked.request.number("area"));
        Locks wanted = tag.locks();
        wanted[area] = Lock{low_byte(asked.request.number("lock"))};
        return tag.set_locks(wanted, std::array{Area{area}}, password_in(asked));
    });
}

Outcome read_protect(Call& call) {
    return change_named_tag(call, [](Gen2Tag& tag, const Call& asked) {
        return tag.protect_reading(password_in(asked));
    });
}

Outcome release_read_protection(FamilyCall& call) {
    Radio radio = call.radio();
    bool has_seen_any = false;
    const auto seen = radio.find_first(TagType::gen2, [&](const Tag& tag) {
        has_seen_any = true;
        return tag.read_protected();
    });
    if (!seen) {
        call.status = has_seen_any ? Status::not_read_protected : Status::no_tag;
        return radio.none_that(TagType::gen2, "is read-protected");
    }
    return radio.change<Gen2Tag>(
        *seen, [&](Gen2Tag& tag) { return tag.release_reading(password_in(call)); });
}

Outcome get_read_protection(Call& call) {
    Radio radio = call.radio();
    const auto seen = radio.find_first(TagType::gen2);
    if (!seen) {
        return radio.none_seen(TagType::gen2);
    }
    call.data.push(seen->tag.read_protected() ? 1 : 0);
    return success;
}

Outcome set_eas(Call& call) {
    return change_named_tag(call, [](Gen2Tag& tag, const Call& asked) {
        return tag.set_eas((asked.request.number("eas") & 1) != 0, password_in(asked));
    });
}

Outcome protect_word(Call& call) {
    return change_named_tag(call, [](Gen2Tag& tag, const Call& asked) {
        // The later word of the pair goes first: where the tag takes that one, it takes both.
        const std::size_t later = asked.request.number("word") | 1U;
        TagResult refusal = tag.check_nxp_chip();
        refusal = refusal ? refusal : give_password(tag, asked);
        refusal = refusal ? refusal : tag.protect_word(later, password_in(asked));
        return refusal ? refusal : tag.protect_word(later - 1, password_in(asked));
    });
}

}  // namespace uhfsim::uhf18
