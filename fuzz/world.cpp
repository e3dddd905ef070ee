// Sequences of commands, actions and time against a whole world.

#include <deque>
#include <utility>

#include "fuzz/properties.hpp"
#include "fuzz/replies.hpp"
#include "fuzz/requests.hpp"
#include "fuzz/steering.hpp"
#include "protocol/vi83/dialect.hpp"
#include "simulator/firmware/vi83/device.hpp"

namespace uhfsim::fuzz {
namespace {

constexpr int most_steps = 48;

// What a failed command must leave as it was, beside the tags.
Bytes settings_of(const Reader& reader) {
    Bytes bytes{reader.board().relays.closed(), low_byte(reader.board().baud / 600)};
    const auto add = [&](ByteView part) { bytes.insert(bytes.end(), part.begin(), part.end()); };
    for (const auto& firmware : reader.firmwares()) {
        for (const SettingsView& view : firmware->settings(reader.board())) {
            add(view.stored);
        }
        const auto config = firmware->config();
        if (const auto* stores = dynamic_cast<const vi83::Config*>(config.get())) {
            add(stores->network.mac);
            add(bytes_of(concat(stores->clock_offset.count(), " ", stores->records.size())));
            std::ranges::for_each(stores->whitelist.ids(), add);
        }
    }
    return bytes;
}

bool troubles_replies(const Action& action) {
    return std::visit(Overloaded{
                          [](const action::PowerCycle& cycle) { return cycle.outage > Micros{}; },
                          [](const action::Disconnect& cut) { return cut.outage > Micros{}; },
                          [](const action::HalfOpen&) { return true; },
                          [](const action::AddFault&) { return true; },
                          [](const auto&) { return false; },
                      },
                      action);
}

class Player {
public:
    explicit Player(FuzzedDataProvider& input)
        : input_(input),
          is_in_field_(input.ConsumeIntegralInRange(0, 3) == 3),
          world_(varied_world(input, is_in_field_ ? crowded_field() : crowded_world()),
                 calendar_start) {
        for (const Reader& reader : world_.readers()) {
            clients_.emplace_back(world_, std::vector{reader.board().reader});
        }
    }

    void play(bool checks_round_trip) {
        for (int step = 0; step < most_steps && input_.remaining_bytes() > 0; ++step) {
            const auto choice =
                input_.ConsumeIntegralInRange<std::size_t>(0, framings().size() + 1);
            if (choice < framings().size()) {
                send_command(framings()[choice]);
            } else {
                apply(choose_action(input_));
            }
        }
        if (checks_round_trip) {
            require_round_trip(world_, false);
        }
    }

private:
    void send_command(Framing framing) {
        LocalClient& client = clients_[reader_with(framing)];
        const Reader& reader = world_.readers()[reader_with(framing)];
        if (tags_.empty()) {
            tags_ = tags_of(world_);
        }
        const Bytes settings = settings_of(reader);
        const Bytes request = choose_request(input_, framing, tags_);
        if (client.is_hung_up()) {
            client.reconnect();
        }
        // A reader that is reading may refuse nearly everything, so hosts stop it first.
        if (framing.format == vi83::plain.format && !reader.firmwares().back()->only_answers() &&
            input_.ConsumeBool()) {
            client.send(std::array<Byte, 5>{0x40, 0x03, 0x0F, 0x00, 0xAE});
        }
        world_.rouse(reader.board().reader);
        client.clear_received();
        client.send(request);
        const ByteView reply = client.received();

        const bool has_kept_tags = has_tags(world_, tags_);
        if (!has_kept_tags) {
            const std::vector<Tag> before = std::exchange(tags_, tags_of(world_));
            require_permanence(before, tags_);
        }
        const bool may_be_for_another =
            framing.has_address() &&
            Frame(framing, request).address() != framing.dialect->broadcast_address;
        if (is_in_field_ || has_had_trouble_ || (reply.empty() && may_be_for_another)) {
            return;
        }
        require_answers(framing, request, reply);
        const bool may_stop_halfway =
            Request(Frame(framing, request)).name() == "write_bytewise_6b";
        if (tells_of_failure(framing, request, reply) && !may_stop_halfway) {
            require(has_kept_tags && settings_of(reader) == settings,
                    "a failed command changes nothing");
        }
    }

    void apply(Action action) {
        constexpr std::size_t most_tags = 130;
        std::vector<Action> actions{std::move(action)};
        const bool is_too_crowded = world_.tags().size() > most_tags &&
                                    std::holds_alternative<action::AddTag>(actions.front());
        if (!is_too_crowded && !world_.admit(actions)) {
            has_had_trouble_ = has_had_trouble_ || troubles_replies(actions.front());
            if (std::holds_alternative<action::Reset>(actions.front())) {
                // A half-open connection is the only trouble that outlasts it.
                std::ranges::for_each(clients_, &LocalClient::reconnect);
                has_had_trouble_ = false;
            }
            tags_.clear();
            run_briefly(ActionRun(world_, std::move(actions)));
        }
    }

    FuzzedDataProvider& input_;
    bool is_in_field_;  // Then replies are late, and come after an echo.
    World world_;
    std::deque<LocalClient> clients_;
    // As they were after the last command; empty if actions have come since.
    std::vector<Tag> tags_;
    bool has_had_trouble_ = false;
};

}  // namespace
}  // namespace uhfsim::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    FuzzedDataProvider input(data, size);
    uhfsim::fuzz::Player(input).play(uhfsim::fuzz::is_worth_a_round_trip({data, size}));
    return 0;
}
