#pragma once

#include "simulator/firmware/firmware.hpp"

namespace uhfsim {

struct Sighting {
    Sighting(const Tag& seen, TagIndex position, AntennaMask at)
        : tag(seen), index(position), antenna(lowest_antenna(at)), antennas(at) {}

    const Tag& tag;
    TagIndex index;
    Byte antenna;  // The lowest of `antennas`.
    AntennaMask antennas;
};

// Why a reader that is reading sends the host nothing.
enum class Silence : Byte {
    no_antenna,
    no_tags,
    wrong_type,
    wrong_antenna,
    low_power,
    missed,
    wiegand,
    filtered,
    wrong_length,
};

// What a visitor of tags returns.
enum class Look : bool { done, further };

// What a reader sees with one choice of antennas and power, for one command or round.
class Radio {
public:
    Radio(Context& context, const RadioSettings& settings)
        : context_(context),
          selected_(settings.antennas),
          usable_(settings.antennas & context.board.connected_antennas),
          in_range_(context.board.stray_rate > 0 && usable_ != 0 ? all_antennas : usable_),
          power_(settings.power),
          selected_by_(settings.selected_by) {}

    bool has_antenna() const { return usable_ != 0; }

    // Visits the tags seen, in scenario order or at random.
    template <typename Visit>
    void scan(TagTypes types, Visit visit) {
        Standing::Walk walk(tags().standing_at(context_.board.reader), types, in_range_);
        const bool is_random = context_.board.meets_tags_at_random;
        if (is_random) {
            context_.air.shuffle.start(walk.entries());
        }
        while (const auto index = is_random ? next_at_random(walk) : walk.next()) {
            const auto sighting = see(*index);
            if (sighting && visit(*sighting) == Look::done) {
                return;
            }
        }
    }

    // As `scan`, for an automatic round, which reads no more tags than `reads_per_second` allows.
    template <typename Visit>
    void scan_round(TagTypes types, Micros interval, Visit visit) {
        fate_of_reads_ = Fate::withheld;
        Board& board = context_.board;
        if (board.reads_per_second == 0) {
            scan(types, visit);
            return;
        }
        std::size_t reads_left = reads_in(interval);
        const auto count_and_visit = [&](const Sighting& sighting) {
            board.next_in_round = sighting.index + 1;
            return visit(sighting) == Look::done || --reads_left == 0 ? Look::done : Look::further;
        };
        const TagIndex start = board.next_in_round;
        if (board.meets_tags_at_random) {
            scan(types, count_and_visit);
        } else if (scan_between(types, start, IdIndex::end_of_chain, count_and_visit) ==
                   Look::further) {
            scan_between(types, 0, start, count_and_visit);
        }
    }

    // As `scan`, for the tags whose ID space starts with `prefix`, at little cost for the others.
    template <typename Visit>
    void scan_prefix(TagType type, ByteView prefix, Visit visit) {
        Candidates candidates(*this, type, prefix);
        while (const auto index = candidates.next()) {
            const auto sighting = see_if_starts_with(*index, type, prefix);
            if (sighting && visit(*sighting) == Look::done) {
                return;
            }
        }
    }

    template <typename Predicate>
    std::optional<Sighting> find_first(TagType type, Predicate fits) {
        std::optional<Sighting> found;
        scan(type_bit(type), [&](const Sighting& sighting) {
            if (!fits(sighting.tag)) {
                return Look::further;
            }
            // Built anew: a copy of what was just stored in parts stalls the processor.
            found.emplace(sighting.tag, sighting.index, sighting.antennas);
            return Look::done;
        });
        return found;
    }

    std::optional<Sighting> find_first(TagType type);
    std::optional<Sighting> find(TagType type, ByteView id);

    // Lets `operation` change the tag's memory, which is a `Memory`.
    template <typename Memory, typename Operation>
    Outcome change(const Sighting& sighting, Operation operation) {
        if (sighting.tag.signal.min_write_power > power_) {
            return too_weak_to_write(sighting.tag);
        }
        if (context_.is_rehearsal) {
            Memory copy = std::get<Memory>(sighting.tag.memory);
            return outcome_of(operation(copy));
        }
        const TagResult result = tags().change<Memory>(sighting.index, operation);
        context_.amount = std::get<Memory>(sighting.tag.memory).latest_write().size;
        return outcome_of(result);
    }

    // The same, for the first tag seen that has this ID.
    template <typename Memory, typename Operation>
    Outcome change_named(TagType type, ByteView id, Operation operation) {
        const auto seen = find(type, id);
        return seen ? change<Memory>(*seen, operation) : not_seen(type, id);
    }

    template <typename Operation>
    Outcome read_named(TagType type, ByteView id, Operation operation) {
        const auto seen = find(type, id);
        return seen ? outcome_of(operation(seen->tag)) : not_seen(type, id);
    }

    template <typename Operation>
    Outcome change_first_gen2(Operation operation) {
        const auto seen = find_first(TagType::gen2);
        return seen ? change<Gen2Tag>(*seen, operation) : none_seen(TagType::gen2);
    }

    struct Diagnosis {
        Silence silence;
        const Tag* tag = nullptr;  // The one that comes nearest to being seen.
    };

    // Why no tag of these types was seen.
    Diagnosis diagnose(TagTypes types) const;
    Sentence explain(const Diagnosis& diagnosis) const;

    Failure none_seen(TagType type) const;
    Failure not_seen(TagType type, ByteView id) const;
    // No tag was seen that `fits`, as in "matches the mask".
    Failure none_that(TagType type, std::string_view fits) const;

private:
    // The tags that may have a prefix, in the reader's order.
    class Candidates {
    public:
        Candidates(Radio& radio, TagType type, ByteView prefix);
        std::optional<TagIndex> next();

    private:
        Radio& radio_;
        const IdIndex& ids_;
        TagIndex in_chain_;
        std::optional<Standing::Walk> everything_;  // If they are too many to gather.
    };

    // From `first` up to but not including `end`, in scenario order.
    template <typename Visit>
    Look scan_between(TagTypes types, TagIndex first, TagIndex end, Visit& visit) {
        Standing::Walk walk(tags().standing_at(context_.board.reader), types, in_range_);
        walk.skip_to(first);
        for (auto index = walk.next(); index && *index < end; index = walk.next()) {
            if (const auto sighting = see(*index); sighting && visit(*sighting) == Look::done) {
                return Look::done;
            }
        }
        return Look::further;
    }

    std::size_t reads_in(Micros interval) const;
    // Those at which a tag that stands at `own` is read this time.
    AntennaMask with_strays(AntennaMask own);
    Failure too_weak_to_write(const Tag& tag) const;
    TagField& tags() const { return context_.air.tags; }
    std::optional<TagIndex> next_at_random(const Standing::Walk& walk);
    bool answers(TagIndex index);
    std::optional<Sighting> see(TagIndex index);
    std::optional<Sighting> see_if_starts_with(TagIndex index, TagType type, ByteView prefix);
    Diagnosis diagnose(const Tag& tag) const;
    Failure failure(const Diagnosis& diagnosis) const;

    Context& context_;
    AntennaMask selected_;
    AntennaMask usable_;
    AntennaMask in_range_;  // A tag at any of these may be read.
    unsigned power_;
    std::string_view selected_by_;
    Fate fate_of_reads_ = Fate::reported;  // A command's go straight to its host.
};

// Tells each reason for silence once.
class SilenceNotes {
public:
    void note_empty_round(const Radio& radio, TagTypes types, Outputs& outputs);

    template <typename... Parts>
    void note(Silence silence, Outputs& outputs, const Parts&... why) {
        if (is_new(silence)) {
            outputs.explain_silence(Sentence(why...));
        }
    }

private:
    bool is_new(Silence silence);

    unsigned told_ = 0;
};

}  // namespace uhfsim
