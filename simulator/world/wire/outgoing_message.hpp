#pragma once

#include <memory>

#include "simulator/firmware/board.hpp"
#include "simulator/world/fault.hpp"
#include "simulator/world/verdict/tally.hpp"

namespace uhfsim {

// A reply or record on its way to the host, and what faults have made of it.
// It is used again and again, so that its buffer is.
class OutgoingMessage {
public:
    // The caller appends the reply to the buffer, then calls `finish_reply`.
    Bytes& start_reply();
    void finish_reply(const FrameFormat& format);
    void start_record(const RecordView& record, ReaderIndex reader);
    // Bytes that are neither a reply nor a record.
    void start_unasked(ByteView bytes);

    void hold_for(Micros time) { delay_ += time; }
    void apply(const Effects& effects, Random& luck);
    // What a client notices of the effects that were applied at this position, from 0. Ask once
    // all have been applied.
    Impact impact_of(std::size_t position, const Effects& effects) const;

    ByteView bytes() const { return bytes_; }
    // Whether the host gets the bytes once, now and in one piece, and the link stays.
    bool is_plain() const { return is_whole_ && delay_ == Micros::zero() && !bytes_.empty(); }
    // How many times the host gets the bytes.
    std::size_t copies() const;
    // In order of `after`.
    std::span<const Split> splits() const { return splits_; }
    Micros delay() const { return delay_; }
    bool hangs_up() const { return hangs_up_; }
    // Only a record has a receipt.
    bool is_record() const { return is_record_; }
    const std::shared_ptr<Receipt>& receipt() const { return receipt_; }

private:
    // Whether any of one fault's effects changed the message, and whether any failed to.
    struct Mark {
        void add(bool has_acted) { (has_acted ? has_hit : has_missed) = true; }

        bool has_hit = false;
        bool has_missed = false;
    };

    // The message proper starts with a frame of this size.
    void aim_at_frame(std::size_t size);
    void replace(ByteView bytes);
    // These two give false if the message has no such part to damage.
    bool mutate(Random& luck);
    bool corrupt(Corruption corruption, Random& luck);
    void mutate_frame(std::size_t& checksum_offset, Random& luck);
    void prepend(ByteView bytes);
    void truncate(std::size_t size);

    Bytes bytes_;
    const FrameFormat* format_ = nullptr;  // A record that is no frame has its checksum too.
    // Where the message proper starts, and the last bytes of its checksum and its length. Each is
    // empty once that part has been cut off. The first fault finds those of a frame.
    std::size_t start_ = 0;
    std::optional<std::size_t> checksum_offset_;
    std::optional<std::size_t> length_offset_;
    std::optional<std::size_t> text_size_;
    bool is_frame_ = false;
    bool has_no_reply_ = false;  // The command ran, and gave none.

    std::vector<Split> splits_;
    Micros delay_{};
    std::size_t extra_copies_ = 0;
    bool is_whole_ = true;  // No fault has dropped, doubled or split the message, or ends its link.
    bool is_dropped_ = false;
    bool is_shaped_ = false;
    bool hangs_up_ = false;
    bool has_error_ = false;
    std::vector<Mark> marks_;

    bool is_record_ = false;
    std::shared_ptr<Receipt> receipt_;
};

}  // namespace uhfsim
