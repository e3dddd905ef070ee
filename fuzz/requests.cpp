#include "fuzz/requests.hpp"

#include "protocol/hex.hpp"

namespace uhfsim::fuzz {
namespace {

// The fuzzer's zeros should lead to the usual choice.
bool rarely(FuzzedDataProvider& input) {
    return input.ConsumeIntegral<Byte>() >= 240;
}

void append_noise(FuzzedDataProvider& input, std::size_t size, Bytes& data) {
    for (std::size_t index = 0; index < size; ++index) {
        data.push_back(input.ConsumeIntegral<Byte>());
    }
}

void append_number(FuzzedDataProvider& input, const Field& field, Bytes& data) {
    // Half of all numbers are small: those are the ones that lie inside a tag's memory.
    constexpr unsigned small_span = 7;
    const bool is_small =
        (field.kind == Field::Kind::count && field.name != "bits") || !input.ConsumeBool();
    const unsigned usual_max = std::min<unsigned>(
        field.max, is_small ? field.min + small_span : std::max<unsigned>(field.min, UINT8_MAX));
    const auto value = rarely(input) ? input.ConsumeIntegral<std::uint16_t>()
                                     : input.ConsumeIntegralInRange<unsigned>(field.min, usual_max);
    data.resize(data.size() + field.size);
    store_big_endian(std::span(data).last(field.size), value);
}

// The command's example has a sound block.
void append_parameters(FuzzedDataProvider& input, const Command& command, Bytes& data) {
    Bytes parameters = parse_hex(command.example).bytes;
    for (int changes = input.ConsumeIntegralInRange(0, 6); changes > 0; --changes) {
        const auto offset = input.ConsumeIntegralInRange<std::size_t>(0, parameters.size() - 1);
        parameters[offset] = input.ConsumeIntegral<Byte>();
    }
    data.insert(data.end(), parameters.begin(), parameters.end());
}

Bytes data_for(FuzzedDataProvider& input, const Command& command, ByteView id) {
    constexpr std::array<Byte, 3> password_bytes{0x11, 0x00, 0x22};
    constexpr std::size_t most_rest = 34;
    Bytes data;
    std::size_t count = 1;
    for (std::size_t index = 0; index < command.request.size(); ++index) {
        const Field& field = command.request[index];
        const bool is_counted = field.kind == Field::Kind::counted;
        std::size_t size = is_counted ? std::exchange(count, 1) * field.size : field.size;
        if (field.kind == Field::Kind::bit_string) {
            size = (count + bits_per_byte - 1) / bits_per_byte;
        } else if (field.kind == Field::Kind::counted_by_first) {
            size = std::size_t{data[0]} * field.size;
        } else if (field.kind == Field::Kind::rest) {
            size = input.ConsumeIntegralInRange<std::size_t>(0, most_rest);
        }
        if (field.name == "EPC words" && field.kind == Field::Kind::count && !rarely(input)) {
            data.push_back(low_byte(id.size() / bytes_per_word));
        } else if (field.is_number()) {
            append_number(input, field, data);
        } else if (field.name == "password") {
            data.insert(data.end(), size, input.PickValueInArray(password_bytes));
        } else if (field.name == "parameters") {
            append_parameters(input, command, data);
        } else if (field.name != "data" && size <= id.size() && !input.ConsumeBool()) {
            data.insert(data.end(), id.begin(), id.begin() + static_cast<std::ptrdiff_t>(size));
        } else {
            append_noise(input, std::min(size, max_frame_length), data);
        }
        count *= field.kind == Field::Kind::count ? big_endian(ByteView(data).last(field.size)) : 1;
    }
    return data;
}

// That of the first tag from `start` on whose type the command is for.
ByteView id_for(const Command& command, std::span<const Tag> tags, std::size_t start) {
    for (std::size_t step = 0; step < tags.size(); ++step) {
        const Tag& tag = tags[(start + step) % tags.size()];
        const bool is_for_blocks = command.name.ends_with("_6b") || command.name.ends_with("_6d");
        const std::string_view type = name_of(tag.type());
        if (is_for_blocks ? command.name.ends_with(type) : tag.type() == TagType::gen2) {
            return tag.id();
        }
    }
    return {};
}

}  // namespace

Bytes choose_request(FuzzedDataProvider& input, Framing framing, std::span<const Tag> tags) {
    const auto commands = commands_of(framing).all();
    const Command& command =
        commands[input.ConsumeIntegralInRange<std::size_t>(0, commands.size() - 1)];
    FrameHeader header{framing, framing.format->request_head, command.opcode,
                       framing.dialect->broadcast_address};
    Bytes data;
    if (rarely(input)) {
        header.opcode = input.ConsumeBool() ? header.opcode : input.ConsumeIntegral<Byte>();
        header.address = input.ConsumeIntegralInRange<Byte>(0, 2);
        append_noise(input, input.ConsumeIntegralInRange<std::size_t>(0, 8), data);
    } else if (tags.empty() || rarely(input)) {
        data = parse_hex(command.example).bytes;
    } else {
        const auto start = input.ConsumeIntegralInRange<std::size_t>(0, tags.size() - 1);
        data = data_for(input, command, id_for(command, tags, start));
    }
    Bytes request;
    append_frame(request, header, slice(data, 0, framing.format->most_data()));
    if (input.ConsumeIntegral<Byte>() == UINT8_MAX) {
        ++request.back();
    }
    return request;
}

}  // namespace uhfsim::fuzz
