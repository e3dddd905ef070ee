#include "simulator/world/verdict/tally.hpp"

namespace uhfsim {

void Tally::count_taken(ReaderIndex reader, Byte opcode) {
    by_reader_[reader].resize(opcodes);
    ++by_reader_[reader][opcode];
}

void Tally::count_misuse(Misuse misuse, ByteView bytes, std::string_view why) {
    Offence& offence = offences_[static_cast<std::size_t>(misuse)];
    if (offence.count++ == 0) {
        offence.first_bytes = copy_of(bytes);
        offence.first_why = why;
    }
}

std::uint64_t Tally::requests(std::optional<ReaderIndex> reader, Byte opcode) const {
    if (!reader) {
        return sent_[opcode];
    }
    return by_reader_[*reader].empty() ? 0 : by_reader_[*reader][opcode];
}

const Tally::Offence& Tally::offence(Misuse misuse) const {
    return offences_[static_cast<std::size_t>(misuse)];
}

}  // namespace uhfsim
