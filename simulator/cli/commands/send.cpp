#include <filesystem>

#include "protocol/hex.hpp"
#include "protocol/message_start.hpp"
#include "protocol/proven_framing.hpp"
#include "protocol/request.hpp"
#include "protocol/stream_scanner.hpp"
#include "simulator/cli/commands/decode.hpp"
#include "simulator/cli/commands/subcommands.hpp"
#include "simulator/cli/options.hpp"
#include "simulator/links/host_end.hpp"
#include "simulator/scenario/document/file_path.hpp"
#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/document/source_text.hpp"
#include "simulator/scenario/document/suggestion.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view send_usage =
    "Usage: uhfsim send TARGET HEX... [OPTION...]\n\n"
    "Sends frames to tcp:HOST:PORT, udp:HOST:PORT or a serial port's path, and explains what "
    "comes\n"
    "back. Exits 1 if nothing does.\n";

constexpr std::array send_options{
    Option{"checksum", "", "Append each frame's checksum"},
    Option{"wait", "DURATION", "How long to wait for the replies (default: 1s)"},
    Option{"baud", "RATE", "The rate of a serial port (default: as it is set)"},
    dialect_option,
};

constexpr Micros usual_wait = std::chrono::seconds(1);
constexpr Micros longest_wait = std::chrono::hours(24);

// Unlike `decode`, it guesses nothing: these bytes go to a reader.
Bytes read_hex(std::span<const std::string> words) {
    const std::string text = join_words(words);
    ParsedHex parsed = parse_hex(text, HexStyle::pasted);
    if (parsed.problem) {
        fail_at("arguments", Locator(text).at(parsed.problem->offset), parsed.problem->cause);
    }
    return std::move(parsed.bytes);
}

// The first format in which `bytes` start with a whole request that lacks only its checksum.
const FrameFormat* format_of_unfinished(ByteView bytes) {
    for (const Framing framing : framings()) {
        const std::size_t size = framing.format->size_at(Side::host, bytes);
        if (size != 0 && size <= bytes.size() + framing.format->trailer_size()) {
            return framing.format;
        }
    }
    return nullptr;
}

void append_with_trailer(Bytes& frames, ByteView unfinished, const FrameFormat& format) {
    append(frames, unfinished);
    frames.resize(frames.size() + format.trailer_size());
    format.store_trailer(std::span(frames).last(unfinished.size() + format.trailer_size()));
}

// Frames are told apart by their lengths. Bytes that do not split so are one frame.
Bytes with_checksums(ByteView all, const FrameFormat& usual) {
    Bytes frames;
    for (ByteView rest = all; !rest.empty();) {
        const FrameFormat* const found = format_of_unfinished(rest);
        const FrameFormat& format = found != nullptr ? *found : usual;
        const std::size_t size = format.promised_size(rest).value_or(0);
        if (size < format.length_end() + format.trailer_size() ||
            size > rest.size() + format.trailer_size()) {
            frames.clear();
            append_with_trailer(frames, all, usual);
            break;
        }
        const ByteView unfinished = rest.first(size - format.trailer_size());
        append_with_trailer(frames, unfinished, format);
        rest = rest.subspan(unfinished.size());
    }
    return frames;
}

// For bytes whose length is wrong on purpose.
const FrameFormat& usual_format(ByteView bytes, const Dialect* named) {
    const Framing likely = likely_framing(bytes);
    return likely.format != nullptr
               ? *likely.format
               : (named != nullptr ? named : dialects().front())->formats.front();
}

void refuse_bare_address(const std::string& target) {
    const std::size_t slashes = target.find("://");
    const auto address =
        parse_endpoint(slashes != std::string::npos ? target.substr(slashes + 3) : target);
    if (std::error_code absent; address && !std::filesystem::exists(utf8_path(target), absent)) {
        throw UsageError(concat(quote(target), " is no serial port; for a network, write tcp:",
                                address->text(), " or udp:", address->text()));
    }
}

Bytes carry_out(const Errand& errand, const std::string& target,
                std::optional<std::uint64_t> baud) {
    const bool is_tcp = target.starts_with("tcp:");
    const bool is_udp = target.starts_with("udp:");
    if (baud && (is_tcp || is_udp)) {
        throw UsageError("--baud acts only on a serial port");
    }
    if (!is_tcp && !is_udp) {
        refuse_bare_address(target);
        SerialTarget port{target};
        if (baud) {
            port.baud = static_cast<unsigned>(std::min<std::uint64_t>(*baud, UINT32_MAX));
        }
        return exchange_with(port, errand);
    }
    const auto destination = parse_destination(target);
    if (!destination) {
        throw UsageError(concat("wanted ", destination_spelling, ", but found ", quote(target)));
    }
    return exchange_with(*destination, errand);
}

std::vector<Frame> requests_among(std::span<const Explanation> parts) {
    std::vector<Frame> requests;
    for (const Explanation& part : parts) {
        if (part.kind == MessageKind::request && part.framing) {
            requests.emplace_back(*part.framing, part.bytes);
        }
    }
    return requests;
}

std::ptrdiff_t count_replies_due(std::span<const Frame> requests) {
    return std::ranges::count_if(requests, [](const Frame& frame) {
        const Request request(frame);
        return request.flaw != Flaw::none || request.command->has_reply;
    });
}

// Where no reply is due, records may come, so the errand takes all its time.
Errand errand_for(ByteView request, const StreamHints& hints, Micros wait) {
    const std::ptrdiff_t replies_due =
        std::max<std::ptrdiff_t>(1, count_replies_due(hints.requests));
    const auto is_answered = [=](ByteView received) {
        const auto ends_reply = [](const Explanation& part) {
            return part.kind == MessageKind::reply && !part.goes_on;
        };
        return std::ranges::count_if(explain_stream(received, hints), ends_reply) >= replies_due;
    };
    return {request, wait, is_answered};
}

// A request may fit two dialects of a family. Then its reply tells which.
Framing framing_proven_by(ByteView request, ByteView received) {
    Bytes both = copy_of(request);
    append(both, received);
    return first_proven_framing(both);
}

void print_exchange(ByteView request, ByteView received, const Dialect* dialect) {
    const std::vector<Explanation> sent =
        explain_stream(request, {.dialect = dialect,
                                 .latest = framing_proven_by(request, received),
                                 .kind = MessageKind::request});
    const std::vector<Frame> requests = requests_among(sent);
    StreamHints hints{.dialect = dialect, .requests = requests};
    for (const Explanation& part : sent) {
        if (part.fits_command && part.framing) {
            hints.latest = *part.framing;
        }
        print_result(concat("> ", to_spaced_hex(part.bytes), "  ", part.summary(),
                            part.problem.empty() ? "" : " -- ", part.problem, "\n"));
    }
    for (Explanation& part : explain_stream(received, hints)) {
        for (const Frame& frame : hints.requests) {
            name_after_request(part, frame.opcode(), Request(frame).name());
        }
        print_result("< " + format_fields(part));
    }
}

int send(const Arguments& arguments) {
    const auto& words = arguments.positional();
    const Bytes given = words.empty() ? Bytes() : read_hex(std::span(words).subspan(1));
    if (given.empty()) {
        throw UsageError(
            "send needs a target and hex, as in: uhfsim send tcp:127.0.0.1:4196 A0 03 82 00 DB");
    }
    const Dialect* const dialect = dialect_in(arguments);
    const Bytes request =
        arguments.has("checksum") ? with_checksums(given, usual_format(given, dialect)) : given;
    const Micros wait = arguments.duration("wait").value_or(usual_wait);
    if (wait > longest_wait) {
        throw UsageError(concat("--wait: the limit is ", format_duration(longest_wait)));
    }

    const std::vector<Frame> requests =
        requests_among(explain_stream(request, {.dialect = dialect, .kind = MessageKind::request}));
    const StreamHints hints{.dialect = dialect, .requests = requests};

    const Bytes received =
        carry_out(errand_for(request, hints, wait), words.front(), arguments.number("baud"));
    print_exchange(request, received, dialect);
    if (received.empty() && (requests.empty() || count_replies_due(requests) > 0)) {
        throw std::runtime_error(
            concat("no reply came from ", words.front(), " within ", format_duration(wait)));
    }
    return exit_status::ok;
}

}  // namespace

Subcommand send_subcommand() {
    return {.name = "send",
            .summary = "Send frames to a reader, and explain the replies",
            .usage = send_usage,
            .options = {send_options},
            .main = send};
}

}  // namespace uhfsim
