#include "simulator/logs/reading/text_log.hpp"

#include <boost/algorithm/string/replace.hpp>

#include "protocol/message_start.hpp"
#include "protocol/text.hpp"
#include "simulator/logs/reading/characters.hpp"
#include "simulator/logs/reading/line_candidates.hpp"
#include "simulator/logs/reading/notation_chooser.hpp"
#include "simulator/logs/reading/stamp.hpp"
#include "simulator/logs/reading/time_column.hpp"
#include "simulator/scenario/document/document.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t most_doubts_to_list = 10;

struct TimedLine {
    std::size_t line = 0;
    std::string_view stamp;
    Micros time{};
};

// Blanks out a terminal's colours and a web page's spaces that do not break, parts 0xA00x03, and
// makes a tab the gap between two columns.
void tidy(std::string& line) {
    if (line.find('\t') != std::string::npos) {
        boost::replace_all(line, "\t", "  ");
    }
    for (auto at = line.find("\x1B["); at != std::string::npos; at = line.find("\x1B[", at)) {
        const std::size_t end =
            std::min(line.find_first_not_of("0123456789;", at + 2), line.size() - 1);
        line.replace(at, end + 1 - at, end + 1 - at, ' ');
    }
    for (auto at = line.find("\xC2\xA0"); at != std::string::npos; at = line.find("\xC2\xA0", at)) {
        line.replace(at, 2, "  ");
    }
    for (auto at = line.find("0x", 1); at != std::string::npos; at = line.find("0x", at + 2)) {
        if (is_hex_digit(line[at - 1]) && line.rfind('x', at) + 3 >= at) {
            line[at] = ' ';
        }
    }
}

Bytes text_record_in(std::string_view line) {
    for (const Dialect* dialect : dialects()) {
        const auto find = dialect->loose_records.find_in_line;
        if (Bytes record = find != nullptr ? find(line) : Bytes(); !record.empty()) {
            return record;
        }
    }
    return {};
}

// A line that starts with a head and the opcode of the frame before is a new reply, or a new print
// of one. It does not finish an earlier line.
void mark_fresh_starts(std::span<LineBytes> chunks) {
    std::optional<Byte> opcode;
    for (LineBytes& chunk : chunks) {
        const FrameFormat* const format = likely_framing(chunk.bytes).format;
        if (const auto own = format != nullptr && format->has_head()
                                 ? format->opcode_in(chunk.bytes)
                                 : std::nullopt) {
            chunk.starts_afresh = own == opcode;
            opcode = own;
        }
    }
}

bool ends_with_sound_message(ByteView bytes) {
    ByteView message;
    for (; !bytes.empty(); bytes = {message.end(), bytes.end()}) {
        message = first_sound_message(bytes);
    }
    return !message.empty();
}

// The bytes of `chunks` that are still needed to finish a message which began in `tail`.
std::size_t count_owed(Bytes tail, std::span<const LineBytes> chunks) {
    constexpr std::size_t furthest = 64;
    const std::size_t begun = tail.size();
    for (const LineBytes& chunk : chunks.first(std::min(chunks.size(), furthest))) {
        if (!chunk.is_whole && chunk.starts_afresh) {
            break;
        }
        if (!chunk.is_whole && tail.size() < begun + max_frame_size) {
            const ByteView part = slice(chunk.bytes, 0, max_frame_size);
            tail.insert(tail.end(), part.begin(), part.end());
        }
    }
    for (ByteView rest = tail; tail.size() > begun && rest.size() > tail.size() - begun;) {
        const ByteView message = first_sound_message(rest);
        const auto start = static_cast<std::size_t>(message.data() - tail.data());
        if (start < begun && start + message.size() > begun) {
            return start + message.size() - begun;
        }
        rest = {message.end(), rest.end()};
    }
    return 0;
}

class TextReader {
public:
    explicit TextReader(const std::string& source) : source_(source) {}

    Log read(std::string_view text) {
        for (std::size_t number = 1; !text.empty(); ++number) {
            read_line(number, take_line(text));
        }
        std::vector<LineBytes> chunks = chooser_.finish();
        mark_fresh_starts(chunks);
        assemble(chunks);
        tell_doubts();
        return std::move(log_);
    }

private:
    // Its rows have the packets' headers among the reader's bytes.
    void refuse_packet_dump(std::size_t number, std::string_view line) {
        if (follows_packet_ && line.find("0x0000:") != std::string_view::npos) {
            throw InputError(
                concat(source_, ":", number,
                       ": this is tcpdump's print of whole packets; "
                       "capture with `tcpdump -w site.pcap`, and give uhfsim that file"));
        }
        follows_packet_ = line.find(" > ") != std::string_view::npos &&
                          line.find("length ") != std::string_view::npos;
    }

    void read_line(std::size_t number, std::string_view text) {
        line_ = text;
        refuse_packet_dump(number, text);
        // The times within a text record are its own.
        const Bytes record = text_record_in(text);
        const std::string_view around =
            record.empty() ? text : text.substr(0, text.find(characters_of(record).substr(0, 8)));
        auto stamp = time_column_.stamp_in(around);
        stamp = stamp ? stamp : find_stamp(around);
        // Alone on its line, it may be the last three bytes of a frame.
        if (stamp && stamp->text == text && text.size() == std::string_view("00:00:00").size()) {
            for (Candidate& candidate : candidates_in_line(text, dump_)) {
                candidate.is_plain = false;
                chooser_.take(number, std::move(candidate));
            }
        }
        if (stamp) {
            times_.push_back({number, stamp->text, clock_.time_at(*stamp)});
            line_.replace(stamp->text.data() - text.data(), stamp->text.size(), stamp->text.size(),
                          ' ');
        }
        if (!record.empty()) {
            chooser_.take(number, {{{record, Notation::characters}}, true});
            return;
        }
        time_column_.blank_fractions(line_);
        tidy(line_);
        for (Candidate& candidate : candidates_in_line(line_, dump_)) {
            if (!candidate.doubt.empty() && (doubts_.empty() || doubts_.back().first != number)) {
                doubts_.emplace_back(number, candidate.doubt);
            }
            if (!candidate.readings.empty()) {
                chooser_.take(number, std::move(candidate));
            }
        }
    }

    // A message that went the other way in the middle of a frame comes after that frame.
    void assemble(std::span<LineBytes> chunks) {
        log_.origins.reserve(chunks.size());
        std::size_t loose_start = 0;
        for (std::size_t index = 0; index < chunks.size(); ++index) {
            const LineBytes& chunk = chunks[index];
            if (chunk.is_whole && loose_start < log_.bytes.size()) {
                const ByteView loose = ByteView(log_.bytes).subspan(loose_start);
                const auto later = chunks.subspan(index);
                bring_forward(
                    count_owed(copy_of(loose.last(std::min(loose.size(), max_frame_size))), later),
                    later);
            }
            if (chunk.starts_afresh && !chunk.is_whole && !chunk.bytes.empty()) {
                const ByteView loose = ByteView(log_.bytes).subspan(loose_start);
                if (!loose.empty() && !ends_with_sound_message(loose)) {
                    log_.breaks.push_back(log_.bytes.size());
                }
                loose_start = log_.bytes.size();
            }
            append(chunk.line, chunk.bytes);
            loose_start = chunk.is_whole ? log_.bytes.size() : loose_start;
        }
    }

    void bring_forward(std::size_t count, std::span<LineBytes> chunks) {
        for (auto chunk = chunks.begin(); count > 0; ++chunk) {
            const ByteView part = slice(chunk->bytes, 0, chunk->is_whole ? 0 : count);
            count -= part.size();
            append(chunk->line, part);
            chunk->bytes.erase(chunk->bytes.begin(), chunk->bytes.begin() + std::ssize(part));
        }
    }

    void append(std::size_t line, ByteView bytes) {
        Origin origin{.line = line};
        const auto later = std::ranges::upper_bound(times_, line, {}, &TimedLine::line);
        if (later != times_.begin()) {
            origin.stamp = std::prev(later)->stamp;
            origin.time = std::prev(later)->time;
        }
        log_.append(std::move(origin), bytes);
    }

    std::vector<bool> confirmed_lines() const {
        std::vector<bool> is_confirmed(doubts_.back().first + 1);
        for (ByteView rest = log_.bytes; !rest.empty();) {
            const ByteView message = first_sound_message(rest);
            rest = {message.end(), rest.end()};
            if (message.empty()) {
                break;
            }
            for (const Origin* origin = &log_.origin_of(message);
                 origin <= &log_.origin_of(message.last(1)); ++origin) {
                if (origin->line < is_confirmed.size()) {
                    is_confirmed[origin->line] = true;
                }
            }
        }
        return is_confirmed;
    }

    void tell_doubts() {
        if (doubts_.empty()) {
            return;
        }
        const std::vector<bool> is_confirmed = confirmed_lines();
        std::erase_if(doubts_, [&](const auto& doubt) { return is_confirmed[doubt.first]; });
        for (const auto& [line, doubt] :
             std::span(doubts_).first(std::min(doubts_.size(), most_doubts_to_list))) {
            log_.doubts.push_back(
                concat(source_, ":", line, ": warning: line ", line, " is ambiguous: ", doubt));
        }
        if (doubts_.size() > most_doubts_to_list) {
            log_.doubts.push_back(concat(source_, ": warning: so are ",
                                         doubts_.size() - most_doubts_to_list, " more lines"));
        }
    }

    const std::string& source_;
    Log log_;
    std::string line_;
    LogClock clock_;
    TimeColumn time_column_;
    bool follows_packet_ = false;
    DumpRows dump_;
    NotationChooser chooser_;
    std::vector<TimedLine> times_;
    std::vector<std::pair<std::size_t, std::string_view>> doubts_;
};

}  // namespace

Log read_text_log(std::string_view text, const std::string& source) {
    return TextReader(source).read(text);
}

}  // namespace uhfsim
