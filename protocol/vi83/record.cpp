#include "protocol/vi83/record.hpp"

#include "protocol/summed_frame.hpp"
#include "protocol/text.hpp"

namespace uhfsim::vi83 {
namespace {

constexpr Byte start_of_text = 0x02;
constexpr Byte end_of_text = 0x03;
constexpr std::size_t digits_per_byte = 2;

}  // namespace

FrameBuffer encode_record(Byte antenna, ByteView number) {
    FrameBuffer record;
    record.push(start_of_text);
    record.append(bytes_of(Sentence(HexByte{antenna}, Hex{number}).view()));
    record.push(end_of_text);
    record.push(sum_to_zero(record));
    return record;
}

std::vector<Explanation> explain_ascii_record(ByteView bytes, std::string_view title,
                                              std::string_view number_name, std::size_t least,
                                              std::size_t most) {
    if (bytes[0] != start_of_text) {
        return {};
    }
    const std::string_view text = characters_of(slice(bytes, 1, (1 + most) * digits_per_byte + 1));
    const std::size_t digits = text.find_first_not_of("0123456789ABCDEF");
    if (digits == std::string_view::npos || digits < (1 + least) * digits_per_byte ||
        digits % digits_per_byte != 0 || text[digits] != end_of_text || bytes.size() < digits + 3) {
        return {};
    }
    const Layout layout{field::bytes("antenna", digits_per_byte),
                        field::bytes(number_name, low_byte(digits - digits_per_byte)),
                        field::bytes("end", 1)};
    Explanation explanation = explain_record(std::string(title), layout, bytes.first(digits + 3));
    for (LabelledField& field : explanation.fields) {
        if (field.name == "end") {
            field.is_frame = true;
        } else if (!field.is_frame) {
            field.meaning = characters_of(field.bytes);
        }
    }
    return {explanation};
}

}  // namespace uhfsim::vi83
