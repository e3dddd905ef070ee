#include "simulator/logs/learning/tags/tag_notes.hpp"

#include <bit>
#include <cmath>
#include <utility>

#include "simulator/logs/exchanges/contents.hpp"

namespace uhfsim {
namespace {

// After a longer silence it had left, or the reader had stopped.
constexpr Micros::rep longest_run_of_misses = 50;

bool is_within(const Places& places, AntennaSet antenna_set) {
    return std::ranges::any_of(places, [&](const Place& place) {
        return place.reader == antenna_set.reader &&
               (antenna_bit(place.antenna) & antenna_set.antennas) != 0;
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

const Tag& TagNotes::present(TagTester& tester) {
    if (present_) {
        return *present_;
    }
    Tag tag = memory.first_tag(
        commands_.empty() ? KnownMemory::Size::least : KnownMemory::Size::most, serial_);
    if (!commands_.empty()) {
        tester.load(tag);
        for (const TagCommand& command : commands_) {
            if (command.has_succeeded || command.reply.empty()) {
                tester.gives(command.reader, command.request, command.reply,
                             TagTester::Try::for_real);
            }
        }
        tag.memory = tester.tag().memory;
    }
    return present_.emplace(std::move(tag));
}

bool TagNotes::was_seen_within(AntennaSet antenna_set) const {
    return std::ranges::any_of(seen_by_, [&](AntennaSet seen) {
        return seen.reader == antenna_set.reader && (seen.antennas & antenna_set.antennas) != 0;
    });
}

void TagNotes::note_hit(AntennaSet antenna_set, ByteView where, bool is_of_listing) {
    seen_by_.insert(antenna_set);
    ++hits_;
    own_chances_ += is_of_listing ? 0 : 1;
    first_seen_ = first_seen_.empty() ? where : first_seen_;
    last_seen_ = where;
}

void TagNotes::note_record(AntennaSet antenna_set, ByteView record, Micros time,
                           Micros round_time) {
    note_hit(antenna_set, record, false);
    const Micros gap = time - std::exchange(latest_record_, time).value_or(time);
    const Micros::rep rounds = (gap + (round_time / 2)) / std::max(round_time, Micros(1));
    own_chances_ += rounds > 1 && rounds <= longest_run_of_misses ? rounds - 1 : 0;
}

void TagNotes::note_id(ByteView id) {
    memory.note_id(id);
    present_.reset();
}

void TagNotes::note_read(const MemoryRange& range, TagTester& tester) {
    if (memory.note_read(range, present(tester))) {
        present_.reset();
    }
}

// A command that needs a password has shown it by succeeding.
void TagNotes::learn_password(const TagCommand& command, TagTester& tester) {
    const auto password = request_field(
        Request(Frame(tester.framing_of(command.reader), command.request)), "password");
    if (!password || memory.type() != TagType::gen2) {
        return;
    }
    for (const auto& [offset, member] : {std::pair{sizeof(Password), &Gen2Image::access_password},
                                         std::pair{std::size_t{0}, &Gen2Image::kill_password}}) {
        Gen2Image image = present(tester).gen2().image();
        image.*member = password->number();
        tester.load({.memory = Gen2Tag(image)});
        tester.gives(command.reader, command.request, command.reply, TagTester::Try::rehearsal);
        if (tester.has_succeeded()) {
            note_read({0, offset, password->bytes}, tester);
            return;
        }
    }
}

void TagNotes::note_command(const TagCommand& command, AntennaSet antenna_set, TagTester& tester) {
    const Target target =
        Request(Frame(tester.framing_of(command.reader), command.request)).command->target;
    const bool may_change_it = (command.has_succeeded || command.reply.empty()) &&
                               (target == Target::tag_write || target == Target::tag);
    if (!may_change_it) {
        const auto [entry, is_new] = repeatable_.try_emplace(
            {characters_of(command.request), characters_of(command.reply), antenna_set},
            commands_.size());
        if (!is_new) {
            ++commands_[entry->second].times;
            return;
        }
    }
    if (commands_.empty()) {
        present_ = memory.first_tag(KnownMemory::Size::most, serial_);
    }
    if (may_change_it) {
        repeatable_.clear();
        tester.load(present(tester));
        tester.gives(command.reader, command.request, command.reply, TagTester::Try::for_real);
        if (command.has_succeeded && !tester.has_succeeded()) {
            learn_password(command, tester);
            tester.load(present(tester));
            tester.gives(command.reader, command.request, command.reply, TagTester::Try::for_real);
        }
        present_ = tester.tag();
        if (tester.has_succeeded() && target == Target::tag_write) {
            memory.note_write(tester.tag());
        }
    }
    commands_.push_back(command);
    command_antennas_.push_back(antenna_set);
}

// The fewest antennas that explain every hit. Of several, that at which it was least missed.
Places TagNotes::choose_places(const ListingCounts& listings) const {
    std::vector<AntennaSet> antenna_sets(seen_by_.begin(), seen_by_.end());
    std::ranges::stable_sort(antenna_sets, {}, [](AntennaSet antenna_set) {
        return std::popcount(antenna_set.antennas);
    });
    Places places;
    for (const AntennaSet& antenna_set : antenna_sets) {
        const auto blame = [&](Byte antenna) {
            std::size_t count =
                (antenna_bit(antenna) & antenna_set.antennas) != 0 ? 0 : SIZE_MAX / 2;
            for (const auto& [other, times] : listings) {
                count +=
                    is_within({{antenna_set.reader, antenna}}, other) && !seen_by_.contains(other)
                        ? times
                        : 0;
            }
            return count;
        };
        if (!is_within(places, antenna_set)) {
            places.push_back(
                {antenna_set.reader,
                 std::ranges::min(std::array<Byte, antenna_count>{1, 2, 3, 4}, {}, blame)});
        }
    }
    std::ranges::sort(places);
    return places;
}

LearntTag TagNotes::conclude(const ListingCounts& listings,
                             const std::set<std::string_view>& succeeding, TagTester& tester,
                             std::ptrdiff_t& effort) const {
    const Places places = choose_places(listings);
    std::size_t chances = own_chances_;
    for (const auto& [antenna_set, times] : listings_in_life_.value_or(listings)) {
        chances += is_within(places, antenna_set) ? times : 0;
    }
    std::map<std::string_view, std::size_t> silences;
    for (const TagCommand& command : commands_) {
        silences[characters_of(command.request)] += command.times;
    }
    std::vector<TagCommand> commands;
    for (std::size_t index = 0; index < commands_.size(); ++index) {
        TagCommand command = commands_[index];
        const std::string_view request = characters_of(command.request);
        const std::size_t times = silences[request];
        const bool is_bad_luck =
            times <= few_misses && could_be_missed(rate_of(hits_, chances), times);
        command.may_be_chance = command.is_silence && (is_bad_luck || succeeding.contains(request));
        if (is_within(places, command_antennas_[index])) {
            commands.push_back(command);
        }
    }

    LearntTag learnt{fit_tag(memory.first_tag(KnownMemory::Size::least, serial_), memory, commands,
                             tester, effort),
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
