#include "protocol/uhf18/replies.hpp"

namespace uhfsim::uhf18 {
namespace {

constexpr Layout statistics_fields{field::bytes("antenna bits", 1), field::wide_number("rate"),
                                   field::bytes("tags listed", 4)};
constexpr Layout tag_error_fields{field::bytes("tag's error", 1)};
constexpr Layout no_fields;
constexpr Byte statistics_bit = 0x80;  // Of uhf288's `q`.

bool is_of_list(Status status) {
    return (status >= Status::list_ends && status <= Status::list_is_full) ||
           (status >= Status::list_6b_ends && status <= Status::list_6b_is_full);
}

const Layout& failure_layout(const Frame& frame) {
    return status_of(frame) == Status::tag_error ? tag_error_fields : no_fields;
}

bool is_success(const Frame& frame) {
    const Layout* const layout = success_layout(frame);
    return layout != nullptr && fits_layout(*layout, frame.payload());
}

bool is_known_failure(const Frame& frame) {
    const Status status = status_of(frame);
    return status != Status::ok && !is_of_list(status) && !status_name(status).empty() &&
           fits_layout(failure_layout(frame), frame.payload());
}

bool goes_on(const Request& request, const Frame& frame) {
    const Status status = status_of(frame);
    const bool awaits_statistics = Opcode{frame.opcode()} == Opcode::list && is_of_list(status) &&
                                   (request.number("q") & statistics_bit) != 0;
    return status == Status::list_goes_on || status == Status::list_6b_goes_on || awaits_statistics;
}

// Some replies are just their requests, such as `05 00 25 00`. Any other copy is a second try.
bool is_second_try(const Request& request, const Frame& frame) {
    return same_bytes(frame.bytes, request.frame.bytes) && status_of(frame) != Status::ok &&
           status_of(frame) != Status::bad_value;
}

}  // namespace

Byte no_tag_error(const Command& /*command*/) {
    return static_cast<Byte>(Status::no_tag);
}

const Layout* success_layout(const Frame& frame) {
    const auto forms = commands_of(frame.framing).forms(frame.opcode());
    if (forms.empty()) {
        return nullptr;
    }
    const Status status = status_of(frame);
    // Only a listing with a `q`, which is uhf288's, can ask for statistics.
    if (status == Status::statistics && Opcode{frame.opcode()} == Opcode::list &&
        forms.front().request.index_of("q")) {
        return &statistics_fields;
    }
    const Layout& reply = forms.front().reply;
    const bool is_list = reply.index_of("entries").has_value();
    return (is_list ? is_of_list(status) : status == Status::ok) ? &reply : nullptr;
}

Answer answer_to(const Request* request, const Frame& frame) {
    if (frame.address() == broadcast_address) {
        return Answer::none;
    }
    if (request == nullptr) {
        return is_success(frame) || is_known_failure(frame) ? Answer::last : Answer::none;
    }
    const std::optional<Byte> asked = request->frame.address();
    if (asked != broadcast_address && asked != frame.address()) {
        return Answer::none;
    }
    if (frame.opcode() != request->frame.opcode() || is_second_try(*request, frame)) {
        const bool is_refusal = frame.opcode() == refusal_opcode && is_known_failure(frame);
        return is_refusal ? Answer::last : Answer::none;
    }
    if (request->flaw != Flaw::none) {
        return is_known_failure(frame) ? Answer::last : Answer::none;
    }
    if (is_success(frame)) {
        return goes_on(*request, frame) ? Answer::part : Answer::last;
    }
    // A reply may be damaged, so only a frame that makes sense as a request is taken for one.
    return is_known_failure(frame) || Request(frame).flaw != Flaw::none ? Answer::last
                                                                        : Answer::none;
}

bool label_reply(const Frame& frame, Explanation& explanation) {
    if (!frame.may_be_from(Side::reader)) {
        return false;
    }
    const Layout* const success = success_layout(frame);
    const Layout& layout = success != nullptr ? *success : failure_layout(frame);
    if (!fits_layout(layout, frame.payload())) {
        return false;
    }
    label_code("status", frame.data.first(1), status_name(status_of(frame)), explanation);
    return label_data(layout, frame.payload(), explanation);
}

}  // namespace uhfsim::uhf18
