// Any request to the control API. Each line is one: a target to GET, or else a body of actions.

#include "simulator/control/api.hpp"

#include "fuzz/properties.hpp"
#include "simulator/scenario/json.hpp"

namespace uhfsim::fuzz {
namespace {

constexpr std::size_t most_lines = 8;

// A count of three digits or more makes a world that is no different, only slower.
bool asks_for_many_tags(std::string_view line) {
    constexpr std::string_view key = "\"count\"";
    for (auto at = line.find(key); at != std::string_view::npos; at = line.find(key, at + 1)) {
        const std::string_view rest = line.substr(at + key.size());
        const std::string_view value = rest.substr(0, rest.find_first_of(",}"));
        if (std::ranges::count_if(value, [](Byte byte) { return std::isxdigit(byte) != 0; }) > 2) {
            return true;
        }
    }
    return false;
}

void check_response(const HttpResponse& response) {
    const bool is_json = response.content_type == "application/json";
    const Json body = is_json ? Json::parse(response.body, nullptr, false) : Json();
    require(!body.is_discarded(), "a JSON response is JSON");
    require(response.status == HttpStatus::ok || body.contains("error"), "a refusal says why");
}

void check_request(World& world, LocalClient& host, std::string_view line) {
    HttpRequest request{"GET", std::string(line)};
    if (!line.starts_with('/')) {
        request = {"POST", "/v1/actions", std::string(line), "application/json"};
    }
    const std::uint64_t seq = world.journal().last_seq();
    const std::vector<Tag> tags = tags_of(world);
    ApiResult result = handle_request(world, {}, request);
    require(world.journal().last_seq() == seq && has_tags(world, tags),
            "a request changes nothing before it is admitted");

    if (auto* actions = std::get_if<AdmittedActions>(&result)) {
        run_briefly(std::move(actions->run));
        world.journal().for_each_after(seq, [](const Event& event) {
            require(event.kind != EventKind::action || event.why.empty(),
                    "an action that was admitted can be applied");
        });
        // So that faults have something to act on.
        host.reconnect();
        host.send(std::array<Byte, 9>{0xA0, 0x03, 0x82, 0x00, 0xDB, 0x40, 0x02, 0x02, 0xBC});
    } else if (const auto* query = std::get_if<JournalQuery>(&result)) {
        check_response(query->response());
    } else {
        check_response(std::get<HttpResponse>(result));
    }
}

void check(std::string_view text) {
    const bool checks_round_trip = is_worth_a_round_trip(bytes_of(text));
    World world(text.size() % 2 == 0 ? crowded_world() : crowded_field(), calendar_start);
    LocalClient host(world, std::vector<ReaderIndex>{0, 1, 2});
    for (std::size_t lines = 0; lines < most_lines && !text.empty(); ++lines) {
        const std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(text.size(), line.size() + 1));
        if (!asks_for_many_tags(line)) {
            check_request(world, host, line);
        }
    }
    if (checks_round_trip) {
        require_round_trip(world, false);
    }
}

}  // namespace
}  // namespace uhfsim::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    uhfsim::fuzz::check(uhfsim::characters_of({data, size}));
    return 0;
}
