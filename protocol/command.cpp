#include "protocol/command.hpp"

namespace uhfsim {
namespace {

// The size of as many entries as it takes to cover `left`; more than `left` if the last is cut.
std::size_t size_of_entries(const Field& field, ByteView left) {
    std::size_t size = 0;
    while (size < left.size()) {
        size += entry_size(field, left.subspan(size));
    }
    return size;
}

std::size_t size_of(const Field& field, std::size_t count, ByteView left) {
    switch (field.kind) {
        case Field::Kind::counted:
            return count * field.size;
        case Field::Kind::bit_string:
            return (count + bits_per_byte - 1) / bits_per_byte;
        case Field::Kind::rest:
            return left.size();
        case Field::Kind::repeated:
        case Field::Kind::epc_entries:
            return size_of_entries(field, left);
        default:
            return field.size;
    }
}

}  // namespace

std::size_t entry_size(const Field& field, ByteView left) {
    return field.kind == Field::Kind::epc_entries ? 1 + (left[0] * bytes_per_word) : field.size;
}

Sentence Field::spell(std::uint32_t number) const {
    if (!is_hex) {
        return Sentence(number);
    }
    std::array<Byte, 2> digits{};
    store_big_endian(digits, number);
    return Sentence("0x", Hex{ByteView(digits).last(number > UINT8_MAX ? 2 : 1)});
}

bool split_fields(const Layout& layout, ByteView data, FieldValues& values) {
    std::size_t count = 1;
    for (std::size_t index = 0; index < layout.size(); ++index) {
        const Field& field = layout[index];
        const std::size_t size = size_of(field, count, data);
        if (size > data.size()) {
            return false;
        }
        if (field.kind == Field::Kind::selector && data[0] != field.min) {
            return false;
        }
        if (field.kind == Field::Kind::count) {
            count *= big_endian(data.first(size));
        } else if (field.kind == Field::Kind::counted) {
            count = 1;
        }
        values.values[index].bytes = data.first(size);
        data = data.subspan(size);
    }
    return data.empty();
}

std::optional<std::size_t> find_out_of_range(const Layout& layout, const FieldValues& values) {
    for (std::size_t index = 0; index < layout.size(); ++index) {
        const Field& field = layout[index];
        if (!field.is_number()) {
            continue;
        }
        const std::uint32_t value = values[index].number();
        if (value < field.min || value > field.max) {
            return index;
        }
    }
    return std::nullopt;
}

}  // namespace uhfsim
