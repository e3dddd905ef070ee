#pragma once

#include <vector>

#include "simulator/firmware/random.hpp"
#include "tagmodel/standing.hpp"

namespace uhfsim {

// Deals the numbers below a count in random order, at a cost for each one dealt and none for the
// rest. It is a Fisher-Yates shuffle of a deck that is written down only where it has been
// disturbed.
class Shuffle {
public:
    void start(std::size_t count) {
        cards_.resize(std::max(cards_.size(), count));
        left_ = count;
        ++deal_;
    }

    bool is_done() const { return left_ == 0; }

    std::size_t next(Random& luck) {
        const std::size_t position = luck.below(left_);
        const std::size_t dealt = card_at(position);
        cards_[position] = {deal_, card_at(--left_)};
        return dealt;
    }

    // Room for a caller's short list, kept so that a warm world allocates nothing.
    std::vector<TagIndex> spare;

private:
    struct Card {
        std::uint64_t deal = 0;  // The number counts only in that deal.
        std::size_t number = 0;
    };

    std::size_t card_at(std::size_t position) const {
        return cards_[position].deal == deal_ ? cards_[position].number : position;
    }

    std::vector<Card> cards_;
    std::size_t left_ = 0;
    std::uint64_t deal_ = 0;
};

}  // namespace uhfsim
