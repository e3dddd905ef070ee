#pragma once

#include <bitset>

#include "protocol/frame.hpp"
#include "tagmodel/refusal.hpp"

namespace uhfsim {

// The shape of a memory that starts with an ID and is write-protected block by block.
struct BlockLayout {
    constexpr std::size_t blocks() const { return size / block_size; }

    bool operator==(const BlockLayout&) const = default;

    std::size_t size;
    std::size_t block_size;
    std::string_view block_name;
};

// Bytes 224 to 255 of a 6B tag hold the protection, and no command reaches them.
inline constexpr BlockLayout iso6b_layout{224, 1, "byte"};
inline constexpr BlockLayout iso6d_layout{64, 8, "page"};

// An ISO 18000-6B or 6D tag. An operation that it refuses changes nothing, unless it says so.
class BlockTag {
public:
    static constexpr std::size_t id_size = 8;

    // `layout` outlives the tag. `memory` is the start of it, with the ID first.
    BlockTag(const BlockLayout& layout, ByteView memory);

    const BlockLayout& layout() const { return *layout_; }
    ByteView memory() const { return memory_; }
    ByteView id() const { return memory().first(id_size); }
    ByteView user_data() const { return memory().subspan(id_size); }
    bool is_protected(std::size_t block) const { return protected_[block]; }
    const WriteMark& latest_write() const { return latest_write_; }

    // Appends the bytes to `out`.
    TagResult read(std::size_t offset, std::size_t size, FrameBuffer& out) const;
    // All or nothing, unless it is torn.
    TagResult write(std::size_t offset, ByteView data, Tear tear = {});
    // The bytes before a protected one stay written.
    TagResult write_bytewise(std::size_t offset, ByteView data, Tear tear = {});
    TagResult protect(std::size_t first_block, std::size_t blocks);

    // For making copies of a tag: the ID plus `step`.
    void count_up(std::size_t step);

    // Compares what the tag keeps without power.
    bool operator==(const BlockTag& other) const;

private:
    TagResult check_range(std::size_t offset, std::size_t size) const;
    std::size_t writable_size(std::size_t offset, std::size_t size) const;
    TagResult store(std::size_t offset, ByteView data, Tear tear);

    const BlockLayout* layout_;
    Bytes memory_;
    std::bitset<iso6b_layout.blocks()> protected_;
    WriteMark latest_write_;
};

}  // namespace uhfsim
