#include "protocol/a0/commands.hpp"
#include "simulator/firmware/a0/automatic.hpp"
#include "simulator/firmware/a0/handlers.hpp"

namespace uhfsim::a0 {
namespace {

// This dialect's reads and writes carry no password.
constexpr Password no_password = 0;
constexpr std::size_t buffer_capacity = 255;
constexpr std::size_t reported_tid_words = 4;

// The words of the EPC bank that a write command reaches.
struct EpcWindow {
    std::size_t first;
    std::size_t last;
};

constexpr EpcWindow usual_window{2, 7};
constexpr EpcWindow wide_window{1, 30};

Radio radio_at(DeviceCall& call, FieldValue antenna) {
    return {call.context,
            {antenna_bit(antenna.byte()), call.radio_settings.power, "the command names another"}};
}

Outcome read_words(DeviceCall& call, Radio radio) {
    const auto [bank, address, words] = call.fields<3>();
    const auto seen = radio.find_first(TagType::gen2);
    if (!seen) {
        return radio.none_seen(TagType::gen2);
    }
    call.data.append(call.request.frame.data.first(3));
    return outcome_of(call.read_words(seen->tag, Bank{bank.byte()}, address.number(),
                                      words.number(), no_password));
}

Outcome check_window(FieldValue bank, FieldValue address, FieldValue data, EpcWindow window) {
    const std::size_t first = address.number();
    const std::size_t last = first + (data.bytes.size() / bytes_per_word) - 1;
    if (Bank{bank.byte()} == Bank::epc && (first < window.first || last > window.last)) {
        return Failure(Cause::bad_value, "this command writes only words ", window.first, " to ",
                       window.last, " of the EPC bank, not ", first, " to ", last);
    }
    return success;
}

auto writing(const DeviceCall& call, FieldValue bank, FieldValue address, FieldValue data) {
    return [=, tear = call.context.tear](Gen2Tag& tag) {
        return tag.write(Bank{bank.byte()}, address.number(), data.bytes, no_password, tear);
    };
}

Outcome store_words(DeviceCall& call, Radio radio, FieldValue bank, FieldValue address,
                    FieldValue data, EpcWindow window) {
    if (auto failure = check_window(bank, address, data, window)) {
        return failure;
    }
    return radio.change_first_gen2(writing(call, bank, address, data));
}

Outcome read_named_tag(DeviceCall& call, FieldValue epc, Bank bank, std::size_t word,
                       std::size_t words) {
    call.data.push(static_cast<Byte>(Status::ok));
    return call.radio().read_named(TagType::gen2, epc.bytes, [&](const Tag& tag) {
        return call.read_words(tag, bank, word, words, no_password);
    });
}

Outcome write_by_mode(DeviceCall& call, Radio radio, EpcWindow window) {
    const auto [mode, bank, address, words, data] = call.fields<5>();
    if (WriteMode{mode.byte()} == WriteMode::one_word && words.number() != 1) {
        return Failure(Cause::bad_value, "mode 0 writes one word, not ", words.number());
    }
    return store_words(call, radio, bank, address, data, window);
}

std::span<const Area> areas_of(LockTarget target, const Gen2Tag& tag) {
    static constexpr std::array by_target{Area::user, Area::tid, Area::epc, Area::access,
                                          Area::kill};
    static constexpr std::array lockable{Area::user, Area::epc, Area::access, Area::kill};
    if (target != LockTarget::all) {
        return std::span(by_target).subspan(static_cast<std::size_t>(target), 1);
    }
    return std::span(lockable).subspan(tag.bank(Bank::user).empty() ? 1 : 0);
}

Outcome set_lock_bits(DeviceCall& call, bool locked) {
    const Password password = call.request.fields[0].number();
    const LockTarget target{call.request.fields[1].byte()};
    return call.radio().change_first_gen2([&](Gen2Tag& tag) {
        const auto areas = areas_of(target, tag);
        Locks wanted = tag.locks();
        for (const Area area : areas) {
            wanted[static_cast<std::size_t>(area)] = with_lock_bit(tag.lock(area), locked);
        }
        return tag.set_locks(wanted, areas, password);
    });
}

Outcome require_multi_tag_mode(const DeviceCall& call) {
    if (setting::tag_mode.as<TagMode>(call.device.active) == TagMode::multi) {
        return success;
    }
    return Failure(Cause::wrong_mode, call.request.name(),
                   " needs multi-tag mode (EEPROM 87 set to 1, then a restart)");
}

}  // namespace

Outcome identify(DeviceCall& call) {
    const TagType type = reported_type(call.device);
    Radio radio = call.radio();
    const auto seen = radio.find_first(type);
    if (!seen) {
        return radio.none_seen(type);
    }
    const ByteView id = seen->tag.id();
    const bool is_variable = call.device.config.record == RecordLayout::variable;
    call.data.push(seen->antenna);
    seen->tag.disclose_to(call.data, id, is_variable ? id.size() : fixed_id_size);
    return success;
}

Outcome read(DeviceCall& call) {
    return read_words(call, call.radio());
}

Outcome read_at_antenna(DeviceCall& call) {
    return read_words(call, radio_at(call, call.fields<4>().back()));
}

Outcome write(DeviceCall& call) {
    return write_by_mode(call, call.radio(), usual_window);
}

Outcome write_words(DeviceCall& call) {
    const auto [bank, address, words, data] = call.fields<4>();
    return store_words(call, call.radio(), bank, address, data, usual_window);
}

Outcome write_at_antenna(DeviceCall& call) {
    return write_by_mode(call, radio_at(call, call.fields<6>().back()), wide_window);
}

Outcome write_epc_end(DeviceCall& call) {
    const ByteView data = call.fields<2>().back().bytes;
    return call.radio().change_first_gen2([&](Gen2Tag& tag) -> TagResult {
        if (data.size() > tag.epc().size()) {
            return Refusal{Reason::overrun, "EPC"};
        }
        const std::size_t kept_words = (tag.epc().size() - data.size()) / bytes_per_word;
        return tag.write(Bank::epc, first_epc_word + kept_words, data, no_password,
                         call.context.tear);
    });
}

Outcome clear_epc(DeviceCall& call) {
    static constexpr std::array<Byte, fixed_id_size> zeros{};
    return call.radio().change_first_gen2(
        [&](Gen2Tag& tag) { return tag.replace_epc(zeros, no_password, call.context.tear); });
}

Outcome read_tid(DeviceCall& call) {
    const auto [epc] = call.fields<1>();
    return read_named_tag(call, epc, Bank::tid, 0, reported_tid_words);
}

Outcome read_by_epc(DeviceCall& call) {
    const auto [bank, address, words, epc] = call.fields<4>();
    return read_named_tag(call, epc, Bank{bank.byte()}, address.number(), words.number());
}

Outcome write_by_epc(DeviceCall& call) {
    const auto [bank, address, words, epc, data] = call.fields<5>();
    if (auto failure = check_window(bank, address, data, usual_window)) {
        return failure;
    }
    return call.radio().change_named<Gen2Tag>(TagType::gen2, epc.bytes,
                                              writing(call, bank, address, data));
}

Outcome lock(DeviceCall& call) {
    return set_lock_bits(call, true);
}

Outcome unlock(DeviceCall& call) {
    return set_lock_bits(call, false);
}

Outcome kill(DeviceCall& call) {
    const Password password = call.fields<2>().back().number();
    return call.radio().change_first_gen2([&](Gen2Tag& tag) { return tag.kill(password); });
}

Outcome clear_buffer(DeviceCall& call) {
    call.device.buffer.clear();
    call.device.repeat_filter.clear();
    return success;
}

Outcome read_buffer(DeviceCall& call) {
    if (auto failure = require_multi_tag_mode(call)) {
        return failure;
    }
    std::vector<Reading>& buffer = call.device.buffer;
    call.radio().scan(type_bit(TagType::gen2), [&](const Sighting& sighting) {
        if (buffer.size() == buffer_capacity) {
            return Look::done;
        }
        const Reading reading = reading_of(call.device, sighting);
        if (std::ranges::find(buffer, reading.id, &Reading::id) == buffer.end()) {
            buffer.push_back(reading);
        }
        return Look::further;
    });
    call.data.push(low_byte(buffer.size()));
    call.records = buffer.size();
    call.context.amount = buffer.size();
    return success;
}

Outcome take_buffer(DeviceCall& call) {
    call.empties_buffer = true;
    return read_buffer(call);
}

}  // namespace uhfsim::a0
