#include "simulator/firmware/vi83/tag_handlers.hpp"

namespace uhfsim::vi83 {
namespace {

// Most of these commands start with the EPC's length and the EPC.
constexpr std::size_t epc_field = 1;

template <typename Operation>
Outcome change_named_tag(Call& call, Operation operation) {
    return call.radio().change_named<Gen2Tag>(TagType::gen2, call.request.fields[epc_field].bytes,
                                              operation);
}

}  // namespace

Outcome read(Call& call) {
    return call.radio().read_named(
        TagType::gen2, call.request.fields[epc_field].bytes, [&](const Tag& tag) {
            const auto [length, epc, bank, address, words, password] = call.fields<6>();
            return call.read_words(tag, Bank{bank.byte()}, address.number(), words.number(),
                                   password.number());
        });
}

Outcome write(Call& call) {
    const auto [length, epc, bank, address, words, data, password] = call.fields<7>();
    return write_words(call, data.bytes, password.number());
}

Outcome write_words(Call& call, ByteView data, Password password) {
    return change_named_tag(call, [&](Gen2Tag& tag) {
        const auto [length, epc, bank_number, address] = call.fields<4>();
        const Bank bank{bank_number.byte()};
        // Unlike `read`, this command counts the EPC bank's words from the EPC.
        const std::size_t word = address.number() + (bank == Bank::epc ? first_epc_word : 0);
        return tag.write(bank, word, data, password, call.context.tear);
    });
}

Outcome set_lock(Call& call) {
    const auto [length, epc, area_number, code] = call.fields<4>();
    const Area area{area_number.byte()};
    const bool is_password = area == Area::kill || area == Area::access;
    const bool is_password_code = code.number() >= lock_names.size();
    if (is_password != is_password_code) {
        return Failure(Cause::bad_value, "lock code ", code.number(),
                       " does not suit the area: ", "banks take 0 to 3, and passwords 4 to 7");
    }
    return set_lock_by_either_code(call);
}

Outcome set_lock_by_either_code(Call& call) {
    const auto [length, epc, area_number, code, password_field] = call.fields<5>();
    const Area area{area_number.byte()};
    const Lock lock{low_byte(code.number() % lock_names.size())};
    const Password password = password_field.number();
    return change_named_tag(call, [&](Gen2Tag& tag) {
        Locks wanted = tag.locks();
        wanted[static_cast<std::size_t>(area)] = lock;
        return tag.set_locks(wanted, std::array{area}, password);
    });
}

Outcome write_epc(Call& call) {
    return call.radio().change_first_gen2([&](Gen2Tag& tag) {
        const auto [length, epc, password] = call.fields<3>();
        return tag.replace_epc(epc.bytes, password.number(), call.context.tear);
    });
}

Outcome kill(Call& call) {
    return change_named_tag(call, [&](Gen2Tag& tag) {
        const auto [length, epc, password] = call.fields<3>();
        return tag.kill(password.number());
    });
}

Outcome set_eas(Call& call) {
    return change_named_tag(call, [&](Gen2Tag& tag) {
        const auto [length, epc, on, password] = call.fields<4>();
        return tag.set_eas(on.number() == 1, password.number());
    });
}

Outcome eas_alarm(Call& call) {
    Radio radio = call.radio();
    if (radio.find_first(TagType::gen2,
                         [](const Tag& tag) { return tag.gen2().raises_eas_alarm(); })) {
        return success;
    }
    return radio.none_that(TagType::gen2, "raises the EAS alarm");
}

Outcome read_protect(Call& call) {
    const auto [password_field, length, epc] = call.fields<3>();
    const Password password = password_field.number();
    return call.radio().change_named<Gen2Tag>(
        TagType::gen2, epc.bytes, [&](Gen2Tag& tag) { return tag.protect_reading(password); });
}

Outcome release_read_protection(Call& call) {
    const Password password = call.request.fields[0].number();
    Radio radio = call.radio();
    const auto seen =
        radio.find_first(TagType::gen2, [](const Tag& tag) { return tag.read_protected(); });
    if (!seen) {
        return radio.none_that(TagType::gen2, "is read-protected");
    }
    return radio.change<Gen2Tag>(*seen,
                                 [&](Gen2Tag& tag) { return tag.release_reading(password); });
}

}  // namespace uhfsim::vi83
