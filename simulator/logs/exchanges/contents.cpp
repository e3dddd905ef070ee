#include "simulator/logs/exchanges/contents.hpp"

namespace uhfsim {
namespace {

bool has_field(const Layout& layout, std::string_view name) {
    const Layout* const entry = layout.size() > 0 ? layout[layout.size() - 1].entry : nullptr;
    return layout.index_of(name) || (entry != nullptr && entry->index_of(name));
}

}  // namespace

std::optional<Frame> reply_frame(const Request& request, ByteView reply) {
    return frame_from(Side::reader, request.frame.framing, reply);
}

std::vector<Frame> reply_frames(const Request& request, ByteView reply) {
    std::vector<Frame> frames;
    while (const auto frame = reply_frame(request, reply)) {
        frames.push_back(*frame);
        reply = reply.subspan(frame->bytes.size());
    }
    return frames;
}

std::optional<Explanation> sound_record(Framing framing, ByteView bytes) {
    if (const auto frame = frame_from(Side::reader, framing, bytes);
        frame && framing.dialect->record_in(*frame) != nullptr && frame->is_sound()) {
        return explain_frame(*frame, MessageKind::record);
    }
    return sound_record(*framing.dialect, bytes);
}

std::optional<Explanation> sound_record(const Dialect& dialect, ByteView bytes) {
    for (Explanation& record : dialect.explain_loose_records(bytes)) {
        if (record.problem.empty()) {
            return std::move(record);
        }
    }
    return std::nullopt;
}

bool uses_radio(const Request& request) {
    return request.flaw == Flaw::none && request.command->target != Target::reader;
}

const Layout* success_layout(const Request& request, const Frame& frame) {
    if (const ReaderFrames* const frames = frame.framing.dialect->reader_frames) {
        return frames->success_layout(frame);
    }
    return frame.head() == request.command->reply_head ? &request.command->reply : nullptr;
}

bool has_succeeded(const Request& request, ByteView reply) {
    const auto frame = request.flaw == Flaw::none ? reply_frame(request, reply) : std::nullopt;
    const Layout* const layout = frame ? success_layout(request, *frame) : nullptr;
    FieldValues values;
    if (!frame || layout == nullptr || !split_fields(*layout, frame->payload(), values)) {
        return false;
    }
    // A failure may have the head of a success, and then its code stands for a status or a count.
    const bool is_bare_count = request.command->target == Target::listing && layout->size() == 1 &&
                               reply.size() == frame->bytes.size();
    return ((*layout)[0].name != "status" && !is_bare_count) || values[0].number() == 0;
}

bool replies_with(const Request& request, std::string_view name) {
    return request.flaw == Flaw::none && has_field(request.command->reply, name);
}

std::optional<FieldValue> request_field(const Request& request, std::string_view name) {
    return request.flaw == Flaw::none ? request.field(name) : std::nullopt;
}

std::optional<FieldValue> reply_field(const Request& request, ByteView reply,
                                      std::string_view name) {
    const auto frame = reply_frame(request, reply);
    if (!frame || !replies_with(request, name) || !has_succeeded(request, reply)) {
        return std::nullopt;
    }
    const Layout& layout = *success_layout(request, *frame);
    const auto index = layout.index_of(name);
    FieldValues values;
    split_fields(layout, frame->payload(), values);
    return index ? std::optional(values[*index]) : std::nullopt;
}

std::uint32_t request_number(const Request& request, std::string_view name) {
    return request_field(request, name).value_or(FieldValue()).number();
}

TagType tag_type_of(const Request& request) {
    const auto type = std::ranges::find_if(
        tag_types, [&](TagType some) { return request.name().ends_with(name_of(some)); });
    return type != tag_types.end() ? *type : TagType::gen2;
}

std::optional<ByteView> tag_named_by(const Request& request) {
    const auto field = request_field(request, tag_type_of(request) == TagType::gen2 ? "epc" : "id");
    // That command's EPC is the new one.
    if (!field || request.name() == "write_epc" || request_number(request, "part size") > 0) {
        return std::nullopt;
    }
    const bool is_for_any =
        field->bytes.empty() && request.frame.framing.dialect->takes_empty_epc_for_any_tag;
    return is_for_any ? std::nullopt : std::optional(field->bytes);
}

}  // namespace uhfsim
