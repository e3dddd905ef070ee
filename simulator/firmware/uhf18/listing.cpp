#include "simulator/firmware/uhf18/listing.hpp"

#include "simulator/firmware/uhf18/handlers.hpp"
#include "simulator/firmware/vi83/tag_handlers.hpp"

namespace uhfsim::uhf18 {
namespace {

using EntryMaker = std::optional<FrameBuffer> (*)(const Tag& tag, const Request& request);

// `fits` says what the tags that get an entry do, as in "meets the comparison".
Outcome make_list(FamilyCall& call, TagType type, EntryMaker make_entry, std::string_view fits) {
    Radio radio = call.radio();
    ListWriter list(call, type);
    radio.scan(type_bit(type), [&](const Sighting& sighting) {
        const std::optional<FrameBuffer> entry = make_entry(sighting.tag, call.request);
        return !entry || list.add(*entry) ? Look::further : Look::done;
    });
    call.context.amount = list.size();
    if (list.size() == 0 && !call.config.closing_frame) {
        return radio.none_that(type, fits);
    }
    list.finish();
    call.replies_though_it_fails = true;
    return list.size() == 0 ? Outcome(radio.none_that(type, fits)) : success;
}

std::optional<FrameBuffer> gen2_entry(const Tag& tag, const Request& request) {
    const std::optional<TagId> id = listed_id(tag, tid_range_in(request));
    return id ? std::optional(entry_of(*id)) : std::nullopt;
}

std::optional<FrameBuffer> selected_6b_entry(const Tag& tag, const Request& request) {
    const auto [comparison, address, mask, data] = request.fields.first<4>();
    const bool is_selected =
        vi83::compares(tag.blocks().memory().subspan(address.number()),
                       vi83::Comparison{comparison.byte()}, mask.byte(), data.bytes);
    return is_selected ? std::optional(FrameBuffer(tag.id())) : std::nullopt;
}

}  // namespace

TidRange tid_range_in(const Request& request) {
    return {request.number("TID address"), request.number("TID words")};
}

std::optional<TagId> listed_id(const Tag& tag, TidRange tid) {
    if (tid.words == 0) {
        return tag.disclose(tag.id());
    }
    FrameBuffer words;
    const TagResult refusal = tag.gen2().read(Bank::tid, tid.address, tid.words, 0, words);
    return refusal ? std::nullopt : std::optional(TagId(words));
}

FrameBuffer entry_of(ByteView id) {
    FrameBuffer entry;
    entry.push(low_byte(id.size()));
    entry.append(id);
    return entry;
}

ListWriter::ListWriter(FamilyCall& call, TagType type)
    : ListWriter(call,
                 {call.config.tags_per_frame, call.config.closing_frame, type == TagType::iso6b}) {}

bool ListWriter::add(ByteView entry, std::optional<Byte> antenna) {
    if (size_ == list_capacity) {
        has_left_some_out_ = true;
        return false;
    }
    if (size_ == 0 || entries_in_frame_ == style_.entries_per_frame || antenna != antenna_ ||
        !call_.has_room_for(format.status_size + entry.size())) {
        start_frame(antenna);
    }
    call_.data.append(entry);
    call_.data[antenna ? 1 : 0] = low_byte(++entries_in_frame_);
    ++size_;
    return true;
}

void ListWriter::finish(std::optional<Byte> antenna) {
    if (size_ == 0 || style_.has_closing_frame) {
        start_frame(antenna);
    }
    if (has_left_some_out_) {
        call_.status = style_.is_of_6b ? Status::list_6b_is_full : Status::list_is_full;
    } else {
        call_.status = style_.is_of_6b ? Status::list_6b_ends : Status::list_ends;
    }
}

void ListWriter::start_frame(std::optional<Byte> antenna) {
    if (size_ > 0) {
        call_.send_frame(style_.is_of_6b ? Status::list_6b_goes_on : Status::list_goes_on);
    }
    if (antenna) {
        call_.data.push(*antenna);
    }
    call_.data.push(0);
    antenna_ = antenna;
    entries_in_frame_ = 0;
}

Outcome list(FamilyCall& call) {
    const bool wants_tid = tid_range_in(call.request).words > 0;
    return make_list(call, TagType::gen2, gen2_entry,
                     wants_tid ? "gives those words of its TID" : "could be listed");
}

Outcome select_6b(FamilyCall& call) {
    return make_list(call, TagType::iso6b, selected_6b_entry, "meets the comparison");
}

Outcome identify(FamilyCall& call) {
    Radio radio = call.radio();
    const auto seen = radio.find_first(TagType::gen2);
    if (!seen) {
        return radio.none_seen(TagType::gen2);
    }
    ListWriter list(call, ListWriter::Style());
    list.add(entry_of(seen->tag.disclose(seen->tag.id())));
    list.finish();
    return success;
}

}  // namespace uhfsim::uhf18
