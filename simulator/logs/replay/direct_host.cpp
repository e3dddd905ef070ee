#include "simulator/logs/replay/direct_host.hpp"

#include <utility>

namespace uhfsim {
namespace {

Description on_manual_clock(Description description) {
    description.clock.manual = true;
    description.clock.speed = 1.0;
    return description;
}

}  // namespace

DirectHost::DirectHost(Description description, std::span<const std::string> logged_names)
    : world_(on_manual_clock(std::move(description)), calendar_start) {
    for (const Reader& reader : world_.readers()) {
        cables_.emplace_back(world_, std::vector{reader.board().reader});
    }
    const auto readers = world_.readers();
    for (const std::string& name : logged_names) {
        const bool is_known = std::ranges::find(readers, name, &Reader::name) != readers.end();
        std::vector<ReaderIndex>& hearing = readers_by_name_.emplace_back();
        for (const Reader& reader : readers) {
            if (!is_known || reader.name() == name) {
                hearing.push_back(reader.board().reader);
            }
        }
    }
    world_.journal().observe([this](const Event& event) {
        has_sent_records_ = has_sent_records_ || event.kind == EventKind::record;
        if (event.kind == EventKind::reply) {
            reply_ = copy_of(event.bytes);
        }
    });
}

const Firmware* DirectHost::firmware_for(ReaderIndex reader, ByteView request) const {
    for (const auto& firmware : world_.readers()[reader].firmwares()) {
        const auto frame = frame_from(Side::host, firmware->framing(), request);
        if (frame && firmware->obeys(frame->address())) {
            return firmware.get();
        }
    }
    return nullptr;
}

bool is_reply_of(const Firmware& firmware, ByteView reply) {
    return Frame(firmware.framing(), reply).address().value_or(firmware.address()) ==
           firmware.address();
}

std::vector<ReaderIndex> DirectHost::readers_that_take(const Exchange& exchange) const {
    std::vector<ReaderIndex> readers = readers_by_name_[exchange.reader];
    std::erase_if(readers, [&](ReaderIndex reader) {
        return firmware_for(reader, exchange.request) == nullptr;
    });
    return readers;
}

std::optional<ReaderIndex> DirectHost::take_sender(std::vector<ReaderIndex>& readers,
                                                   const Exchange& exchange, ByteView reply) const {
    auto found = std::ranges::find_if(readers, [&](ReaderIndex reader) {
        const Firmware* const firmware = firmware_for(reader, exchange.request);
        return firmware != nullptr && is_reply_of(*firmware, reply);
    });
    // An only reply is the first reader's, whatever its address.
    found = found != readers.end() || exchange.replies.size() > 1 ? found : readers.begin();
    if (found == readers.end()) {
        return std::nullopt;
    }
    const ReaderIndex sender = *found;
    readers.erase(found);
    return sender;
}

void DirectHost::advance_to(Micros time, Micros rounds_for) {
    if (world_.due() < time - rounds_for) {
        world_.skip_rounds_before(time - rounds_for);
    }
    while (!world_.run_until(time)) {
    }
    std::ranges::for_each(cables_, &LocalClient::clear_received);
}

Bytes DirectHost::ask(ReaderIndex reader, ByteView request) {
    LocalClient& cable = cables_[reader];
    if (cable.is_hung_up()) {
        cable.reconnect();
    }
    world_.rouse(reader);
    cable.send(request);
    return std::exchange(reply_, {});
}

}  // namespace uhfsim
