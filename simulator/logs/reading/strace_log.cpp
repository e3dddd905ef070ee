#include "simulator/logs/reading/strace_log.hpp"

#include <deque>
#include <map>

#include "protocol/hex.hpp"
#include "protocol/message_start.hpp"
#include "simulator/logs/reading/characters.hpp"
#include "simulator/logs/reading/connections.hpp"
#include "simulator/logs/reading/literal.hpp"
#include "simulator/logs/reading/stamp.hpp"
#include "simulator/scenario/document/value.hpp"

namespace uhfsim {
namespace {

constexpr auto writing_calls = keys("write", "writev", "send", "sendto", "sendmsg");
constexpr auto reading_calls = keys("read", "readv", "recv", "recvfrom", "recvmsg");
constexpr std::string_view dump_row_start = " | ";

// "[pid 12] 10:00:00.1 read(3, ..." or "12 <... read resumed>..."
struct CallLine {
    std::string_view prefix;
    std::string_view name;  // Empty if the line is no call.
    std::string_view arguments;
    bool is_resumed = false;
};

CallLine parse_call(std::string_view line) {
    constexpr std::string_view pid_start = "[pid";
    constexpr std::string_view resumed_start = "<... ";
    const std::size_t start =
        std::min(line.find_first_not_of("0123456789 :.]",
                                        line.starts_with(pid_start) ? pid_start.size() : 0),
                 line.size());
    CallLine call{.prefix = line.substr(0, start),
                  .is_resumed = line.substr(start).starts_with(resumed_start)};
    const std::string_view rest = line.substr(start + (call.is_resumed ? resumed_start.size() : 0));
    const std::size_t end = rest.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_");
    if (end != std::string_view::npos && (call.is_resumed || rest[end] == '(')) {
        call.name = rest.substr(0, end);
        call.arguments = rest.substr(end + 1);
    }
    return call;
}

// Empty if the line has none, as without -f.
std::string_view process_of(std::string_view prefix) {
    const std::size_t start = std::min(prefix.find_first_of("0123456789"), prefix.size());
    const std::size_t end = prefix.find_first_not_of("0123456789", start);
    const bool is_time = character_at(prefix, end) == ':' || character_at(prefix, end) == '.';
    return is_time ? "" : prefix.substr(start, end - start);
}

// The bytes that one call moved.
struct Transfer {
    Origin origin;
    std::size_t direction = 0;
    Bytes shown;
    std::optional<std::size_t> size;  // As the call's result has it.
    Bytes dumped;                     // By -e read= or -e write=, which is never cut.
    bool is_cut = false;
};

// The strings among the arguments that are data, and not addresses.
void read_strings(std::string_view arguments, Transfer& transfer) {
    constexpr std::string_view vector_key = "iov_base=";
    const bool is_vector = arguments.find(concat("{", vector_key)) != std::string_view::npos;
    for (std::size_t quote = arguments.find('"'); quote != std::string_view::npos;) {
        const std::size_t end = end_of_string(arguments, quote);
        if (!is_vector || arguments.substr(0, quote).ends_with(vector_key)) {
            const Bytes bytes = unescape(arguments.substr(quote + 1, end - quote - 1));
            transfer.shown.insert(transfer.shown.end(), bytes.begin(), bytes.end());
            transfer.is_cut = transfer.is_cut || arguments.substr(end).starts_with("\"...");
        }
        quote = is_vector ? arguments.find('"', end + 1) : std::string_view::npos;
    }
}

// Zero for a call that failed. Empty for one that has not yet returned.
std::optional<std::size_t> result_of(std::string_view arguments) {
    const std::size_t equals = arguments.rfind(" = ");
    if (equals == std::string_view::npos || arguments.find('"', equals) != std::string_view::npos) {
        return std::nullopt;
    }
    const std::string_view result = arguments.substr(equals + 3);
    return std::max(value_of_digits(result.substr(0, result.find_first_of(" \r")), 10), 0LL);
}

class StraceReader {
public:
    // False if strace would not write such a line.
    bool read_line(std::size_t number, std::string_view line) {
        if (line.starts_with(dump_row_start)) {
            read_dump_row(line);
            return true;
        }
        const CallLine call = parse_call(line);
        if (!call.name.empty()) {
            read_call(number, call);
        }
        const std::string_view rest = line.substr(call.prefix.size());
        return !call.name.empty() || rest.starts_with("+++") || rest.starts_with("---");
    }

    // Those of each time that a descriptor was open.
    std::deque<std::vector<Transfer>> transfers;

private:
    void read_call(std::size_t number, const CallLine& call) {
        const std::string_view process = process_of(call.prefix);
        std::string_view& descriptor = unfinished_[process];
        if (!call.is_resumed) {
            descriptor = call.arguments.substr(0, call.arguments.find_first_not_of("0123456789"));
        }
        if (call.name == "close") {
            open_.erase(descriptor);
        }
        const bool writes = std::ranges::count(writing_calls, call.name) > 0;
        if ((!writes && std::ranges::count(reading_calls, call.name) == 0) ||
            call.arguments.find("MSG_PEEK") != std::string_view::npos) {
            latest_ = nullptr;
            return;
        }
        auto& list = open_[descriptor];
        list = list != nullptr ? list : &transfers.emplace_back();
        if (!(writes && call.is_resumed && !list->empty())) {
            Origin origin{.line = number};
            const auto skipped = process.empty() ? 0 : process.end() - call.prefix.begin();
            const std::string_view time =
                call.prefix.substr(skipped + (call.prefix.starts_with('[') ? 1 : 0));
            if (const auto stamp = find_stamp(time)) {
                origin.stamp = stamp->text;
                origin.time = clock_.time_at(*stamp);
            }
            Transfer& transfer = list->emplace_back(Transfer{std::move(origin), writes ? 0U : 1U});
            read_strings(call.arguments, transfer);
            transfer.size = result_of(call.arguments);
        }
        latest_ = list;
    }

    // " | 00000  40 02 02 bc                                       @...             |"
    void read_dump_row(std::string_view line) {
        constexpr std::size_t hex_start = 10;
        constexpr std::size_t hex_width = 49;
        if (latest_ != nullptr && line.size() > hex_start) {
            const Bytes row = parse_hex(line.substr(hex_start, hex_width)).bytes;
            Bytes& dumped = latest_->back().dumped;
            dumped.insert(dumped.end(), row.begin(), row.end());
        }
    }

    std::map<std::string_view, std::vector<Transfer>*> open_;
    std::map<std::string_view, std::string_view> unfinished_;  // The descriptor, by process.
    std::vector<Transfer>* latest_ = nullptr;
    LogClock clock_;
};

ByteView bytes_moved(const Transfer& transfer) {
    const ByteView bytes = transfer.dumped.empty() ? transfer.shown : transfer.dumped;
    return slice(bytes, 0, transfer.size.value_or(bytes.size()));
}

// Whether the first transfer starts a sound message, with those after it that go the same way.
bool starts_sound_message(std::span<const Transfer> transfers) {
    Bytes joined;
    for (const Transfer& transfer : transfers.first(std::min(transfers.size(), max_frame_size))) {
        if (transfer.direction == transfers.front().direction) {
            append(joined, slice(bytes_moved(transfer), 0, max_frame_size));
        }
    }
    return message_at(joined).sound_size > 0;
}

// Where `close` was not traced, the descriptor may first have been that of some files. One that
// holds only "0" could start a record, so the rest of that record must follow.
std::span<const Transfer> from_first_frame(std::span<const Transfer> transfers) {
    for (; !transfers.empty(); transfers = transfers.subspan(1)) {
        const ByteView bytes = bytes_moved(transfers.front());
        const MessageStart start = bytes.empty() ? MessageStart() : message_at(bytes);
        if (start.sound_size > 0 ||
            (start.needs_more && (may_start_frame(bytes) || starts_sound_message(transfers)))) {
            break;
        }
    }
    return transfers;
}

}  // namespace

std::optional<Log> read_strace_log(std::string_view text, const std::string& source) {
    // The traced program's own output may stand between the calls.
    constexpr std::size_t most_foreign_lines_at_start = 20;
    StraceReader reader;
    std::size_t foreign = 0;
    std::size_t lines = 0;
    for (std::size_t number = 1; !text.empty(); ++number) {
        foreign += reader.read_line(number, take_line(text)) ? 0 : 1;
        ++lines;
        if (foreign == number && number > most_foreign_lines_at_start) {
            return std::nullopt;
        }
    }
    if (2 * foreign > lines) {
        return std::nullopt;
    }
    std::vector<TracedConnection> connections;
    for (const std::vector<Transfer>& all : reader.transfers) {
        TracedConnection connection;
        const Transfer* cut = nullptr;
        for (const Transfer& transfer : from_first_frame(all)) {
            const ByteView bytes = bytes_moved(transfer);
            connection.directions[transfer.direction].append(transfer.origin, bytes);
            const bool lacks_bytes =
                transfer.is_cut && transfer.dumped.empty() && transfer.size != bytes.size();
            cut = cut == nullptr && lacks_bytes ? &transfer : cut;
        }
        const bool is_cut_frame = cut != nullptr && cut->size == promised_size(cut->shown);
        if (cut != nullptr && (is_cut_frame || connection.has_reader_traffic())) {
            throw InputError(concat(source, ":", cut->origin.line, ": strace kept only ",
                                    cut->shown.size(),
                                    " bytes of this call; trace again with -s 4096"));
        }
        if (connection.has_reader_traffic()) {
            connections.push_back(std::move(connection));
        }
    }
    return connections.empty() ? std::nullopt : std::optional(merge_connections(connections));
}

}  // namespace uhfsim
