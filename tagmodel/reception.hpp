#pragma once

#include <memory>

#include "tagmodel/session_flags.hpp"
#include "tagmodel/tag.hpp"

namespace uhfsim {

// How far a tag has got on its way to a host. The further, the later.
enum class Fate : Byte {
    unread,    // It was carried past, and never read.
    withheld,  // A round read it, but no record of it has reached a client.
    reported,  // A record has; or a host's command has read it.
};

inline constexpr std::array<std::string_view, 3> fate_names{"unread", "withheld", "reported"};

// What readers have made of one tag. It is no part of a saved state.
class Reception {
public:
    void note_read(ReaderIndex reader, Fate fate) {
        ++reads_;
        raise(reader, fate);
    }

    // A fate never goes back.
    void raise(ReaderIndex reader, Fate fate) {
        const auto known = std::ranges::find(fates_, reader, &Entry::reader);
        if (known == fates_.end()) {
            fates_.push_back({reader, fate});
        } else {
            known->fate = std::max(known->fate, fate);
        }
    }

    // At one reader, or else the furthest at any. Empty if the tag has had nothing to do with it.
    std::optional<Fate> fate(std::optional<ReaderIndex> reader) const {
        std::optional<Fate> furthest;
        for (const Entry& entry : fates_) {
            if (reader.value_or(entry.reader) == entry.reader) {
                furthest = std::max(furthest.value_or(entry.fate), entry.fate);
            }
        }
        return furthest;
    }

    // By all readers. Only a difference between two counts has a meaning, as this wraps round.
    std::uint32_t reads() const { return reads_; }

    std::unique_ptr<SessionFlags> sessions;  // Null while no reader has used them.
    LastTry last_try = LastTry::none;

private:
    struct Entry {
        ReaderIndex reader;
        Fate fate;
    };

    std::uint32_t reads_ = 0;
    std::vector<Entry> fates_;
};

}  // namespace uhfsim
