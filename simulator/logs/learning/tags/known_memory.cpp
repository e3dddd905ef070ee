#include "simulator/logs/learning/tags/known_memory.hpp"

#include "simulator/logs/learning/tags/tag_tester.hpp"
#include "simulator/scenario/read.hpp"

namespace uhfsim {
namespace {

constexpr auto reserved_bank = static_cast<std::size_t>(Bank::reserved);
constexpr auto epc_bank = static_cast<std::size_t>(Bank::epc);
constexpr std::size_t pc_offset = pc_word * bytes_per_word;
constexpr std::size_t epc_start = first_epc_word * bytes_per_word;
constexpr std::size_t usual_epc_size = 12;

std::size_t capacity_of(TagType type, std::size_t bank) {
    if (type != TagType::gen2) {
        return bank == 0 ? blank_tag(type).memory_size() : 0;
    }
    constexpr std::array<std::size_t, bank_count> words{4, first_epc_word + max_epc_words,
                                                        max_epc_words, max_user_words};
    return words[bank] * bytes_per_word;
}

ByteView bank_of(const Tag& tag, std::size_t bank) {
    return tag.type() == TagType::gen2 ? tag.gen2().bank(static_cast<Bank>(bank))
                                       : tag.blocks().memory();
}

}  // namespace

MemoryRange id_range(TagType type, ByteView bytes, std::size_t start) {
    return type == TagType::gen2 ? MemoryRange{epc_bank, epc_start + start, bytes}
                                 : MemoryRange{0, start, bytes};
}

KnownMemory::Cell& KnownMemory::cell(std::size_t bank, std::size_t offset) {
    std::vector<Cell>& cells = banks_[bank];
    cells.resize(std::max(cells.size(), offset + 1));
    return cells[offset];
}

const KnownMemory::Cell* KnownMemory::find(std::size_t bank, std::size_t offset) const {
    return offset < banks_[bank].size() ? &banks_[bank][offset] : nullptr;
}

bool KnownMemory::is_known(std::size_t bank, std::size_t offset) const {
    return find(bank, offset) != nullptr && find(bank, offset)->present;
}

std::size_t KnownMemory::words_reached(Bank bank) const {
    return (banks_[static_cast<std::size_t>(bank)].size() + 1) / bytes_per_word;
}

bool KnownMemory::could_hold(const MemoryRange& range) const {
    std::size_t offset = range.offset;
    return std::ranges::all_of(range.bytes, [&](Byte byte) {
        const Cell* const known = find(range.bank, offset++);
        return known == nullptr || known->present.value_or(byte) == byte;
    });
}

void KnownMemory::note_id(ByteView id) {
    id_size_ = id.size();
    const MemoryRange range = id_range(type_, id);
    for (std::size_t index = 0; index < id.size(); ++index) {
        if (Cell& known = cell(range.bank, range.offset + index); !known.present) {
            known = {id[index], id[index]};
        }
    }
}

bool KnownMemory::note_read(const MemoryRange& range, const Tag& present) {
    const bool is_gen2 = type_ == TagType::gen2;
    const bool is_epc_bank = is_gen2 && range.bank == epc_bank;
    const std::size_t end =
        std::min(range.offset + range.bytes.size(), capacity_of(type_, range.bank));
    bool is_news = false;
    // The CRC follows from the rest.
    for (std::size_t offset = std::max(range.offset, is_epc_bank ? pc_offset : 0); offset < end;
         ++offset) {
        if (is_known(range.bank, offset)) {
            continue;
        }
        const Byte shown = range.bytes[offset - range.offset];
        Byte first = shown;
        // A new EPC changes some bits of the PC, and keeps the others.
        if (is_epc_bank && offset < epc_start) {
            first = low_byte(shown ^ bank_of(present, epc_bank)[offset] ^
                             bank_of(first_tag(Size::most, 0), epc_bank)[offset]);
        }
        cell(range.bank, offset) = {first, shown};
        is_news = is_news || (is_gen2 ? range.bank <= epc_bank : offset < BlockTag::id_size);
    }
    return is_news;
}

void KnownMemory::note_write(const Tag& written) {
    const bool is_gen2 = type_ == TagType::gen2;
    const WriteMark& mark =
        is_gen2 ? written.gen2().latest_write() : written.blocks().latest_write();
    for (std::size_t offset = mark.offset; offset < std::size_t{mark.offset} + mark.size;
         ++offset) {
        cell(mark.bank, offset).present = bank_of(written, mark.bank)[offset];
    }
    if (is_gen2 && is_known(epc_bank, pc_offset)) {
        cell(epc_bank, pc_offset).present = bank_of(written, epc_bank)[pc_offset];
    }
}

void KnownMemory::suppose_bit(Bank bank, std::size_t bit, bool value) {
    const auto index = static_cast<std::size_t>(bank);
    const std::size_t offset = bit / bits_per_byte;
    if (offset >= capacity_of(type_, index) || is_known(index, offset)) {
        return;
    }
    const unsigned mask = 0x80U >> (bit % bits_per_byte);
    std::optional<Byte>& first = cell(index, offset).first;
    first = low_byte((first.value_or(0) & ~mask) | (value ? mask : 0));
}

void KnownMemory::overlay(std::size_t bank, Bytes& bytes) const {
    bytes.resize(std::max(bytes.size(), words_reached(static_cast<Bank>(bank)) * bytes_per_word));
    for (std::size_t offset = 0; offset < banks_[bank].size(); ++offset) {
        bytes[offset] = banks_[bank][offset].first.value_or(bytes[offset]);
    }
}

Gen2Tag KnownMemory::first_gen2(Size size, ByteView guessed_id) const {
    Gen2Image image(chips().front());
    Bytes passwords(2 * sizeof(Password));
    overlay(reserved_bank, passwords);
    image.kill_password = big_endian(ByteView(passwords).first(sizeof(Password)));
    image.access_password = big_endian(ByteView(passwords).last(sizeof(Password)));

    Bytes bank(capacity_of(type_, epc_bank));
    store_big_endian(std::span(bank).subspan(pc_offset, bytes_per_word),
                     guessed_id.size() / bytes_per_word << pc_length_shift);
    std::ranges::copy(guessed_id, bank.begin() + epc_start);
    overlay(epc_bank, bank);
    const auto pc = static_cast<std::uint16_t>(big_endian(slice(bank, pc_offset, bytes_per_word)));
    image.pc = pc;
    image.epc = copy_of(slice(bank, epc_start, (pc >> pc_length_shift) * bytes_per_word));
    image.epc_rest = copy_of(ByteView(bank).subspan(epc_start + image.epc.size()));

    overlay(static_cast<std::size_t>(Bank::tid), image.tid);
    overlay(static_cast<std::size_t>(Bank::user), image.user);
    image.user_words =
        size == Size::most ? max_user_words : std::max(image.user_words, words_reached(Bank::user));
    return Gen2Tag(image);
}

Tag KnownMemory::first_tag(Size size, std::size_t serial) const {
    Bytes guessed_id(type_ == TagType::gen2 ? id_size_.value_or(usual_epc_size)
                                            : BlockTag::id_size);
    if (!has_id()) {
        store_big_endian(guessed_id, serial);
    }
    Tag tag = blank_tag(type_);
    if (type_ == TagType::gen2) {
        tag.memory = first_gen2(size, guessed_id);
    } else {
        overlay(0, guessed_id);
        tag.memory = BlockTag(tag.blocks().layout(), guessed_id);
    }
    return tag;
}

}  // namespace uhfsim
