#include "simulator/world/verdict/tally.hpp"

namespace uhfsim {

void Tally::count(std::vector<Counts>& all, const Request& request) {
    const Dialect& dialect = *request.frame.framing.dialect;
    const auto found = std::ranges::find(all, &dialect, &Counts::dialect);
    Counts& counts = found != all.end() ? *found : start_counting(all, dialect);
    const std::span<const Command> rows = dialect.commands.all();
    ++counts.requests[request.command != nullptr ? request.command - rows.data()
                                                 : rows.size() + request.frame.opcode()];
}

Tally::Counts& Tally::start_counting(std::vector<Counts>& all, const Dialect& dialect) {
    const std::size_t size = dialect.commands.all().size() + UINT8_MAX + 1;
    all.push_back({&dialect, std::vector<std::uint64_t>(size)});
    return all.back();
}

void Tally::count_sent(const Request& request) {
    count(sent_, request);
    if (!watchlist_.empty()) {
        watchlist_.see_request(request, std::nullopt);
    }
}

void Tally::count_taken(ReaderIndex reader, const Request& request) {
    count(by_reader_[reader], request);
    if (!watchlist_.empty()) {
        watchlist_.see_request(request, reader);
    }
}

void Tally::count_record(const Receipt& receipt) {
    ++records_;
    if (!watchlist_.empty()) {
        watchlist_.see_record(receipt.id, receipt.reader);
    }
}

void Tally::count_misuse(Misuse misuse, ByteView bytes, std::string_view why) {
    Offence& offence = offences_[static_cast<std::size_t>(misuse)];
    if (offence.count++ == 0) {
        offence.first_bytes = copy_of(bytes);
        offence.first_why = why;
    }
}

std::uint64_t Tally::requests(std::optional<ReaderIndex> reader,
                              const CommandChoice& command) const {
    std::uint64_t total = 0;
    for (const auto& [dialect, counts] : reader ? by_reader_[*reader] : sent_) {
        const std::span<const Command> rows = dialect->commands.all();
        for (const Command* row : command.in(*dialect)) {
            total += counts[row - rows.data()];
        }
        total += command.name.empty() ? counts[rows.size() + command.opcode] : 0;
    }
    return total;
}

const Tally::Offence& Tally::offence(Misuse misuse) const {
    return offences_[static_cast<std::size_t>(misuse)];
}

}  // namespace uhfsim
