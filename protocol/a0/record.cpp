#include "protocol/a0/record.hpp"

#include <cstdlib>

#include "protocol/summed_frame.hpp"

namespace uhfsim::a0 {
namespace {

constexpr Byte temperature_length = 0x12;
constexpr Byte negative_bit = 0x10;
constexpr Byte tenths_mask = 0x0F;
constexpr int tenths_per_degree = 10;

constexpr Field device_field = field::number("device");
constexpr Field antenna_field = field::number("antenna");
constexpr Field id_field = field::bytes("id", fixed_id_size);

constexpr std::array layouts{
    Layout{device_field, id_field, antenna_field},
    Layout{device_field, field::count("length"), field::counted("id"), antenna_field},
    Layout{device_field, field::number("length"), field::number("rssi"),
           field::bytes("temperature", 2), id_field, antenna_field},
};

void append_temperature(FrameBuffer& record, int tenths) {
    const int magnitude = std::abs(tenths);
    const Byte sign = tenths < 0 ? negative_bit : 0;
    record.push(low_byte(magnitude / tenths_per_degree));
    record.push(low_byte((magnitude % tenths_per_degree) | sign));
}

}  // namespace

FrameBuffer encode_record(RecordLayout layout, Byte device, const Reading& reading) {
    FrameBuffer record;
    record.push(record_head);
    record.push(device);
    if (layout == RecordLayout::temperature) {
        record.push(temperature_length);
        record.push(reading.rssi);
        append_temperature(record, reading.tenths_of_degrees);
    }
    if (layout == RecordLayout::variable) {
        record.push(low_byte(reading.id.size()));
        record.append(reading.id);
    } else {
        record.append_fitted(reading.id, fixed_id_size);
    }
    record.push(reading.antenna);
    record.push(sum_to_zero(record));
    record.push(record_tail);
    return record;
}

std::optional<std::size_t> record_size(RecordLayout layout, ByteView bytes) {
    if (bytes.size() <= record_length_offset || bytes[0] != record_head) {
        return std::nullopt;
    }
    const Byte length = bytes[record_length_offset];
    std::size_t size = record_overhead + fixed_id_size;
    if (layout == RecordLayout::variable) {
        if (length > max_id_size || length % bytes_per_word != 0) {
            return std::nullopt;
        }
        size = record_overhead + 1 + length;
    } else if (layout == RecordLayout::temperature) {
        if (length != temperature_length) {
            return std::nullopt;
        }
        size = record_length_offset + 1 + length;
    }
    if (size > bytes.size() || bytes[size - 1] != record_tail) {
        return std::nullopt;
    }
    return size;
}

const Layout& record_fields(RecordLayout layout) {
    return layouts[static_cast<std::size_t>(layout)];
}

int decode_temperature(Byte degrees, Byte tenths) {
    const int magnitude = (degrees * tenths_per_degree) + (tenths & tenths_mask);
    return (tenths & negative_bit) != 0 ? -magnitude : magnitude;
}

}  // namespace uhfsim::a0
