#pragma once

#include <string>

#include "simulator/world/verdict/watchlist.hpp"

namespace uhfsim {

// What a careful host never sends.
enum class Misuse : Byte { noise, partial_frame, bad_checksum, wrong_length, unknown_command };

inline constexpr std::array<std::string_view, 5> misuse_names{
    "noise", "partial frame", "bad checksum", "wrong length", "unknown command"};

// How a host came not to get what a reader sent it.
enum class Loss : Byte { unread, not_yet_due, not_disconnected };

// Goes with a record to its clients. The record counts when the first of them has got all of it.
struct Receipt {
    ReaderIndex reader = 0;
    TagId id;
    std::string tag;  // Its name.
    bool is_counted = false;
};

// What verdicts are made from. It is kept apart from the journal, which forgets, and it outlasts
// a reset.
class Tally {
public:
    struct Offence {
        std::uint64_t count = 0;
        Bytes first_bytes;
        std::string first_why;
    };

    // `expectations` outlive the tally.
    Tally(std::size_t readers, std::span<const Expectation> expectations)
        : by_reader_(readers), watchlist_(expectations) {}

    // A frame that some reader took counts once, however many took it.
    void count_sent(const Request& request);
    void count_taken(ReaderIndex reader, const Request& request);
    void count_record(const Receipt& receipt);
    void count_misuse(Misuse misuse, ByteView bytes, std::string_view why);

    void count_loss(Loss loss) { ++losses_[static_cast<std::size_t>(loss)]; }

    std::uint64_t losses(Loss loss) const { return losses_[static_cast<std::size_t>(loss)]; }
    std::uint64_t requests(std::optional<ReaderIndex> reader, const CommandChoice& command) const;
    const Offence& offence(Misuse misuse) const;
    std::uint64_t records() const { return records_; }
    const Watchlist& watchlist() const { return watchlist_; }

private:
    // Of one dialect's requests: by row of its table, and then by opcode for those that it lacks.
    struct Counts {
        const Dialect* dialect;
        std::vector<std::uint64_t> requests;
    };

    static inline void count(std::vector<Counts>& all, const Request& request);
    [[gnu::cold]] static Counts& start_counting(std::vector<Counts>& all, const Dialect& dialect);

    std::vector<Counts> sent_;
    std::vector<std::vector<Counts>> by_reader_;
    Watchlist watchlist_;
    std::uint64_t records_ = 0;
    std::array<std::uint64_t, 3> losses_{};
    std::array<Offence, misuse_names.size()> offences_;
};

}  // namespace uhfsim
