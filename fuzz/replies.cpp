#include "fuzz/replies.hpp"

#include <numeric>

#include "fuzz/properties.hpp"
#include "protocol/a0/dialect.hpp"
#include "protocol/a0/record.hpp"
#include "protocol/m100/dialect.hpp"
#include "protocol/stream_scanner.hpp"
#include "protocol/uhf18/dialect.hpp"
#include "protocol/vf747/dialect.hpp"

namespace uhfsim::fuzz {
namespace {

using uhf18::Status;

constexpr std::string_view property = "each reply is well-formed, and is for its request";
constexpr std::size_t opcode_offset = 2;
// Of a0, vi83 and vf747.
constexpr std::size_t length_offset = 1;
constexpr std::size_t frame_prefix_size = 2;
// Of uhf18 and uhf288.
constexpr std::size_t status_offset = 3;

bool has_crc(Framing framing) {
    return framing.format == &uhf18::format;
}

bool is_of_module(Framing framing) {
    return framing.dialect == &m100::dialect;
}

bool sends_buffer(ByteView request) {
    const a0::Opcode opcode{request[opcode_offset]};
    const bool has_no_data = request.size() == a0::format.least_size();
    return request[0] == a0::request_head && has_no_data &&
           (opcode == a0::Opcode::read_buffer || opcode == a0::Opcode::unlock_or_take_buffer);
}

bool sums_to_zero(ByteView bytes) {
    return low_byte(std::accumulate(bytes.begin(), bytes.end(), 0U)) == 0;
}

bool tells_of_summed_failure(ByteView request, ByteView reply) {
    if (request[0] != a0::request_head) {
        return reply[0] == vi83::failure_head;
    }
    const bool is_status = reply.size() == a0::format.least_size() + 1;
    const Byte status = reply[a0::format.data_offset];
    const bool tells_trigger = a0::Opcode{request[opcode_offset]} == a0::Opcode::trigger_state;
    // A tag whose EPC has no words is identified by its antenna alone.
    const bool tells_antenna = a0::Opcode{request[opcode_offset]} == a0::Opcode::identify &&
                               reply[0] == a0::information_head;
    return is_status && !tells_antenna && status > (tells_trigger ? 1 : 0);
}

void require_summed_answer(Framing framing, ByteView request, ByteView reply) {
    require(reply.size() >= framing.format->least_size(), property);
    const ByteView frame = slice(reply, 0, frame_prefix_size + reply[length_offset]);
    require(frame.size() == frame_prefix_size + reply[length_offset] && sums_to_zero(frame),
            property);
    require(std::ranges::count(framing.format->reply_heads, frame[0]) == 1, property);
    require(frame[opcode_offset] == request[opcode_offset], property);

    std::size_t records = 0;
    if (sends_buffer(request) && !tells_of_summed_failure(request, reply)) {
        records = frame[framing.format->data_offset];
    }
    ByteView rest = reply.subspan(frame.size());
    if (framing.dialect == &vf747::dialect &&
        vf747::Opcode{request[opcode_offset]} == vf747::Opcode::send_table) {
        for (const Explanation& part : explain_stream(rest)) {
            require(part.kind == Explanation::Kind::record && part.problem.empty(), property);
        }
        return;
    }
    for (; records > 0; --records) {
        const auto fits = [&](a0::RecordLayout layout) {
            const auto size = a0::record_size(layout, rest);
            return size && *size * records == rest.size() && sums_to_zero(rest.first(*size - 1));
        };
        const bool is_uniform =
            fits(a0::RecordLayout::fixed) || fits(a0::RecordLayout::temperature);
        const std::size_t size =
            is_uniform ? rest.size() / records
                       : a0::record_size(a0::RecordLayout::variable, rest).value_or(0);
        require(size > 0 && sums_to_zero(rest.first(size - 1)), property);
        rest = rest.subspan(size);
    }
    require(rest.empty(), property);
}

std::vector<ByteView> sound_frames_in(Framing framing, ByteView reply) {
    constexpr std::size_t least_size = 6;
    std::vector<ByteView> frames;
    while (!reply.empty()) {
        require(reply.size() >= least_size && size_by_length(framing, reply) >= least_size &&
                    size_by_length(framing, reply) <= reply.size(),
                property);
        frames.push_back(reply.first(size_by_length(framing, reply)));
        require(has_right_checksum(framing, frames.back()), property);
        reply = reply.subspan(frames.back().size());
    }
    return frames;
}

void require_crc_answer(Framing framing, ByteView request, ByteView reply) {
    const std::vector<ByteView> frames = sound_frames_in(framing, reply);
    require(!frames.empty(), property);
    const bool has_statistics = Status{frames.back()[status_offset]} == Status::statistics;
    for (std::size_t index = 0; index < frames.size(); ++index) {
        const Status status{frames[index][status_offset]};
        const bool goes_on = status == Status::list_goes_on || status == Status::list_6b_goes_on;
        require(goes_on == (index + (has_statistics ? 2 : 1) < frames.size()), property);
        require(frames[index][opcode_offset] ==
                    (status == Status::refused ? 0 : request[opcode_offset]),
                property);
    }
}

void require_module_answer(Framing framing, ByteView request, ByteView reply) {
    const std::vector<ByteView> frames = sound_frames_in(framing, reply);
    const m100::Opcode asked{request[opcode_offset]};
    require(
        !frames.empty() || asked == m100::Opcode::start_reading || asked == m100::Opcode::set_baud,
        property);
    for (const ByteView frame : frames) {
        const Byte opcode = frame[opcode_offset];
        const bool is_notice = m100::FrameType{frame[1]} == m100::FrameType::notice;
        require(frame[0] == request[0] &&
                    (is_notice ? asked == m100::Opcode::list : frames.size() == 1),
                property);
        require(opcode == UINT8_MAX || opcode == request[opcode_offset] ||
                    opcode == request[opcode_offset] + 1,
                property);
    }
}

}  // namespace

std::size_t size_by_length(Framing framing, ByteView bytes) {
    if (is_of_module(framing)) {
        return 7 + (std::size_t{bytes[3]} << bits_per_byte) + bytes[4];
    }
    return has_crc(framing) ? 1U + bytes[0] : frame_prefix_size + bytes[length_offset];
}

bool has_right_checksum(Framing framing, ByteView frame) {
    if (is_of_module(framing)) {
        const unsigned sum = std::accumulate(frame.begin() + 1, frame.end() - 2, 0U);
        return low_byte(sum) == frame[frame.size() - 2] &&
               frame.back() == (frame[0] == 0xBB ? 0x7E : 0xDD);
    }
    if (!has_crc(framing)) {
        return sums_to_zero(frame);
    }
    // The CRC of a frame with its own CRC is zero.
    unsigned crc = 0xFFFF;
    for (const Byte byte : frame) {
        crc ^= byte;
        for (std::size_t bit = 0; bit < bits_per_byte; ++bit) {
            crc = (crc >> 1) ^ ((crc & 1) != 0 ? 0x8408 : 0);
        }
    }
    return crc == 0;
}

void require_answers(Framing framing, ByteView request, ByteView reply) {
    if (has_crc(framing)) {
        require_crc_answer(framing, request, reply);
    } else if (is_of_module(framing)) {
        require_module_answer(framing, request, reply);
    } else {
        require_summed_answer(framing, request, reply);
    }
}

bool tells_of_failure(Framing framing, ByteView request, ByteView reply) {
    if (has_crc(framing)) {
        const Status status{reply[status_offset]};
        return status > Status::list_is_full &&
               (status < Status::list_6b_ends || status > Status::list_6b_is_full);
    }
    return is_of_module(framing) ? !reply.empty() && reply[opcode_offset] == UINT8_MAX
                                 : tells_of_summed_failure(request, reply);
}

}  // namespace uhfsim::fuzz
