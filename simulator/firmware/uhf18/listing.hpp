#pragma once

#include "simulator/firmware/uhf18/family.hpp"

namespace uhfsim::uhf18 {

inline constexpr std::size_t list_capacity = 528;

// The words of the TID that a listing gives in place of the EPC, if there are any.
struct TidRange {
    std::size_t address = 0;
    std::size_t words = 0;
};

TidRange tid_range_in(const Request& request);
// Empty if the tag refuses to give those words.
std::optional<TagId> listed_id(const Tag& tag, TidRange tid);
// Its size, and then the ID.
FrameBuffer entry_of(ByteView id);

// Makes the frames of a reply whose data is `[antenna] count entries`.
class ListWriter {
public:
    struct Style {
        std::size_t entries_per_frame = UINT8_MAX;
        bool has_closing_frame = false;
        bool is_of_6b = false;
    };

    // In the style that the reader is set to.
    ListWriter(FamilyCall& call, TagType type);
    ListWriter(FamilyCall& call, const Style& style) : call_(call), style_(style) {}

    // False if the list is full, and so leaves the entry out.
    bool add(ByteView entry, std::optional<Byte> antenna = std::nullopt);
    // Leaves the last frame in the call. `antenna` is that of a frame with no entries.
    void finish(std::optional<Byte> antenna = std::nullopt);
    std::size_t size() const { return size_; }

private:
    void start_frame(std::optional<Byte> antenna);

    FamilyCall& call_;
    Style style_;
    std::optional<Byte> antenna_;
    std::size_t entries_in_frame_ = 0;
    std::size_t size_ = 0;
    bool has_left_some_out_ = false;
};

}  // namespace uhfsim::uhf18
