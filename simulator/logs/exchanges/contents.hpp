#pragma once

#include "protocol/request.hpp"
#include "tagmodel/tag.hpp"

// What a request and its reply say of tags, in any dialect. It is read from the names that the
// commands and their fields are declared with.
namespace uhfsim {

// The first frame of `reply`, if that is whole.
std::optional<Frame> reply_frame(const Request& request, ByteView reply);
// The first reading of `bytes` as one of the dialect's records that has a right checksum.
std::optional<Explanation> sound_record(const Dialect& dialect, ByteView bytes);

// Whether the request is well-formed, and makes the reader look for tags.
bool uses_radio(const Request& request);
bool has_succeeded(const Request& request, ByteView reply);

// Empty if the request, or the successful reply to it, has no field of this name.
std::optional<FieldValue> request_field(const Request& request, std::string_view name);
std::optional<FieldValue> reply_field(const Request& request, ByteView reply,
                                      std::string_view name);
// Zero if it has no such field.
std::uint32_t request_number(const Request& request, std::string_view name);

TagType tag_type_of(const Request& request);
// The EPC or ID of the tag that it is for, if it names one.
std::optional<ByteView> tag_named_by(const Request& request);

struct ShownTag {
    TagId id;
    AntennaMask antennas = all_antennas;  // One of these saw it.
    bool is_fitted = false;               // The ID may have been cut, or padded with zeros.
};

// All of them, for a number that is no antenna's.
AntennaMask antenna_named(unsigned number);

struct ShownTags {
    std::vector<ShownTag> tags;
    std::size_t total = 0;       // A long list has more than one reply holds.
    bool is_miscounted = false;  // The reply's count cannot be right, and `total` ignores it.
};

// Whether a reply to it tells of tags at all; and whether of all that were seen.
bool shows_tags(const Request& request);
bool lists_tags(const Request& request);
ShownTags tags_shown(const Request& request, ByteView reply);
bool looks_like(const Tag& tag, const ShownTag& shown);

}  // namespace uhfsim
