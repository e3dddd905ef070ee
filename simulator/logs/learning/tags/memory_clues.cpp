#include "simulator/logs/learning/tags/memory_clues.hpp"

#include "simulator/logs/exchanges/contents.hpp"
#include "simulator/scenario/read.hpp"

namespace uhfsim {

std::optional<MemoryRange> range_read(const Request& request, ByteView reply) {
    const auto number = [&](std::string_view name) { return request_number(request, name); };
    if (const auto tid = reply_field(request, reply, "tid")) {
        return MemoryRange{static_cast<std::size_t>(Bank::tid), 0, tid->bytes};
    }
    if (const auto pages = reply_field(request, reply, "page")) {
        return MemoryRange{0, number("page") * iso6d_layout.block_size, pages->bytes};
    }
    const auto data = reply_field(request, reply, "data");
    const std::size_t unit = tag_type_of(request) == TagType::gen2 ? bytes_per_word : 1;
    const std::size_t offset = number("address") * unit;
    if (!data || offset + data->bytes.size() > max_user_words * bytes_per_word) {
        return std::nullopt;
    }
    return MemoryRange{number("bank") % bank_count, offset, data->bytes};
}

bool is_possible_id(TagType type, ByteView id) {
    return type == TagType::gen2 ? id.size() % bytes_per_word == 0 && id.size() <= max_id_size
                                 : id.size() == BlockTag::id_size;
}

void suppose_mask(const Request& request, KnownMemory& memory) {
    const auto own_bank = request_field(request, "mask bank");
    const auto bank = own_bank ? own_bank : request_field(request, "bank");
    const auto mask = request_field(request, "mask");
    if (!bank || !mask || Bank{bank->byte()} == Bank::epc) {
        return;
    }
    const std::size_t first = request_number(request, "bit address");
    for (std::size_t bit = 0; bit < request_number(request, "bits"); ++bit) {
        memory.suppose_bit(
            Bank{bank->byte()}, first + bit,
            ((mask->bytes[bit / bits_per_byte] << (bit % bits_per_byte)) & 0x80) != 0);
    }
}

}  // namespace uhfsim
