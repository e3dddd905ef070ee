#include "simulator/firmware/vf747/handlers.hpp"

namespace uhfsim::vf747 {
namespace {

// For the commands that carry none.
constexpr Password zero_password = 0;

}  // namespace

Outcome detect(Call& call) {
    Radio radio = call.radio();
    return radio.find_first(TagType::gen2) ? Outcome() : radio.none_seen(TagType::gen2);
}

Outcome read_first(Call& call) {
    const auto [bank, address, words] = call.fields<3>();
    Radio radio = call.radio();
    const auto seen = radio.find_first(TagType::gen2);
    if (!seen) {
        return radio.none_seen(TagType::gen2);
    }
    const ByteView epc = seen->tag.id();
    if (!call.has_room_for(1 + epc.size() + (words.number() * bytes_per_word))) {
        return Failure(Cause::overrun, "the EPC and ", words.number(),
                       " words do not fit one frame");
    }
    call.data.push(low_byte(epc.size() / bytes_per_word));
    call.data.append(epc);
    return outcome_of(call.read_words(seen->tag, Bank{bank.byte()}, address.number(),
                                      words.number(), zero_password));
}

Outcome erase(Call& call) {
    static constexpr std::array<Byte, UINT8_MAX * bytes_per_word> zeros{};
    const std::size_t words = call.fields<5>().back().number();
    return vi83::write_words(call, ByteView(zeros).first(words * bytes_per_word), zero_password);
}

Outcome protect_word(Call& call) {
    const ByteView epc = call.fields<2>().back().bytes;
    return call.radio().change_named<Gen2Tag>(TagType::gen2, epc, [&](Gen2Tag& tag) {
        const auto [length, named, word, password] = call.fields<4>();
        return tag.protect_word(word.number(), password.number());
    });
}

Outcome count_6b(Call& call) {
    Radio radio = call.radio();
    Byte count = 0;
    radio.scan(type_bit(TagType::iso6b),
               [&](const Sighting&) { return ++count < UINT8_MAX ? Look::further : Look::done; });
    return count > 0 ? give(call, std::array{count}) : radio.none_seen(TagType::iso6b);
}

}  // namespace uhfsim::vf747
