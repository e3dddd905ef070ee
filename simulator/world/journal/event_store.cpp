#include "simulator/world/journal/event_store.hpp"

#include <bit>
#include <cstring>
#include <utility>

#include "protocol/text.hpp"

namespace uhfsim {
namespace {

// Events of any ordinary size fill a page by their number, and huge ones by their text.
constexpr std::size_t events_per_page = 1000;
constexpr std::size_t text_per_page = std::size_t{232} * 1024;

[[gnu::cold, gnu::noinline]] void grow(Bytes& text, std::size_t size) {
    text.resize(std::bit_ceil(size));
}

// Gives the end of what was copied.
Byte* copy_part(ByteView part, Byte* target) {
    if (!part.empty()) {
        std::memcpy(target, part.data(), part.size());
    }
    return target + part.size();
}

}  // namespace

EventStore::Entry::Entry(std::uint64_t number, Micros now, const Event& event, std::size_t start)
    : seq(number),
      time(now),
      name(event.name),
      framing(event.framing),
      offset(static_cast<std::uint32_t>(start)),
      bytes_size(static_cast<std::uint32_t>(event.bytes.size())),
      why_size(static_cast<std::uint32_t>(event.why.size())),
      detail_size(static_cast<std::uint32_t>(event.detail.size())),
      tag_size(static_cast<std::uint32_t>(event.tag.size())),
      pulses(event.pulses),
      reader(event.reader),
      command(event.command),
      kind(event.kind) {}

void EventStore::add(std::uint64_t seq, Micros time, const Event& event) {
    Page& page = pages_.back();
    const std::size_t start = page.text_size;
    const std::size_t words_size = event.why.size() + event.detail.size() + event.tag.size();
    page.entries.emplace_back(seq, time, event, start);
    page.text_size += event.bytes.size() + words_size;
    ++size_;
    needs_page_ = page.entries.size() == events_per_page || page.text_size >= text_per_page;
    if (page.text_size > page.text.size()) {
        grow(page.text, page.text_size);
    }
    Byte* end = copy_part(event.bytes, page.text.data() + start);
    if (words_size > 0) {
        end = copy_part(bytes_of(event.why), end);
        end = copy_part(bytes_of(event.detail), end);
        copy_part(bytes_of(event.tag), end);
    }
}

void EventStore::turn_page(std::size_t wanted) {
    const bool oldest_is_spare = !pages_.empty() && size_ - pages_.front().entries.size() >= wanted;
    if (oldest_is_spare || pages_.size() == most_pages_) {
        size_ -= pages_.front().entries.size();
        std::rotate(pages_.begin(), pages_.begin() + 1, pages_.end());
    } else {
        pages_.emplace_back();
    }
    pages_.back().entries.clear();
    pages_.back().text_size = 0;
    needs_page_ = false;
}

void EventStore::clear() {
    pages_.clear();
    needs_page_ = true;
    size_ = 0;
}

EventStore::Cursor::Cursor(const EventStore& store, std::uint64_t seq, std::size_t count)
    : store_(&store) {
    std::size_t too_old = store.size_ - std::min(store.size_, count);
    for (; page_ < store.pages_.size(); ++page_) {
        const std::vector<Entry>& entries = store.pages_[page_].entries;
        if (too_old < entries.size() && entries.back().seq > seq) {
            const auto after = std::ranges::upper_bound(entries, seq, {}, &Entry::seq);
            index_ = std::max<std::size_t>(too_old, after - entries.begin());
            return;
        }
        too_old -= std::min(too_old, entries.size());
    }
}

std::uint64_t EventStore::Cursor::seq() const {
    return page_ < store_->pages_.size() ? store_->pages_[page_].entries[index_].seq : UINT64_MAX;
}

Event EventStore::Cursor::take() {
    const Page& page = store_->pages_[page_];
    const Entry& entry = page.entries[index_];
    if (++index_ == page.entries.size()) {
        ++page_;
        index_ = 0;
    }
    std::size_t offset = entry.offset;
    const auto next = [&](std::size_t size) {
        return ByteView(page.text).subspan(std::exchange(offset, offset + size), size);
    };
    return {
        .kind = entry.kind,
        .reader = entry.reader,
        .framing = entry.framing,
        .command = entry.command,
        .name = entry.name,
        .bytes = next(entry.bytes_size),
        .why = characters_of(next(entry.why_size)),
        .detail = characters_of(next(entry.detail_size)),
        .tag = characters_of(next(entry.tag_size)),
        .pulses = entry.pulses,
        .seq = entry.seq,
        .time = entry.time,
    };
}

}  // namespace uhfsim
