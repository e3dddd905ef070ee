#include "simulator/logs/reading/log.hpp"

#include "protocol/hex.hpp"
#include "protocol/message_start.hpp"
#include "protocol/text.hpp"
#include "simulator/logs/reading/capture/capture_log.hpp"
#include "simulator/logs/reading/journal_log.hpp"
#include "simulator/logs/reading/strace_log.hpp"
#include "simulator/logs/reading/text_log.hpp"
#include "simulator/scenario/document/source_text.hpp"

namespace uhfsim {
namespace {

bool has_control_characters(std::string_view text) {
    // Terminals add colours, and DOS an end mark.
    constexpr std::string_view usual = "\t\n\f\r\x1A\x1B";
    return std::ranges::any_of(text, [&](char character) {
        return static_cast<Byte>(character) < ' ' &&
               usual.find(character) == std::string_view::npos;
    });
}

Log raw_log(std::string_view file) {
    return {.bytes = copy_of(bytes_of(file)), .origins = {Origin()}};
}

[[noreturn]] void fail_to_find_bytes(std::string_view text, const std::string& source) {
    if (const auto problem = parse_hex(text, HexStyle::pasted).problem) {
        fail_at(source, Locator(text).at(problem->offset),
                concat(problem->cause, "; and no line has bytes in any form that uhfsim knows"));
    }
    throw InputError(concat(source, ": it has no bytes"));
}

}  // namespace

void Log::append(Origin origin, ByteView part) {
    if (!part.empty()) {
        origin.offset = bytes.size();
        origins.push_back(std::move(origin));
        bytes.insert(bytes.end(), part.begin(), part.end());
    }
}

std::vector<ByteView> Log::pieces_of(ByteView part) const {
    std::vector<ByteView> pieces;
    while (!part.empty()) {
        const Origin& origin = origin_of(part);
        const std::size_t end = &origin == &origins.back() ? bytes.size() : (&origin)[1].offset;
        pieces.push_back(slice(part, 0, end - (part.data() - bytes.data())));
        part = part.subspan(pieces.back().size());
    }
    return pieces;
}

std::vector<ByteView> Log::stretches() const {
    std::vector<ByteView> parts;
    std::size_t start = 0;
    for (const std::size_t end : breaks) {
        parts.push_back(slice(bytes, start, end - start));
        start = end;
    }
    parts.push_back(ByteView(bytes).subspan(start));
    return parts;
}

const Origin& Log::origin_of(ByteView part) const {
    const auto offset = static_cast<std::size_t>(part.data() - bytes.data());
    return *std::prev(std::ranges::upper_bound(origins, offset, {}, &Origin::offset));
}

std::string Log::place_of(ByteView part) const {
    const Origin& origin = origin_of(part);
    if (origin.line == 0) {
        return concat("byte ", part.data() - bytes.data());
    }
    return concat(unit, " ", origin.line, origin.stamp.empty() ? "" : ", at ", origin.stamp);
}

Log read_log(std::string_view file, const std::string& source) {
    if (auto capture = read_capture_log(bytes_of(file), source)) {
        return std::move(*capture);
    }
    const std::string text = decode_log_text(file);
    if (auto trace = read_strace_log(text, source)) {
        return std::move(*trace);
    }
    if (auto journal = read_journal_log(text, source)) {
        return std::move(*journal);
    }
    // Text holds a sound frame by chance now and then, but is never made of them.
    const bool is_binary = has_control_characters(text);
    const bool may_be_raw = is_binary || text != file || !is_utf8(text);
    const std::size_t sound_as_raw = may_be_raw ? count_sound_bytes(bytes_of(file)) : 0;
    if (sound_as_raw > file.size() / 2) {
        return raw_log(file);
    }
    Log log = read_text_log(text, source);
    if (is_binary && sound_as_raw >= count_sound_bytes(log.bytes)) {
        return raw_log(file);
    }
    if (log.bytes.empty() && !log.doubts.empty()) {
        throw InputError(log.doubts.front());
    }
    if (log.bytes.empty()) {
        fail_to_find_bytes(text, source);
    }
    const ParsedHex bare = parse_hex(text, HexStyle::pasted);
    log.is_bare_hex = !bare.problem && bare.bytes == log.bytes;
    return log;
}

}  // namespace uhfsim
