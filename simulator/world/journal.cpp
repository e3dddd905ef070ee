#include "simulator/world/journal.hpp"

#include <bit>
#include <cstring>

#include "protocol/text.hpp"

namespace uhfsim {
namespace {

// Events of any ordinary size fill a page by their number. The other two bounds keep a flood of
// huge ones to about 64 MiB, at the cost of keeping fewer.
constexpr std::size_t events_per_page = 1000;
constexpr std::size_t text_per_page = std::size_t{232} * 1024;
constexpr std::size_t most_pages = 256;

}  // namespace

std::uint32_t Journal::Page::append(ByteView part) {
    if (!part.empty()) {
        std::memcpy(&text[text_size], part.data(), part.size());
        text_size += static_cast<std::uint32_t>(part.size());
    }
    return static_cast<std::uint32_t>(part.size());
}

void Journal::record(Micros time, const Event& event) {
    if (pages_.empty() || pages_.back().entries.size() == events_per_page ||
        pages_.back().text_size >= text_per_page) {
        turn_page();
    }
    Page& page = pages_.back();
    const std::size_t needed =
        page.text_size + event.bytes.size() + event.why.size() + event.detail.size();
    if (needed > page.text.size()) {
        page.text.resize(std::bit_ceil(needed));
    }
    // Filled in place: building it first and copying it shows in a profile.
    Entry& entry = page.entries.emplace_back();
    entry.time = time;
    entry.name = event.name;
    entry.offset = page.text_size;
    entry.bytes_size = page.append(event.bytes);
    entry.why_size = page.append(bytes_of(event.why));
    entry.detail_size = page.append(bytes_of(event.detail));
    entry.pulses = event.pulses;
    entry.reader = event.reader;
    entry.framing = event.framing;
    entry.command = event.command;
    entry.kind = event.kind;
    ++last_seq_;
    for (const Observer& observer : observers_) {
        observer(event_at(page, page.entries.size() - 1));
    }
}

void Journal::turn_page() {
    const bool oldest_is_spare =
        pages_.size() > 1 && last_seq_ + 1 - pages_[1].first_seq >= capacity;
    if (oldest_is_spare || pages_.size() == most_pages) {
        std::rotate(pages_.begin(), pages_.begin() + 1, pages_.end());
    } else {
        pages_.emplace_back();
    }
    Page& page = pages_.back();
    page.first_seq = last_seq_ + 1;
    page.entries.clear();
    page.text_size = 0;
}

void Journal::clear() {
    pages_.clear();
    cleared_seq_ = last_seq_;
}

std::uint64_t Journal::oldest_seq() const {
    const std::uint64_t stored = pages_.empty() ? 0 : last_seq_ + 1 - pages_.front().first_seq;
    return last_seq_ + 1 - std::min<std::uint64_t>(stored, capacity);
}

void Journal::for_each_after(std::uint64_t seq, const Observer& visit) const {
    const std::uint64_t first = std::max(std::min(seq, last_seq_) + 1, oldest_seq());
    for (const Page& page : pages_) {
        for (std::size_t index = first - std::min(first, page.first_seq);
             index < page.entries.size(); ++index) {
            visit(event_at(page, index));
        }
    }
}

Event Journal::event_at(const Page& page, std::size_t index) {
    const Entry& entry = page.entries[index];
    const ByteView text = ByteView(page.text).subspan(entry.offset);
    return {
        .kind = entry.kind,
        .reader = entry.reader,
        .framing = entry.framing,
        .command = entry.command,
        .name = entry.name,
        .bytes = text.first(entry.bytes_size),
        .why = characters_of(text.subspan(entry.bytes_size, entry.why_size)),
        .detail = characters_of(text.subspan(entry.bytes_size + entry.why_size, entry.detail_size)),
        .pulses = entry.pulses,
        .seq = page.first_seq + index,
        .time = entry.time,
    };
}

}  // namespace uhfsim
