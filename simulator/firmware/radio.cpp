#include "simulator/firmware/radio.hpp"

#include <bit>
#include <utility>

namespace uhfsim {
namespace {

// Where more tags share a prefix, they are quickly met by chance among all.
constexpr std::size_t most_to_gather = 2048;

}  // namespace

Radio::Candidates::Candidates(Radio& radio, TagType type, ByteView prefix)
    : radio_(radio),
      ids_(radio.tags().index_by_prefix(prefix.size())),
      in_chain_(ids_.first(prefix)) {
    if (!radio.context_.board.meets_tags_at_random) {
        return;
    }
    Shuffle& shuffle = radio.context_.air.shuffle;
    shuffle.spare.clear();
    for (; in_chain_ != IdIndex::end_of_chain && !everything_; in_chain_ = ids_.next(in_chain_)) {
        shuffle.spare.push_back(in_chain_);
        if (shuffle.spare.size() > most_to_gather) {
            everything_.emplace(radio.tags().standing_at(radio.context_.board.reader),
                                type_bit(type), radio.in_range_);
        }
    }
    shuffle.start(everything_ ? everything_->entries() : shuffle.spare.size());
}

std::optional<TagIndex> Radio::Candidates::next() {
    if (!radio_.context_.board.meets_tags_at_random) {
        if (in_chain_ == IdIndex::end_of_chain) {
            return std::nullopt;
        }
        return std::exchange(in_chain_, ids_.next(in_chain_));
    }
    if (everything_) {
        return radio_.next_at_random(*everything_);
    }
    Air& air = radio_.context_.air;
    return air.shuffle.is_done() ? std::nullopt
                                 : std::optional(air.shuffle.spare[air.shuffle.next(air.luck)]);
}

std::optional<TagIndex> Radio::next_at_random(const Standing::Walk& walk) {
    Air& air = context_.air;
    while (!air.shuffle.is_done()) {
        const auto [index, antenna] = walk.entry(air.shuffle.next(air.luck));
        // A tag counts at its lowest antenna alone, or one at several would tend to come early.
        if ((tags()[index].antennas_at(context_.board.reader) & in_range_ & (antenna - 1)) == 0) {
            return index;
        }
    }
    return std::nullopt;
}

bool Radio::answers(TagIndex index) {
    LastTry& last = tags().reception(index).last_try;
    const bool is_read = context_.air.luck.chance(tags()[index].signal.chance_after(last));
    last = is_read ? LastTry::hit : LastTry::miss;
    return is_read;
}

std::size_t Radio::reads_in(Micros interval) const {
    constexpr double tolerance = 1e-9;
    const double reads =
        context_.board.reads_per_second * std::chrono::duration<double>(interval).count();
    return std::max<std::size_t>(1, static_cast<std::size_t>(reads + tolerance));
}

AntennaMask Radio::with_strays(AntennaMask own) {
    Random& luck = context_.air.luck;
    AntennaMask others = usable_ & ~own;
    if (others == 0 || !luck.chance(context_.board.stray_rate)) {
        return own & usable_;
    }
    for (std::size_t passed = luck.below(std::popcount(others)); passed > 0; --passed) {
        others &= others - 1;
    }
    return antenna_bit(lowest_antenna(others));
}

Failure Radio::too_weak_to_write(const Tag& tag) const {
    return Failure(Cause::no_tag, "tag \"", tag.name, "\" is read, but needs power ",
                   tag.signal.min_write_power, " to be changed, and the reader's is ", power_);
}

std::optional<Sighting> Radio::see(TagIndex index) {
    ++context_.air.effort;
    const Tag& tag = tags()[index];
    const AntennaMask own = tag.antennas_at(context_.board.reader);
    if ((own & in_range_) == 0 || tag.signal.min_power > power_ || !tag.alive()) {
        return std::nullopt;
    }
    AntennaMask antennas = context_.board.stray_rate > 0 ? with_strays(own) : own & usable_;
    if (context_.air.fixed_luck) {
        antennas &= context_.air.fixed_luck(tag);
    } else if (tag.signal.read_rate < 1.0 && !answers(index)) {
        antennas = 0;
    }
    if (antennas == 0) {
        return std::nullopt;
    }
    if (!context_.is_rehearsal) {
        tags().reception(index).note_read(context_.board.reader, fate_of_reads_);
    }
    return std::make_optional<Sighting>(tag, index, antennas);
}

std::optional<Sighting> Radio::see_if_starts_with(TagIndex index, TagType type, ByteView prefix) {
    ++context_.air.effort;
    const Tag& tag = tags()[index];
    if (tag.type() != type || !starts_with(tag.id_space(), prefix)) {
        return std::nullopt;
    }
    return see(index);
}

[[gnu::flatten]] std::optional<Sighting> Radio::find_first(TagType type) {
    return find_first(type, [](const Tag&) { return true; });
}

std::optional<Sighting> Radio::find(TagType type, ByteView id) {
    std::optional<Sighting> found;
    if (id.size() > max_id_size) {
        return found;
    }
    scan_prefix(type, id, [&](const Sighting& sighting) {
        if (sighting.tag.id().size() != id.size()) {
            return Look::further;
        }
        found.emplace(sighting.tag, sighting.index, sighting.antennas);
        return Look::done;
    });
    return found;
}

Radio::Diagnosis Radio::diagnose(const Tag& tag) const {
    if ((tag.antennas_at(context_.board.reader) & usable_) == 0) {
        return {Silence::wrong_antenna, &tag};
    }
    return {tag.signal.min_power > power_ ? Silence::low_power : Silence::missed, &tag};
}

Radio::Diagnosis Radio::diagnose(TagTypes types) const {
    if (!has_antenna()) {
        return {Silence::no_antenna};
    }
    const Standing& standing = tags().standing_at(context_.board.reader);
    for (const AntennaMask antennas : {usable_, all_antennas}) {
        if (const auto index = Standing::Walk(standing, types, antennas).next()) {
            return diagnose(tags()[*index]);
        }
    }
    if (const auto index = Standing::Walk(standing, all_tag_types, all_antennas).next()) {
        return {Silence::wrong_type, &tags()[*index]};
    }
    return {Silence::no_tags};
}

Sentence Radio::explain(const Diagnosis& diagnosis) const {
    if (diagnosis.silence == Silence::no_antenna) {
        return Sentence(selected_ == 0 ? "no antenna is selected"
                                       : "no selected antenna is connected");
    }
    if (diagnosis.tag == nullptr) {
        return Sentence("no tag is in the reader's field");
    }
    const Tag& tag = *diagnosis.tag;
    const AntennaMask antennas = tag.antennas_at(context_.board.reader);
    if (!tag.alive()) {
        return Sentence("tag \"", tag.name, "\" has been killed");
    }
    if (antennas == 0) {
        return Sentence("tag \"", tag.name, "\" does not stand at this reader");
    }
    switch (diagnosis.silence) {
        case Silence::wrong_type:
            return Sentence("tag \"", tag.name, "\" is of type ", name_of(tag.type()),
                            ", which the reader is not looking for");
        case Silence::wrong_antenna: {
            const Byte antenna = lowest_antenna(antennas);
            const bool is_selected = (selected_ & antenna_bit(antenna)) != 0;
            return Sentence(
                "tag \"", tag.name, "\" stands at antenna ", antenna, ", which is not ",
                is_selected ? "connected" : "selected: ", is_selected ? "" : selected_by_);
        }
        case Silence::low_power:
            return Sentence("tag \"", tag.name, "\" needs power ", tag.signal.min_power,
                            ", but the reader's is ", power_);
        default:
            return Sentence("tag \"", tag.name, "\" was missed, as its read_rate is below 1");
    }
}

Failure Radio::failure(const Diagnosis& diagnosis) const {
    return Failure(has_antenna() ? Cause::no_tag : Cause::no_antenna, explain(diagnosis).view());
}

Failure Radio::none_seen(TagType type) const {
    return failure(diagnose(type_bit(type)));
}

Failure Radio::none_that(TagType type, std::string_view fits) const {
    const Diagnosis diagnosis = diagnose(type_bit(type));
    if (diagnosis.silence != Silence::missed) {
        return failure(diagnosis);
    }
    return Failure(Cause::no_tag, "no ", name_of(type), " tag was seen that ", fits);
}

Failure Radio::not_seen(TagType type, ByteView id) const {
    if (!has_antenna()) {
        return none_seen(type);
    }
    if (id.size() > max_id_size) {
        return Failure(Cause::no_tag, "no tag has an EPC of more than ", max_epc_words, " words");
    }
    const IdIndex& ids = tags().index_by_prefix(id.size());
    for (TagIndex index = ids.first(id); index != IdIndex::end_of_chain; index = ids.next(index)) {
        const Tag& tag = tags()[index];
        if (tag.type() == type && same_bytes(tag.id(), id) && !TagField::is_removed(tag)) {
            return failure(diagnose(tag));
        }
    }
    return Failure(Cause::no_tag, "no ", name_of(type), " tag has the ID ", Hex{id});
}

void SilenceNotes::note_empty_round(const Radio& radio, TagTypes types, Outputs& outputs) {
    const Radio::Diagnosis diagnosis = radio.diagnose(types);
    // An empty field and an unlucky round are everyday reading, and no mistake in the set-up.
    if (diagnosis.silence != Silence::no_tags && diagnosis.silence != Silence::missed &&
        is_new(diagnosis.silence)) {
        outputs.explain_silence(radio.explain(diagnosis));
    }
}

bool SilenceNotes::is_new(Silence silence) {
    const unsigned bit = 1U << static_cast<unsigned>(silence);
    const bool was_told = (told_ & bit) != 0;
    told_ |= bit;
    return !was_told;
}

}  // namespace uhfsim
