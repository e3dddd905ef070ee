#include "tagmodel/block_tag.hpp"

namespace uhfsim {

BlockTag::BlockTag(const BlockLayout& layout, ByteView memory)
    : layout_(&layout), memory_(layout.size) {
    std::ranges::copy(memory, memory_.begin());
    protect(0, id_size / layout.block_size);
}

TagResult BlockTag::check_range(std::size_t offset, std::size_t size) const {
    if (offset + size > memory_.size()) {
        return Refusal{Reason::overrun, "memory"};
    }
    return std::nullopt;
}

TagResult BlockTag::read(std::size_t offset, std::size_t size, FrameBuffer& out) const {
    if (auto refusal = check_range(offset, size)) {
        return refusal;
    }
    out.append(memory().subspan(offset, size));
    return std::nullopt;
}

TagResult BlockTag::write(std::size_t offset, ByteView data, Tear tear) {
    if (auto refusal = check_range(offset, data.size())) {
        return refusal;
    }
    if (writable_size(offset, data.size()) < data.size()) {
        return Refusal{Reason::write_protected, layout_->block_name};
    }
    return store(offset, data, tear);
}

TagResult BlockTag::write_bytewise(std::size_t offset, ByteView data, Tear tear) {
    if (auto refusal = check_range(offset, data.size())) {
        return refusal;
    }
    const std::size_t writable = writable_size(offset, data.size());
    const TagResult result = store(offset, data.first(writable), tear);
    if (!result && writable < data.size()) {
        return Refusal{Reason::write_protected, layout_->block_name};
    }
    return result;
}

TagResult BlockTag::protect(std::size_t first_block, std::size_t blocks) {
    const std::size_t block_size = layout_->block_size;
    if (auto refusal = check_range(first_block * block_size, blocks * block_size)) {
        return refusal;
    }
    for (std::size_t block = first_block; block < first_block + blocks; ++block) {
        protected_.set(block);
    }
    return std::nullopt;
}

void BlockTag::count_up(std::size_t step) {
    add_to(std::span(memory_).first(id_size), step);
}

bool BlockTag::operator==(const BlockTag& other) const {
    return memory_ == other.memory_ && protected_ == other.protected_;
}

std::size_t BlockTag::writable_size(std::size_t offset, std::size_t size) const {
    std::size_t writable = 0;
    while (writable < size && !is_protected((offset + writable) / layout_->block_size)) {
        ++writable;
    }
    return writable;
}

TagResult BlockTag::store(std::size_t offset, ByteView data, Tear tear) {
    const ByteView stored = tear ? slice(data, 0, *tear) : data;
    std::ranges::copy(stored, std::span(memory_).subspan(offset).begin());
    latest_write_ = {0, static_cast<std::uint16_t>(offset),
                     static_cast<std::uint16_t>(stored.size())};
    return tear ? TagResult(Refusal{Reason::torn}) : std::nullopt;
}

}  // namespace uhfsim
