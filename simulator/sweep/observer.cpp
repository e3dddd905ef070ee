#include "simulator/sweep/observer.hpp"

#include <set>

#include "protocol/stream_scanner.hpp"
#include "simulator/scenario/write.hpp"
#include "simulator/world/verdict/verdict.hpp"

namespace uhfsim::sweep {
namespace {

constexpr std::size_t most_records_to_keep = 1000;
constexpr std::size_t repeats_of_a_poll = 3;

std::string name_of_message(const Request* request) {
    if (request == nullptr) {
        return std::string(records_name);
    }
    return request->command != nullptr ? concat(request->name())
                                       : concat(HexByte{request->frame.opcode()});
}

std::string excerpt_of(ByteView bytes) {
    constexpr std::size_t edge = 10;
    return bytes.size() <= 2 * edge + 2
               ? to_spaced_hex(bytes)
               : concat(Hex{bytes.first(edge), " "}, " ... ", Hex{bytes.last(edge), " "});
}

// "F0 [20ms] 02 EB 23"
std::string describe(const OutgoingMessage& message) {
    if (message.copies() == 0) {
        return message.hangs_up() ? "a closed link" : "nothing";
    }
    ByteView rest = message.bytes();
    std::string text =
        message.delay() > Micros::zero() ? concat("[", format_duration(message.delay()), "] ") : "";
    if (!message.splits().empty() && message.splits().back().after < rest.size()) {
        const Split& split = message.splits().back();
        text += concat(excerpt_of(rest.first(split.after)), " [", format_duration(split.gap), "] ");
        rest = rest.subspan(split.after);
    }
    return concat(text, excerpt_of(rest), message.copies() > 1 ? ", twice" : "");
}

// A reply may have records behind it, and the ID is then in those.
void find_payload(Message& message, Framing framing) {
    const auto offset_of = [&](const LabelledField& field) -> std::size_t {
        return &field.bytes.back() - message.bytes.data();
    };
    const MessageKind kind = message.is_record() ? MessageKind::record : MessageKind::reply;
    for (const Explanation& part : explain_sent(message.bytes, framing, kind)) {
        const auto checksum = std::ranges::find(part.fields, "checksum", &LabelledField::name);
        if (checksum == part.fields.end()) {
            continue;
        }
        std::optional<std::size_t> id;
        std::size_t data = offset_of(*checksum) - checksum->bytes.size();
        for (const LabelledField& field : std::span(part.fields.begin(), checksum)) {
            if (!field.is_frame && !field.bytes.empty()) {
                data = offset_of(field);
                id = field.name == "epc" || field.name == "id" ? data : id;
            }
        }
        if (id || !message.checksum_offset) {
            message.checksum_offset = offset_of(*checksum);
            message.payload_offset = id.value_or(data);
        }
        if (id) {
            return;
        }
    }
}

// How far the timeline gets depends on how long the host takes, so what it does is left out.
std::set<std::string> names_that_the_timeline_changes(const Description& description) {
    std::set<std::string> names;
    for (const TimedAction& entry : description.timeline) {
        if (const auto* set = std::get_if<action::SetTag>(&entry.action)) {
            names.insert(set->tag);
        } else if (const auto* removal = std::get_if<action::RemoveTag>(&entry.action)) {
            names.insert(removal->tag);
        }
    }
    return names;
}

}  // namespace

Observer::Observer(World& world) : world_(world) {
    world.tags().for_each([&](const Tag& tag) { tags_at_start_.emplace(tag.name, tag.memory); });
    world.observe_messages([this](const SentMessage& sent) { see(sent); });
    world.journal().observe(
        [this](const Event& event) { seen_.has_stalled |= event.name == "stalled"; });
}

void Observer::see(const SentMessage& sent) {
    const std::string name = name_of_message(sent.request);
    const std::uint64_t earlier = counts_[{sent.reader, name}]++;
    if (sent.link == nullptr) {
        return;
    }
    ++(sent.request != nullptr ? seen_.requests : seen_.records);
    const std::vector<Fault>& faults = world_.description().faults;
    if (!faults.empty() &&
        std::ranges::count(sent.faults, faults.back().number, &Fault::number) > 0 &&
        world_.encounters().impact_of(faults.back()) >= Impact::part) {
        seen_.troubled_bytes = describe(sent.message);
    }
    if (sent.message.copies() == 0) {
        return;
    }
    Sample sample{
        {name, sent.reader, earlier, copy_of(sent.message.bytes()), sent.link->is_datagram},
        sent.framing};
    if (sent.request != nullptr) {
        see_reply(sent, std::move(sample));
    } else if (records_.size() < most_records_to_keep &&
               (records_.empty() || records_.front().message.reader == sent.reader)) {
        records_.push_back(std::move(sample));
        are_records_unseen_ = !sent.link->shows_hosts;
    }
}

void Observer::see_reply(const SentMessage& sent, Sample sample) {
    const Request& request = *sent.request;
    seen_.reply_bytes += sample.message.bytes.size();
    if (sent.message.delay() > longest_wait_) {
        longest_wait_ = sent.message.delay();
        seen_.slowest_reply = describe(sent.message);
    }
    const auto [first, is_new] = first_requests_.try_emplace(
        sample.message.name, FirstRequest{copy_of(request.frame.bytes)});
    if (same_bytes(first->second.bytes, request.frame.bytes)) {
        seen_.is_polling |= ++first->second.repeats >= repeats_of_a_poll;
    }
    if (!is_new) {
        return;
    }
    sample.message.opcode = request.frame.opcode();
    if (request.command != nullptr && request.command->target != Target::reader) {
        sample.message.no_tag_error = sent.framing.dialect->no_tag_error(*request.command);
    }
    replies_.push_back(std::move(sample));
}

void Observer::add_changed_tags() {
    const Description& description = world_.description();
    const std::set<std::string> left_out = names_that_the_timeline_changes(description);
    const auto text_of = [&](const std::string& name, const decltype(Tag::memory)& memory) {
        return tag_as_brief_yaml({.tag = {name, memory}}, description.readers);
    };
    world_.tags().for_each([&](const Tag& tag) {
        const auto start = tags_at_start_.find(tag.name);
        if (start == tags_at_start_.end() || start->second == tag.memory ||
            left_out.contains(tag.name) || left_out.contains(std::string(tag.group()))) {
            return;
        }
        if (std::string now = text_of(tag.name, tag.memory);
            now != text_of(tag.name, start->second)) {
            seen_.changed_tags.emplace(tag.name, std::move(now));
        }
    });
}

Observation Observer::finish() {
    if (!records_.empty()) {
        // A listener may be late to a link that does not show when it has come.
        const std::size_t usual = records_.size() >= 3 ? 1 : 0;
        replies_.push_back(records_[are_records_unseen_ ? records_.size() / 2 : usual]);
    }
    for (auto& [message, framing] : replies_) {
        find_payload(message, framing);
        seen_.messages.push_back(std::move(message));
    }
    add_changed_tags();
    for (const Finding& finding : judge(world_, false)) {
        if (!finding.holds() && seen_.unmet_expectation.empty()) {
            seen_.unmet_expectation = finding.happened;
        }
    }
    return seen_;
}

}  // namespace uhfsim::sweep
