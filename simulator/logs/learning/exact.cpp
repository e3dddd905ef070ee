#include "simulator/logs/learning/exact.hpp"

#include "simulator/logs/exchanges/contents.hpp"
#include "simulator/logs/learning/scenario_text.hpp"
#include "simulator/logs/learning/troubles.hpp"
#include "simulator/logs/replay/direct_host.hpp"
#include "simulator/scenario/document/document.hpp"
#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

// A real reader's every reply has a short pause, so a long log can afford only the longer ones.
constexpr std::array<Micros, 2> least_pauses{std::chrono::milliseconds(5),
                                             std::chrono::milliseconds(100)};

// One fault holds one split, so several splits take several faults.
std::vector<Effects> with_pauses(Effects effects, const Pauses& pauses) {
    std::vector<Effects> all{std::move(effects)};
    if (pauses.delay > Micros::zero()) {
        all.front().delay = pauses.delay;
    }
    for (const Split& split : pauses.splits) {
        (all.back().split ? all.emplace_back() : all.back()).split = split;
    }
    std::erase_if(all, [](const Effects& some) { return some.names().empty(); });
    return all;
}

// Plays the log to a world, and notes a fault wherever that world would give other bytes.
class FaultWriter {
public:
    FaultWriter(const Description& world, const Log& log, Micros least_pause)
        : log_(log), least_pause_(least_pause), on_time_(world, log.readers), late_(world) {
        late_.advance_to(std::chrono::hours(1), {});
    }

    void take(const Exchange& exchange) {
        on_time_.advance_to(exchange.time);
        std::vector<ReaderIndex> readers = on_time_.readers_that_take(exchange);
        // A reply that no reader of the world can have sent goes out behind the one before.
        std::vector<std::pair<ReaderIndex, std::vector<ByteView>>> answers;
        for (const ByteView reply : exchange.replies) {
            if (const auto sender = on_time_.take_sender(readers, exchange, reply)) {
                answers.push_back(
                    {*sender, {answers.empty() ? exchange.before : ByteView(), reply}});
            } else if (!answers.empty()) {
                answers.back().second.push_back(reply);
            }
        }
        if (!answers.empty()) {
            answers.back().second.push_back(exchange.after);
        }
        for (const ReaderIndex silent : readers) {
            answers.push_back({silent, {{}, answers.empty() ? exchange.damaged : ByteView()}});
        }
        for (const auto& [reader, parts] : answers) {
            pin(reader, exchange, parts);
        }
    }

    bool has_sent_records() const { return on_time_.has_sent_records(); }

    std::vector<Fault> faults;

private:
    // The requests that one reader has had with one opcode, or with any.
    struct Series {
        std::uint64_t count = 0;
        std::vector<std::size_t> latest_faults;  // Indices of those that the latest request got.
    };

    // `parts` are what came before the reply, the reply, and what came after.
    void pin(ReaderIndex reader, const Exchange& exchange, std::span<const ByteView> parts) {
        const Firmware& firmware = *on_time_.firmware_for(reader, exchange.request);
        const Request request(Frame(firmware.framing(), exchange.request));
        auto effects = effects_to_give(parts[1], reader, request);
        if (!effects) {
            return;
        }
        effects->prepend = copy_of(parts[0]);
        for (const ByteView part : parts.subspan(2)) {
            const ByteView fitting = slice(part, 0, limits::bytes_to_send - effects->append.size());
            effects->append.insert(effects->append.end(), fitting.begin(), fitting.end());
        }
        const std::string place = line_of(log_, parts[1].empty() ? exchange.request : parts[1]);
        add(reader, request, with_pauses(*effects, pauses_in(log_, exchange, parts, least_pause_)),
            place);
    }

    // Empty if the reader does not take the request, so that no fault would see it.
    std::optional<Effects> effects_to_give(ByteView logged, ReaderIndex reader,
                                           const Request& request) {
        const ByteView bytes = request.frame.bytes;
        if (!request.frame.is_sound() || (logged.empty() && on_time_.world().rouse(reader))) {
            return std::nullopt;
        }
        // Unlike `reply`, `error` keeps the command from running, as the log's reader did.
        if (const auto frame = reply_frame(request, logged); uses_radio(request) && frame &&
                                                             !frame->data.empty() &&
                                                             !has_succeeded(request, logged)) {
            const Byte code = frame->data[0];
            World& world = on_time_.world();
            if (same_bytes(world.rehearse(reader, request, code), logged) &&
                !same_bytes(world.rehearse(reader, request), logged)) {
                return Effects{.error = code};
            }
        }
        const Bytes ours = on_time_.ask(reader, bytes);
        const bool depends_on_time = late_.ask(reader, bytes) != ours;
        if (same_bytes(ours, logged) && !depends_on_time) {
            return Effects();
        }
        return logged.empty() ? Effects{.drop = Drop::reply}
                              : Effects{.reply = copy_of(slice(logged, 0, limits::bytes_to_send))};
    }

    void add(ReaderIndex reader, const Request& request, const std::vector<Effects>& effects,
             const std::string& place) {
        Series& of_any = series_[{reader, std::nullopt}];
        Series& of_opcode = series_[{reader, request.frame.opcode()}];
        // A fault on a command that the reader lacks would get a warning.
        const bool is_known = request.command != nullptr;
        Series& series = is_known ? of_opcode : of_any;
        (is_known ? of_any : of_opcode).latest_faults.clear();
        const auto effects_at = [&](std::size_t index) { return faults[index].effects; };
        if (std::ranges::equal(series.latest_faults, effects, {}, effects_at)) {
            for (const std::size_t index : series.latest_faults) {
                faults[index].times = faults[index].times.value_or(0) + 1;
            }
        } else {
            series.latest_faults.clear();
            for (const Effects& some : effects) {
                series.latest_faults.push_back(faults.size());
                faults.push_back({.reader = reader,
                                  .skip = series.count,
                                  .times = 1,
                                  .effects = some,
                                  .place = &some == effects.data() ? place : ""});
                if (is_known) {
                    faults.back().command = CommandChoice{request.frame.opcode()};
                }
            }
        }
        ++of_any.count;
        ++of_opcode.count;
    }

    const Log& log_;
    Micros least_pause_;
    // A reply is pinned too if these two differ, as a host need not keep the log's times.
    DirectHost on_time_;
    DirectHost late_;
    std::map<std::pair<ReaderIndex, std::optional<Byte>>, Series> series_;
};

void send_unasked(const Log& log, const Traffic& traffic, Description& world) {
    for (ByteView bytes : traffic.unasked) {
        const Origin& origin = log.origin_of(bytes);
        const auto named =
            std::ranges::find(world.readers, log.readers[origin.reader], &ReaderSpec::name);
        const auto reader = static_cast<ReaderIndex>(
            named == world.readers.end() ? 0 : named - world.readers.begin());
        while (!bytes.empty()) {
            const ByteView part = slice(bytes, 0, limits::bytes_to_send);
            world.timeline.push_back({.time = origin.time,
                                      .action = action::Send{reader, copy_of(part)},
                                      .position = world.timeline.size() + 1});
            bytes = bytes.subspan(part.size());
        }
    }
    std::ranges::stable_sort(world.timeline, {}, &TimedAction::time);
    world.clock.waits_for_host = !world.timeline.empty();
}

}  // namespace

ExactWorld pin_to_log(Description world, const Log& log, const Traffic& traffic,
                      const std::string& source) {
    for (TagSpec& spec : world.tags) {
        spec.tag.signal.read_rate = 1;
    }
    ByteView too_far;
    for (const Micros least_pause : least_pauses) {
        FaultWriter writer(world, log, least_pause);
        // One is kept for the records.
        const auto past_limit =
            std::ranges::find_if(traffic.exchanges, [&](const Exchange& exchange) {
                writer.take(exchange);
                return writer.faults.size() >= limits::faults;
            });
        if (past_limit != traffic.exchanges.end()) {
            too_far = past_limit->request;
            continue;
        }
        world.faults = std::move(writer.faults);
        if (writer.has_sent_records() || !traffic.records.empty()) {
            world.faults.push_back(
                {.on_records = true,
                 .effects = {.drop = Drop::reply},
                 .place = "The timeline sends the log's records in place of these."});
        }
        for (ReaderSpec& reader : world.readers) {
            reader.line.echo = traffic.first_echo.empty() ? std::nullopt : std::optional(true);
        }
        send_unasked(log, traffic, world);
        return {std::move(world), least_pause};
    }
    throw InputError(concat(source, ": --exact would need more than the limit of ", limits::faults,
                            " faults; cut the log before ", line_of(log, too_far),
                            ", or keep only the part with the failure"));
}

}  // namespace uhfsim
