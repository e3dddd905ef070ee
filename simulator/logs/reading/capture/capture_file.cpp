#include "simulator/logs/reading/capture/capture_file.hpp"

#include <cmath>

namespace uhfsim {
namespace {

// Both formats have numbers in the byte order of the machine that wrote them.
class CaptureBytes {
public:
    CaptureBytes(ByteView bytes, bool is_big_endian)
        : bytes_(bytes), is_big_endian_(is_big_endian) {}

    // Zero past the end.
    std::uint32_t number(std::size_t offset, std::size_t size = 4) const {
        std::array<Byte, 4> digits{};
        const ByteView field = slice(bytes_, offset, size);
        std::ranges::copy(field, digits.begin());
        if (!is_big_endian_) {
            std::reverse(digits.begin(), digits.begin() + static_cast<std::ptrdiff_t>(size));
        }
        return big_endian(ByteView(digits).first(size));
    }

private:
    ByteView bytes_;
    bool is_big_endian_;
};

constexpr double micros_per_second = 1e6;

std::optional<CaptureFile> read_pcap(ByteView file, bool is_big_endian) {
    constexpr std::uint32_t magic_of_micros = 0xA1B2C3D4;
    constexpr std::uint32_t magic_of_nanos = 0xA1B23C4D;
    constexpr std::size_t link_type_offset = 20;
    constexpr std::size_t file_header_size = 24;
    constexpr std::size_t packet_header_size = 16;
    const CaptureBytes fields(file, is_big_endian);
    const std::uint32_t magic = fields.number(0);
    if (magic != magic_of_micros && magic != magic_of_nanos) {
        return std::nullopt;
    }
    CaptureFile capture;
    for (std::size_t start = file_header_size; start < file.size();) {
        // Seconds, their fraction, the size that was kept, and the size on the wire.
        const Micros fraction(fields.number(start + 4) / (magic == magic_of_nanos ? 1000 : 1));
        const std::size_t size = fields.number(start + 8);
        if (packet_header_size + size > file.size() - start) {
            capture.is_cut = true;
            break;
        }
        capture.packets.push_back({std::chrono::seconds(fields.number(start)) + fraction,
                                   fields.number(link_type_offset) & UINT16_MAX,
                                   file.subspan(start + packet_header_size, size)});
        start += packet_header_size + size;
    }
    return capture;
}

// A pcapng file is blocks, each with its type, its size, a body and its size again.
constexpr std::uint32_t section_block = 0x0A0D0D0A;
constexpr std::uint32_t interface_block = 1;
constexpr std::uint32_t simple_packet_block = 3;
constexpr std::uint32_t enhanced_packet_block = 6;
constexpr std::uint32_t byte_order_magic = 0x1A2B3C4D;
constexpr std::size_t body_offset = 8;
constexpr std::size_t block_overhead = 12;

struct CaptureInterface {
    std::uint32_t link_type = 0;
    long double ticks_per_second = micros_per_second;
};

CaptureInterface read_interface(ByteView body, const CaptureBytes& fields) {
    constexpr std::size_t first_option = 8;
    constexpr std::uint32_t resolution_option = 9;
    constexpr std::uint32_t is_binary = 0x80;
    CaptureInterface found{fields.number(0, 2)};
    // An option is a code, a size, and a value that is padded to four bytes.
    for (std::size_t option = first_option; option < body.size();
         option += 4 + ((fields.number(option + 2, 2) + 3) & ~3U)) {
        if (fields.number(option, 2) == resolution_option) {
            const std::uint32_t exponent = fields.number(option + 4, 1);
            found.ticks_per_second =
                std::pow((exponent & is_binary) != 0 ? 2.0L : 10.0L, exponent & ~is_binary);
        }
    }
    return found;
}

// The body has the interface, the time in two halves, the size that was kept, that on the wire, and
// the bytes.
CapturedPacket read_enhanced_packet(ByteView body, const CaptureBytes& fields,
                                    const CaptureInterface& source) {
    constexpr std::size_t bytes_offset = 20;
    constexpr long double latest_second = UINT32_MAX;
    const std::uint64_t ticks = (std::uint64_t{fields.number(4)} << 32) | fields.number(8);
    const long double seconds = std::min(ticks / source.ticks_per_second, latest_second);
    return {Micros(std::llround(seconds * micros_per_second)), source.link_type,
            slice(body, bytes_offset, fields.number(12))};
}

CaptureFile read_pcapng(ByteView file) {
    CaptureFile capture;
    std::vector<CaptureInterface> interfaces;
    for (bool is_big_endian = false; !file.empty();) {
        if (CaptureBytes(file, true).number(0) == section_block) {
            is_big_endian = CaptureBytes(file, true).number(body_offset) == byte_order_magic;
            interfaces.clear();
        }
        const CaptureBytes header(file, is_big_endian);
        const std::size_t size = header.number(4);
        if (size < block_overhead || size > file.size()) {
            capture.is_cut = true;
            break;
        }
        const ByteView body = file.subspan(body_offset, size - block_overhead);
        const CaptureBytes fields(body, is_big_endian);
        const std::uint32_t type = header.number(0);
        if (type == interface_block) {
            interfaces.push_back(read_interface(body, fields));
        } else if (type == enhanced_packet_block && fields.number(0) < interfaces.size()) {
            capture.packets.push_back(
                read_enhanced_packet(body, fields, interfaces[fields.number(0)]));
        } else if (type == simple_packet_block && !interfaces.empty()) {
            capture.packets.push_back(
                {{}, interfaces[0].link_type, slice(body, 4, fields.number(0))});
        }
        file = file.subspan(size);
    }
    return capture;
}

}  // namespace

std::optional<CaptureFile> read_capture_file(ByteView file) {
    for (const bool is_big_endian : {false, true}) {
        const CaptureBytes fields(file, is_big_endian);
        if (fields.number(0) == section_block && fields.number(body_offset) == byte_order_magic) {
            return read_pcapng(file);
        }
        if (auto capture = read_pcap(file, is_big_endian)) {
            return capture;
        }
    }
    return std::nullopt;
}

}  // namespace uhfsim
