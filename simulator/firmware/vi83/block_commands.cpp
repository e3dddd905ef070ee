#include "simulator/firmware/vi83/tag_handlers.hpp"

// Commands for 6B and 6D tags. Each starts with the tag's ID and an address in blocks.
namespace uhfsim::vi83 {
namespace {

constexpr std::size_t write_6b_alignment = 4;

ByteView id_of(const Call& call) {
    return call.request.fields[0].bytes;
}

}  // namespace

Outcome read_blocks(Call& call, TagType type) {
    return call.radio().read_named(type, id_of(call), [&](const Tag& tag) {
        const auto [id, first, count] = call.fields<3>();
        const std::size_t block_size = tag.blocks().layout().block_size;
        call.context.amount = count.number() * block_size;
        return tag.blocks().read(first.number() * block_size, call.context.amount, call.data);
    });
}

Outcome write_6b(Call& call) {
    const std::size_t address = call.request.fields[1].number();
    if (address % write_6b_alignment != 0) {
        return Failure(Cause::bad_value, "address is ", address, ", but must be a multiple of ",
                       write_6b_alignment);
    }
    return write_6b_at_any_address(call);
}

Outcome write_6b_at_any_address(Call& call) {
    const std::size_t address = call.request.fields[1].number();
    return call.radio().change_named<BlockTag>(TagType::iso6b, id_of(call), [&](BlockTag& tag) {
        return tag.write(address, call.fields<4>().back().bytes, call.context.tear);
    });
}

Outcome write_bytewise_6b(Call& call) {
    return call.radio().change_named<BlockTag>(TagType::iso6b, id_of(call), [&](BlockTag& tag) {
        const auto [id, address, count, data] = call.fields<4>();
        return tag.write_bytewise(address.number(), data.bytes, call.context.tear);
    });
}

Outcome protect_6b(Call& call) {
    return call.radio().change_named<BlockTag>(TagType::iso6b, id_of(call), [&](BlockTag& tag) {
        const auto [id, address] = call.fields<2>();
        return tag.protect(address.number(), 1);
    });
}

Outcome get_protection_6b(Call& call) {
    return call.radio().read_named(TagType::iso6b, id_of(call), [&](const Tag& tag) {
        const auto [id, address] = call.fields<2>();
        call.data.push(tag.blocks().is_protected(address.number()) ? 1 : 0);
        return TagResult();
    });
}

Outcome write_6d(Call& call) {
    return call.radio().change_named<BlockTag>(TagType::iso6d, id_of(call), [&](BlockTag& tag) {
        const auto [id, page, data] = call.fields<3>();
        return tag.write(page.number() * iso6d_layout.block_size, data.bytes, call.context.tear);
    });
}

Outcome protect_6d(Call& call) {
    return call.radio().change_named<BlockTag>(TagType::iso6d, id_of(call), [&](BlockTag& tag) {
        const auto [id, first, count] = call.fields<3>();
        return tag.protect(first.number(), count.number());
    });
}

Outcome get_protection_6d(Call& call) {
    return call.radio().read_named(TagType::iso6d, id_of(call), [&](const Tag& tag) {
        unsigned pages = 0;
        for (std::size_t page = 0; page < iso6d_layout.blocks(); ++page) {
            pages |= tag.blocks().is_protected(page) ? 1U << page : 0U;
        }
        // The first byte stands for pages 8 to 15, which these tags do not have.
        call.data.push(0);
        call.data.push(low_byte(pages));
        return TagResult();
    });
}

}  // namespace uhfsim::vi83
