#pragma once

#include "protocol/request.hpp"
#include "tagmodel/tag.hpp"

// What a request and its reply say of tags, in any dialect. It is read from the names that the
// commands and their fields are declared with.
namespace uhfsim {

// The first frame of `reply`, if that is whole.
std::optional<Frame> reply_frame(const Request& request, ByteView reply);
// All that it starts with.
std::vector<Frame> reply_frames(const Request& request, ByteView reply);
// The first reading of `bytes` as one of the dialect's records that are no frames, with a right
// checksum.
std::optional<Explanation> sound_record(const Dialect& dialect, ByteView bytes);
// The same, for any record.
std::optional<Explanation> sound_record(Framing framing, ByteView bytes);

// Whether the request is well-formed, and makes the reader look for tags.
bool uses_radio(const Request& request);
// The fields of one frame of its reply; null if the frame tells of a failure.
const Layout* success_layout(const Request& request, const Frame& frame);
bool has_succeeded(const Request& request, ByteView reply);
// Whether a successful reply, or each of its entries, has a field of this name.
bool replies_with(const Request& request, std::string_view name);

// Empty if the request, or the successful reply to it, has no field of this name.
std::optional<FieldValue> request_field(const Request& request, std::string_view name);
std::optional<FieldValue> reply_field(const Request& request, ByteView reply,
                                      std::string_view name);
// Zero if it has no such field.
std::uint32_t request_number(const Request& request, std::string_view name);

TagType tag_type_of(const Request& request);
// The EPC or ID of the tag that it is for, if it names one.
std::optional<ByteView> tag_named_by(const Request& request);

}  // namespace uhfsim
