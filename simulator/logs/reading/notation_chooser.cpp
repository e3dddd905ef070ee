#include "simulator/logs/reading/notation_chooser.hpp"

#include <utility>

#include "protocol/message_start.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t most_paths = 6;
constexpr std::ptrdiff_t most_paths_alike = 3;

// For each byte. One that is taken though it was not plain counts against its path.
constexpr long long confirmed_worth = 8;
constexpr long long hoped_worth = 3;
constexpr long long plain_worth = 1;
constexpr long long doubtful_worth = -1;
constexpr long long unlikely_worth = -hoped_worth - 1;
bool is_whole(const Reading& reading) {
    ByteView rest = reading.bytes;
    while (!rest.empty()) {
        const std::size_t size = message_at(rest).sound_size;
        if (size == 0) {
            return false;
        }
        rest = rest.subspan(size);
    }
    return true;
}

struct Confirmation {
    long long sound_bytes = 0;
    ByteView open;  // What could still become a message.
};

// The first `seen` of `bytes` have been looked at before.
Confirmation confirm(ByteView bytes, std::size_t seen) {
    Confirmation found;
    for (std::size_t offset = 0; offset < bytes.size(); ++offset) {
        // Zeros start records, and are many. Each has its turn once the start before it has failed.
        if (offset < seen && !found.open.empty() && !may_start_frame(bytes.subspan(offset))) {
            continue;
        }
        const MessageStart start = message_at(bytes.subspan(offset));
        if (start.sound_size > 0) {
            found = {found.sound_bytes + static_cast<long long>(start.sound_size)};
            offset += start.sound_size - 1;
        } else if (start.needs_more && found.open.empty()) {
            found.open = bytes.subspan(offset);
        }
    }
    return found;
}

bool are_one_notation(Notation left, Notation right) {
    const auto is_hex = [](Notation notation) {
        return notation == Notation::hex || notation == Notation::extended_hex;
    };
    return left == right || (is_hex(left) && is_hex(right));
}

// A log keeps to its notation.
const Reading& likeliest(const Candidate& candidate, Notation proven) {
    const auto same = std::ranges::find_if(candidate.readings, [&](const Reading& reading) {
        return reading.notation == proven && !reading.is_stretched;
    });
    return same != candidate.readings.end() ? *same : candidate.readings.front();
}

}  // namespace

bool NotationChooser::Style::is_like(const Style& other) const {
    return are_one_notation(notation, other.notation) && place == other.place &&
           label == other.label;
}

NotationChooser::Style NotationChooser::style_of(const Candidate& candidate,
                                                 const Reading& reading) {
    return {reading.notation, candidate.place, candidate.label};
}

long long NotationChooser::worth_of(const Path& path, std::size_t line, const Candidate& candidate,
                                    const Reading& reading) {
    const Style style = style_of(candidate, reading);
    const bool is_proven = path.proven && style.is_like(*path.proven);
    if ((candidate.is_plain || is_proven) &&
        &reading ==
            &likeliest(
                candidate,
                path.proven.value_or(style_of(candidate, candidate.readings.front())).notation)) {
        return plain_worth;
    }
    const bool goes_on = are_one_notation(style.notation, path.latest.notation) &&
                         (style.place == path.latest.place || line == path.latest_line);
    return !reading.is_stretched && (path.tail.empty() || goes_on) ? doubtful_worth
                                                                   : unlikely_worth;
}

void NotationChooser::take(std::size_t line, Candidate candidate) {
    if (const auto whole = std::ranges::find_if(candidate.readings, is_whole);
        whole != candidate.readings.end()) {
        take_whole(line, candidate, *whole);
        return;
    }
    next_.clear();
    for (const Path& path : paths_) {
        // A frame leaves out no line of the statement that prints it.
        const auto goes_on = [&](const Reading& reading) {
            return style_of(candidate, reading).is_like(path.latest);
        };
        if (&path == &paths_.front() || std::ranges::none_of(candidate.readings, goes_on)) {
            next_.push_back(path);
        }
        for (const Reading& reading : candidate.readings) {
            extend(path, line, candidate, reading);
        }
    }
    keep_best();
    for (Path& path : paths_) {
        if (const Reading* reading = std::exchange(path.reading, nullptr)) {
            choices_.push_back({path.choice, {line, reading->bytes}});
            path.choice = std::ssize(choices_) - 1;
        }
    }
    if (paths_.size() == 1) {
        settle();
    }
}

// It may have come the other way in the middle of a frame, so a tail that is surely bytes stays.
void NotationChooser::take_whole(std::size_t line, const Candidate& candidate, Reading& reading) {
    paths_ = {*std::ranges::max_element(paths_, {}, &Path::score)};
    settle();
    Path& path = paths_.front();
    path.proven = style_of(candidate, reading);
    if (!path.has_plain_tail) {
        path.tail.clear();
    }
    settled_.push_back({line, std::move(reading.bytes), true});
}

void NotationChooser::extend(const Path& path, std::size_t line, const Candidate& candidate,
                             const Reading& reading) {
    const Style style = style_of(candidate, reading);
    long long worth = worth_of(path, line, candidate, reading);
    // If it cannot go on with that tail, it may start one of its own.
    const bool goes_on =
        worth == plain_worth || are_one_notation(style.notation, path.latest.notation);
    if (!goes_on && &path != &paths_.front()) {
        return;
    }
    worth = goes_on || reading.is_stretched ? worth : doubtful_worth;
    const ByteView tail = goes_on ? ByteView(path.tail) : ByteView();
    joined_.assign(tail.begin(), tail.end());
    joined_.insert(joined_.end(), reading.bytes.begin(), reading.bytes.end());
    const auto [sound_bytes, open] = confirm(joined_, tail.size());
    if (worth != plain_worth && sound_bytes == 0 && open.size() != joined_.size()) {
        return;
    }
    Path& longer = next_.emplace_back(path);
    longer.score += (sound_bytes * confirmed_worth) + (std::ssize(reading.bytes) * worth);
    longer.tail = FrameBuffer(open);
    longer.has_plain_tail = worth == plain_worth || (path.has_plain_tail && !tail.empty());
    if (worth != unlikely_worth) {
        longer.latest = style;
        longer.latest_line = line;
    }
    longer.proven = sound_bytes > 0 ? style : path.proven;
    longer.reading = &reading;
}

// The one with the best score stays whatever the others hope for.
void NotationChooser::keep_best() {
    const auto promise = [](const Path* path) {
        return path->score + (hoped_worth * std::ssize(path->tail));
    };
    paths_.assign(1, *std::ranges::max_element(next_, {}, &Path::score));
    ranking_.clear();
    for (const Path& path : next_) {
        if (promise(&path) > paths_.front().score) {
            ranking_.insert(
                std::ranges::upper_bound(ranking_, promise(&path), std::greater(), promise), &path);
        }
    }
    for (const Path* path : ranking_) {
        const auto is_like = [&](const Path& kept) { return kept.latest.is_like(path->latest); };
        const auto is_same = [&](const Path& kept) { return kept.tail == path->tail; };
        if (paths_.size() < most_paths &&
            std::ranges::count_if(paths_, is_like) < most_paths_alike &&
            std::ranges::none_of(paths_, is_same)) {
            paths_.push_back(*path);
        }
    }
}

void NotationChooser::settle() {
    const std::ptrdiff_t old_size = std::ssize(settled_);
    for (std::ptrdiff_t index = paths_.front().choice; index >= 0;
         index = choices_[index].previous) {
        settled_.push_back(std::move(choices_[index].chunk));
    }
    std::reverse(settled_.begin() + old_size, settled_.end());
    paths_.front().choice = -1;
    choices_.clear();
}

std::vector<LineBytes> NotationChooser::finish() {
    paths_ = {*std::ranges::max_element(paths_, {}, &Path::score)};
    settle();
    // A dump in words pads an odd last byte with a zero.
    const Path& path = paths_.front();
    const bool is_in_words = path.latest.notation == Notation::swapped_words ||
                             path.latest.notation == Notation::octal_words;
    if (is_in_words && path.tail.size() == 1 && settled_.back().bytes.back() == 0 &&
        !settled_.back().is_whole) {
        settled_.back().bytes.pop_back();
    }
    return std::move(settled_);
}

}  // namespace uhfsim
