#include "simulator/firmware/uhf18/handlers.hpp"

// Commands for 6B tags. All but the first start with an address and the tag's ID.
namespace uhfsim::uhf18 {
namespace {

Outcome check_byte_range(std::size_t address, std::size_t count) {
    if (count == 0 || count > most_6b_bytes) {
        return Failure(Cause::bad_value, "the command takes 1 to ", most_6b_bytes,
                       " bytes, but has ", count);
    }
    if (address + count > iso6b_layout.size) {
        return Failure(Cause::bad_value, count, " bytes from address ", address, " pass byte ",
                       iso6b_layout.size - 1, ", which is the last");
    }
    return success;
}

}  // namespace

Outcome identify_6b(Call& call) {
    Radio radio = call.radio();
    const auto seen = radio.find_first(TagType::iso6b);
    if (!seen) {
        return radio.none_seen(TagType::iso6b);
    }
    call.data.append(seen->tag.id());
    return success;
}

Outcome read_6b(Call& call) {
    const std::size_t address = call.request.number("address");
    const std::size_t count = call.request.number("count");
    if (Outcome failure = check_byte_range(address, count)) {
        return failure;
    }
    return call.radio().read_named(TagType::iso6b, call.request.bytes("id"), [&](const Tag& tag) {
        call.context.amount = count;
        return tag.blocks().read(address, count, call.data);
    });
}

Outcome write_6b(Call& call) {
    const std::size_t address = call.request.number("address");
    const ByteView data = call.request.bytes("data");
    if (Outcome failure = check_byte_range(address, data.size())) {
        return failure;
    }
    return call.radio().change_named<BlockTag>(
        TagType::iso6b, call.request.bytes("id"),
        [&](BlockTag& tag) { return tag.write(address, data, call.context.tear); });
}

Outcome get_protection_6b(Call& call) {
    return call.radio().read_named(TagType::iso6b, call.request.bytes("id"), [&](const Tag& tag) {
        call.data.push(tag.blocks().is_protected(call.request.number("address")) ? 1 : 0);
        return TagResult();
    });
}

Outcome protect_6b(FamilyCall& call) {
    const std::size_t address = call.request.number("address");
    bool was_protected = false;
    Outcome outcome = call.radio().change_named<BlockTag>(
        TagType::iso6b, call.request.bytes("id"), [&](BlockTag& tag) {
            was_protected = tag.is_protected(address);
            return tag.protect(address, 1);
        });
    if (was_protected) {
        call.status = Status::already_protected;
        return Failure(Cause::write_protected, "byte ", address, " is already protected");
    }
    return outcome;
}

}  // namespace uhfsim::uhf18
