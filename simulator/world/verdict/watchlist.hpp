#pragma once

#include <map>
#include <unordered_map>

#include "protocol/request.hpp"
#include "simulator/world/verdict/expectation.hpp"

namespace uhfsim {

// Follows the expectations that a count by command cannot answer: those with `match`, those of
// records, and `in_order`. Thousands of matches cost a message little more than one does.
class Watchlist {
public:
    // A request that a reader took, or a record that a client got.
    struct Message {
        std::optional<ReaderIndex> reader;
        bool is_record = false;
        Byte opcode = 0;
        std::string_view name;
        ByteView bytes;  // For a record, its tag's ID.
    };

    // `expectations` outlive the list.
    explicit Watchlist(std::span<const Expectation> expectations);

    static bool follows(const CountExpectation& expectation) {
        return expectation.on_records || !expectation.match.empty();
    }

    // Whether no expectation needs to see messages.
    bool empty() const { return unkeyed_.empty() && by_match_.empty(); }
    // A request is shown once for each reader that took it, and once with no reader.
    void see_request(const Request& request, std::optional<ReaderIndex> reader);
    void see_record(ByteView id, ReaderIndex reader);

    // For the expectation at this index: the messages that it has counted, or how many commands of
    // its order have come.
    std::uint64_t progress(std::size_t index) const { return watches_[index].progress; }

private:
    struct Watch {
        std::uint64_t progress = 0;
        std::uint64_t last_message = 0;  // A message may hold the bytes of a match twice.
    };

    using Indexes = std::vector<std::size_t>;

    void see(const Message& message);
    void offer(std::size_t index, const Message& message);

    std::span<const Expectation> expectations_;
    std::vector<Watch> watches_;
    Indexes unkeyed_;
    // By the size of the match, and then by its bytes.
    std::map<std::size_t, std::unordered_map<std::string_view, Indexes>> by_match_;
    std::uint64_t messages_ = 0;
};

}  // namespace uhfsim
