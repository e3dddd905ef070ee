#include "protocol/vi83/record.hpp"

#include "protocol/text.hpp"

namespace uhfsim::vi83 {
namespace {

constexpr Byte start_of_text = 0x02;
constexpr Byte end_of_text = 0x03;
constexpr std::size_t text_size = 10;

constexpr Layout record_layout{field::bytes("antenna", 2), field::bytes("card", 8),
                               field::bytes("end", 1)};

}  // namespace

FrameBuffer encode_record(Byte antenna, std::uint32_t card_number) {
    std::array<Byte, card_number_size> card{};
    store_big_endian(card, card_number);
    FrameBuffer record;
    record.push(start_of_text);
    record.append(bytes_of(Sentence(HexByte{antenna}, Hex{card}).view()));
    record.push(end_of_text);
    record.push(checksum_of(record));
    return record;
}

bool starts_with_record(ByteView bytes) {
    if (bytes.size() < record_size || bytes[0] != start_of_text ||
        bytes[1 + text_size] != end_of_text) {
        return false;
    }
    const std::string_view text = characters_of(bytes.subspan(1, text_size));
    return text.find_first_not_of("0123456789ABCDEF") == std::string_view::npos;
}

const Layout& record_fields() {
    return record_layout;
}

}  // namespace uhfsim::vi83
