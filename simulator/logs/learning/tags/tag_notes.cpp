#include "simulator/logs/learning/tags/tag_notes.hpp"

#include <bit>
#include <cmath>
#include <utility>

#include "simulator/logs/exchanges/contents.hpp"

namespace uhfsim {
namespace {

// After a longer silence it had left, or the reader had stopped.
constexpr Micros::rep longest_run_of_misses = 50;

bool is_within(const Places& places, Reach reach) {
    return std::ranges::any_of(places, [&](const Place& place) {
        return place.reader == reach.first && (antenna_bit(place.antenna) & reach.second) != 0;
    });
}

// In hundredths, which round to neither always nor never.
double rate_of(std::size_t hits, std::size_t chances) {
    if (hits >= chances) {
        return 1.0;
    }
    return std::clamp(std::round(100.0 * static_cast<double>(hits) / static_cast<double>(chances)),
                      1.0, 99.0) /
           100.0;
}

}  // namespace

const Tag& TagNotes::present(Bench& bench) {
    if (present_) {
        return *present_;
    }
    Tag tag = memory.first_tag(steps_.empty() ? KnownMemory::Size::least : KnownMemory::Size::most,
                               serial_);
    if (!steps_.empty()) {
        bench.load(tag);
        for (const Step& step : steps_) {
            if (step.has_succeeded || step.reply.empty()) {
                bench.gives(step.reader, step.request, step.reply, Bench::Try::for_real);
            }
        }
        tag.memory = bench.tag().memory;
    }
    return present_.emplace(std::move(tag));
}

bool TagNotes::was_seen_within(Reach reach) const {
    return std::ranges::any_of(seen_by_, [&](Reach seen) {
        return seen.first == reach.first && (seen.second & reach.second) != 0;
    });
}

void TagNotes::note_hit(Reach reach, ByteView where, bool is_of_round) {
    seen_by_.insert(reach);
    ++hits_;
    own_chances_ += is_of_round ? 0 : 1;
    first_seen_ = first_seen_.empty() ? where : first_seen_;
    last_seen_ = where;
}

void TagNotes::note_record(Reach reach, ByteView record, Micros time, Micros round_time) {
    note_hit(reach, record, false);
    const Micros gap = time - std::exchange(latest_record_, time).value_or(time);
    const Micros::rep rounds = (gap + (round_time / 2)) / std::max(round_time, Micros(1));
    own_chances_ += rounds > 1 && rounds <= longest_run_of_misses ? rounds - 1 : 0;
}

void TagNotes::note_id(ByteView id) {
    memory.note_id(id);
    present_.reset();
}

void TagNotes::note_read(const Extent& extent, Bench& bench) {
    if (memory.note_read(extent, present(bench))) {
        present_.reset();
    }
}

// A command that needs a password has shown it by succeeding.
void TagNotes::learn_password(const Step& step, Bench& bench) {
    const auto password =
        request_field(Request(Frame(bench.framing_of(step.reader), step.request)), "password");
    if (!password || memory.type() != TagType::gen2) {
        return;
    }
    for (const auto& [offset, member] : {std::pair{sizeof(Password), &Gen2Image::access_password},
                                         std::pair{std::size_t{0}, &Gen2Image::kill_password}}) {
        Gen2Image image = present(bench).gen2().image();
        image.*member = password->number();
        bench.load({.memory = Gen2Tag(image)});
        bench.gives(step.reader, step.request, step.reply, Bench::Try::rehearsal);
        if (bench.has_succeeded()) {
            note_read({0, offset, password->bytes}, bench);
            return;
        }
    }
}

void TagNotes::note_step(const Step& step, Reach reach, Bench& bench) {
    const Target target =
        Request(Frame(bench.framing_of(step.reader), step.request)).command->target;
    const bool may_change_it = (step.has_succeeded || step.reply.empty()) &&
                               (target == Target::tag_write || target == Target::tag);
    if (!may_change_it) {
        const auto [entry, is_new] = repeatable_.try_emplace(
            {characters_of(step.request), characters_of(step.reply), reach}, steps_.size());
        if (!is_new) {
            ++steps_[entry->second].times;
            return;
        }
    }
    if (steps_.empty()) {
        present_ = memory.first_tag(KnownMemory::Size::most, serial_);
    }
    if (may_change_it) {
        repeatable_.clear();
        bench.load(present(bench));
        bench.gives(step.reader, step.request, step.reply, Bench::Try::for_real);
        if (step.has_succeeded && !bench.has_succeeded()) {
            learn_password(step, bench);
            bench.load(present(bench));
            bench.gives(step.reader, step.request, step.reply, Bench::Try::for_real);
        }
        present_ = bench.tag();
        if (bench.has_succeeded() && target == Target::tag_write) {
            memory.note_write(bench.tag());
        }
    }
    steps_.push_back(step);
    step_reaches_.push_back(reach);
}

// The fewest antennas that explain every hit. Of several, that at which it was least missed.
Places TagNotes::choose_places(const Rounds& rounds) const {
    std::vector<Reach> reaches(seen_by_.begin(), seen_by_.end());
    std::ranges::stable_sort(reaches, {}, [](Reach reach) { return std::popcount(reach.second); });
    Places places;
    for (const Reach& reach : reaches) {
        const auto blame = [&](Byte antenna) {
            std::size_t count = (antenna_bit(antenna) & reach.second) != 0 ? 0 : SIZE_MAX / 2;
            for (const auto& [other, times] : rounds) {
                count += is_within({{reach.first, antenna}}, other) && !seen_by_.contains(other)
                             ? times
                             : 0;
            }
            return count;
        };
        if (!is_within(places, reach)) {
            places.push_back(
                {reach.first,
                 std::ranges::min(std::array<Byte, antenna_count>{1, 2, 3, 4}, {}, blame)});
        }
    }
    std::ranges::sort(places);
    return places;
}

LearntTag TagNotes::conclude(const Rounds& rounds, const std::set<std::string_view>& succeeding,
                             Bench& bench, std::ptrdiff_t& effort) const {
    const Places places = choose_places(rounds);
    std::size_t chances = own_chances_;
    for (const auto& [reach, times] : rounds_in_life_.value_or(rounds)) {
        chances += is_within(places, reach) ? times : 0;
    }
    std::map<std::string_view, std::size_t> silences;
    for (const Step& step : steps_) {
        silences[characters_of(step.request)] += step.times;
    }
    std::vector<Step> steps;
    for (std::size_t index = 0; index < steps_.size(); ++index) {
        Step step = steps_[index];
        const std::string_view request = characters_of(step.request);
        const std::size_t times = silences[request];
        const bool is_bad_luck =
            times <= few_misses && could_be_missed(rate_of(hits_, chances), times);
        step.may_be_chance = step.is_silence && (is_bad_luck || succeeding.contains(request));
        if (is_within(places, step_reaches_[index])) {
            steps.push_back(step);
        }
    }

    LearntTag learnt{
        fit_tag(memory.first_tag(KnownMemory::Size::least, serial_), memory, steps, bench, effort),
        hits_, 0, first_seen_, last_seen_};
    learnt.chances = std::max(chances + learnt.fit.misses, hits_);
    Tag& tag = learnt.fit.tag;
    tag.places = places;
    tag.signal = signal;
    tag.signal.read_rate = rate_of(hits_, learnt.chances);
    if (!memory.has_id()) {
        learnt.fit.guesses.insert(learnt.fit.guesses.begin(),
                                  "as much of the ID as the log does not show");
    }
    return learnt;
}

}  // namespace uhfsim
