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

std::size_t size_of_counted_entries(const Layout& entry, std::size_t count, ByteView left) {
    const std::size_t before = left.size();
    FieldValues values;
    for (; count > 0; --count) {
        if (!take_fields(entry, left, values)) {
            return SIZE_MAX;
        }
    }
    return before - left.size();
}

// More than is `left` if the field does not fit. A size below zero wraps round, and so does not.
std::size_t size_of(const Field& field, std::size_t count, ByteView left,
                    const FieldValues& values) {
    if (field.has_fixed_size()) {
        return field.size;
    }
    switch (field.kind) {
        case Field::Kind::counted:
            return (count * field.size) - field.less;
        case Field::Kind::counted_by_first:
            return std::size_t{values[0].number()} * field.size;
        case Field::Kind::bit_string:
            return (count + bits_per_byte - 1) / bits_per_byte;
        case Field::Kind::rest:
            return left.size() <= field.max ? left.size() - field.less : SIZE_MAX;
        case Field::Kind::repeated:
        case Field::Kind::epc_entries:
            return size_of_entries(field, left);
        default:
            return size_of_counted_entries(*field.entry, count, left);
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

std::optional<std::size_t> Layout::index_of(std::string_view name) const {
    for (std::size_t index = 0; index < size_; ++index) {
        if (fields_[index].name == name) {
            return index;
        }
    }
    return std::nullopt;
}

bool split_fields(const Layout& layout, ByteView data, FieldValues& values) {
    return take_fields(layout, data, values) && data.empty();
}

bool fits_layout(const Layout& layout, ByteView data) {
    FieldValues values;
    return split_fields(layout, data, values);
}

bool take_fields(const Layout& layout, ByteView& data, FieldValues& values) {
    values.start_ = data.data();
    std::size_t count = 1;
    for (std::size_t index = 0; index < layout.size(); ++index) {
        const Field& field = layout[index];
        const std::size_t size = size_of(field, count, data, values);
        if (size > data.size()) {
            return false;
        }
        if ((field.kind == Field::Kind::selector && data[0] != field.min) ||
            (field.of_other_form && data[0] == field.of_other_form)) {
            return false;
        }
        if (field.kind == Field::Kind::count) {
            count *= big_endian(data.first(size));
        } else if (field.kind == Field::Kind::counted) {
            count = 1;
        }
        values.cuts_[index] = {static_cast<std::uint16_t>(data.data() - values.start_),
                               static_cast<std::uint16_t>(size)};
        data = data.subspan(size);
    }
    return true;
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
