#include "simulator/logs/learning/tags/tag_notes.hpp"

#include <bit>
#include <cmath>
#include <utility>

#include "simulator/logs/exchanges/contents.hpp"
#include "simulator/logs/replay/miss_counts.hpp"

namespace uhfsim {
namespace {

// A request that meets silence more often than this, and never an answer, is suspect.
constexpr std::size_t few_misses = 3;

bool is_within(const Places& places, AntennaSet antenna_set) {
    return std::ranges::any_of(places, [&](const Place& place) {
        return place.reader == antenna_set.reader &&
               (antenna_bit(place.antenna) & antenna_set.antennas) != 0;
    });
}

// To two significant digits, which round to neither always nor never.
double rate_of(std::size_t hits, std::size_t chances) {
    constexpr double nearly_always = 0.99;
    if (hits >= chances || hits == 0) {
        return 1.0;
    }
    const double rate = static_cast<double>(hits) / static_cast<double>(chances);
    const double scale = std::pow(10.0, 1 - std::floor(std::log10(rate)));
    return std::min(std::round(rate * scale) / scale, nearly_always);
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

void TagNotes::note_hit(AntennaSet antenna_set, ByteView where, Hit hit) {
    seen_by_.insert(antenna_set);
    hit.time = hits_.empty() ? hit.time : std::max(hit.time, hits_.back().time);
    hits_.push_back(hit);
    first_seen_ = first_seen_.empty() ? where : first_seen_;
    last_seen_ = where;
}

void TagNotes::note_death(const Listings& so_far) {
    auto& counts = listings_in_life_.emplace();
    for (const auto& [antenna_set, times] : so_far) {
        counts[antenna_set] = times.size();
    }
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
Places TagNotes::choose_places(const Listings& listings) const {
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
                        ? times.size()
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

ListingTimes TagNotes::listings_at(const Places& places, const Listings& listings) const {
    ListingTimes found;
    for (const auto& [antenna_set, times] : listings) {
        std::size_t count = times.size();
        if (listings_in_life_) {
            const auto in_life = listings_in_life_->find(antenna_set);
            count = in_life != listings_in_life_->end() ? in_life->second : 0;
        }
        if (is_within(places, antenna_set)) {
            found.push_back(std::span(times).first(count));
        }
    }
    return found;
}

// A silence may be chance if the same request has succeeded, or if the tag has met only a few.
std::vector<TagCommand> TagNotes::commands_at(const Places& places, double read_rate,
                                              const std::set<std::string_view>& succeeding) const {
    std::map<std::string_view, std::size_t> by_request;
    std::map<Byte, AnswerCount> by_opcode;
    for (const TagCommand& command : commands_) {
        by_request[characters_of(command.request)] += command.times;
        AnswerCount& count = by_opcode[command.opcode];
        count.chances += command.times;
        count.answers += command.is_silence ? 0 : command.times;
    }
    std::vector<TagCommand> commands;
    for (std::size_t index = 0; index < commands_.size(); ++index) {
        TagCommand command = commands_[index];
        const std::string_view request = characters_of(command.request);
        const AnswerCount of_opcode = by_opcode[command.opcode];
        const AnswerCount silences{
            0, of_opcode.answers == 0 ? of_opcode.chances : by_request[request]};
        const bool is_bad_luck =
            silences.chances <= few_misses && silences.likelihood(read_rate) >= least_likelihood;
        command.may_be_chance = command.is_silence && (is_bad_luck || succeeding.contains(request));
        if (is_within(places, command_antennas_[index])) {
            commands.push_back(command);
        }
    }
    return commands;
}

LearntTag TagNotes::conclude(const Listings& listings, StayHints hints,
                             const std::set<std::string_view>& succeeding, TagTester& tester,
                             std::ptrdiff_t& effort) const {
    const Places places = choose_places(listings);
    hints.never_leaves = is_remembered_;
    hints.end = is_dead() ? Micros() : hints.end;
    Presence presence =
        hits_.empty() ? Presence() : find_presence(hits_, listings_at(places, listings), hints);
    const std::vector<TagCommand> commands =
        commands_at(places, rate_of(hits_.size(), presence.chances), succeeding);

    LearntTag learnt{.fit = fit_tag(memory.first_tag(KnownMemory::Size::least, serial_), memory,
                                    commands, tester, effort),
                     .hits = hits_.size(),
                     .first_seen = first_seen_,
                     .last_seen = last_seen_,
                     .stays = std::move(presence.stays)};
    learnt.chances = std::max(presence.chances + learnt.fit.misses, learnt.hits);
    Tag& tag = learnt.fit.tag;
    tag.places = places;
    tag.signal = signal;
    tag.signal.read_rate = rate_of(learnt.hits, learnt.chances);
    if (!memory.has_id()) {
        learnt.fit.guesses.insert(learnt.fit.guesses.begin(),
                                  "as much of the ID as the log does not show");
    }
    return learnt;
}

}  // namespace uhfsim
