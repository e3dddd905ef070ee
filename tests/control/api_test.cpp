#include "simulator/control/api.hpp"

#include "simulator/scenario/json.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

HttpResponse respond(Rig& rig, const HttpRequest& request, const Access& access = {}) {
    ApiResult result = handle_request(rig.world, access, request);
    if (auto* actions = std::get_if<AdmittedActions>(&result)) {
        while (!actions->run.proceed()) {
        }
        return actions_done(rig.world, *actions);
    }
    const auto* query = std::get_if<JournalQuery>(&result);
    return query != nullptr ? query->response() : std::get<HttpResponse>(result);
}

int status_of(const HttpResponse& response) {
    return static_cast<int>(response.status);
}

// What stands at a JSON pointer in the response, as text.
std::string get(Rig& rig, const std::string& target, const std::string& pointer) {
    return Json::parse(respond(rig, {"GET", target}).body).at(Json::json_pointer(pointer)).dump();
}

HttpRequest post(const std::string& body) {
    return {"POST", "/v1/actions", body, "application/json; charset=utf-8"};
}

TEST_CASE("a bad request gets a 4xx status and a cause, and changes nothing") {
    const auto [request, status, cause] = GENERATE(table<HttpRequest, int, const char*>({
        {post(R"([{"remove_tag": "tag1"}, {"move": {"tag": "tag1", "to": 1}}])"), 400,
         "no tag is named"},
        {post(R"({"mvoe": {}})"), 400, "body:1:2: unknown key"},
        {post("{\"reset\": \xFF}"), 400, "this is not JSON"},
        {post(""), 400, "this is not JSON"},
        {{"POST", "/v1/actions", R"({"reset": true})", "text/plain"}, 415, "application/json"},
        {{"GET", "/v1/actions"}, 405, "takes only POST"},
        {{"POST", "/"}, 405, "takes only GET"},
        {{"GET", "/v1/stat\xFF"}, 404, "did you mean"},
        {{"GET", "/v1/journal?reader=nobody"}, 404, "no reader is named"},
        {{"GET", "/v1/memory?tag=nothing"}, 404, "no single tag"},
        {{"GET", "/v1/journal?sinse=1"}, 400, "did you mean"},
        {{"GET", "/v1/journal?since=-1"}, 400, "a whole number"},
        {{"GET", "/v1/journal?kind=a&kind=b"}, 400, "given twice"},
        {{"GET", "/v1/journal?kind=replies"}, 400, "wanted request, reply"},
        {{"GET", "/v1/journal?command=8"}, 400, "two hex digits"},
        {{"GET", "/v1/journal?wait=2"}, 400, "a duration"},
        {{"GET", "/v1/journal?reader=%2"}, 400, "without two hex digits"},
    }));
    Rig rig("tags: [{epc: BEEF}]");
    const HttpResponse response = respond(rig, request);
    CHECK(status_of(response) == status);
    CHECK_THAT(Json::parse(response.body).at("error").get<std::string>(), Says(cause));
    CHECK(rig.world.tags().size() == 1);
    CHECK(rig.trace(EventKind::action).empty());
}

TEST_CASE("only this machine's names and the page's own origin are let in") {
    Rig rig("");
    const auto status = [&](const char* host, std::optional<std::string> origin) {
        return status_of(respond(
            rig,
            {.method = "GET", .target = "/v1/status", .host = host, .origin = std::move(origin)}));
    };
    for (const char* host : {"127.0.0.1:80", "LocalHost", "[::1]:80", "[::1]"}) {
        CHECK(status(host, std::nullopt) == 200);
        CHECK(status(host, concat("http://", host)) == 200);
    }
    for (const char* host :
         {"evil.example", "127.0.0.1.evil.example:80", "localhost.evil.example", ""}) {
        CHECK(status(host, std::nullopt) == 403);
    }
    for (const char* origin : {"http://evil.example", "null", "http://127.0.0.1:81", ""}) {
        CHECK(status("127.0.0.1:80", origin) == 403);
    }
}

TEST_CASE("with a token, only the page's files are open") {
    Rig rig("");
    const auto status = [&](const char* target, const char* authorization) {
        return status_of(respond(rig,
                                 {.method = "GET",
                                  .target = target,
                                  .authorization = authorization,
                                  .host = "rig.example"},
                                 {false, "secret"}));
    };
    CHECK(status("/v1/state", "bearer secret") == 200);
    CHECK(status("/", "") == 200);
    for (const char* wrong : {"", "secret", "Bearer ", "Bearer secre", "Bearer secretsecret"}) {
        CHECK(status("/v1/state", wrong) == 401);
    }
}

TEST_CASE("the journal is filtered, and tells a waiter when an event matches") {
    Rig rig("readers: [{name: a b}, {name: c, dialect: vi83}]");
    rig.send("A0 03 82 00 DB 40 02 02 BC");
    CHECK(get(rig, "/v1/journal?kind=reply&command=82", "/events") ==
          R"([{"seq":3,"time_us":0,"reader":"a b","kind":"reply","command":"82","name":"identify",)"
          R"("bytes":"E40482000591","why":"no tag is in the reader's field"}])");
    CHECK(get(rig, "/v1/journal?reader=a+b&since=3", "/events/0/seq") == "4");
    CHECK(get(rig, "/v1/journal?limit=1", "/events/0/seq") == "7");
    CHECK(get(rig, "/v1/journal?since=2&decode=true", "/events/0/decoded/0/fields/4") ==
          R"json({"name":"status","bytes":"05","meaning":"05 (tag command failed)"})json");

    JournalQuery waiter(rig.world, "kind=relay&wait=2s");
    CHECK(!waiter.has_match());
    rig.send("A0 04 B1 00 01 AA");
    CHECK(waiter.has_match());
    CHECK_THAT(waiter.response().body, Says("relay 1"));
}

TEST_CASE("the views show what a scenario does not") {
    Rig rig(R"(tags: [{name: <img src=x>, epc: BEEF}, {name: n, epc: AA00, count: 5, at: []},
                      {name: b, type: 6b, id: B000000000000000, at: 2}])");
    rig.send("A0 08 AB 00 03 01 01 CAFE E0 A0 06 60 00 00 70 02 88 40 03 03 02 B8 40 03 0F 01 AD");
    CHECK(status_of(respond(rig, post(R"([{"trigger": {"level": "high"}}, {"advance": "1s"}])"))) ==
          200);
    CHECK(get(rig, "/v1/status", "/time_us") == "1000000");
    CHECK(
        get(rig, "/v1/status", "/readers/0") ==
        R"({"name":"reader","links":[{"type":"local","address":"link","clients":1}],"baud":9600,)"
        R"("antennas":[1,2,3,4],"relays":[2],"trigger":"high","a0":{"mode":"command","reading":false,)"
        R"("selected":[1],"selected_by":"the reader uses only the lowest in its setting `antennas`, )"
        R"(unless `antenna_mode` is `all`","power":150,"record_types":["gen2"]},)"
        R"("vi83":{"mode":"command","reading":true,"selected":[1],"selected_by":"the reader uses )"
        R"(those in its setting `antennas`, which command 0A sets","power":150,)"
        R"("record_types":["6b"]},"reading":true})");
    CHECK(get(rig, "/v1/memory?tag=%3Cimg%20src=x%3E", "/latest_write") ==
          R"({"bank":3,"offset":2,"size":2})");
    CHECK(get(rig, "/v1/memory?tag=b", "/protected") == "[0,1,2,3,4,5,6,7]");
    CHECK(
        get(rig, "/v1/eeprom", "/a0/parameters/3") ==
        R"({"name":"mode","address":112,"bytes":"02","value":"timed","until_restart":"command"})");
    CHECK(get(rig, "/v1/places?limit=1&match=aa0", "/places") ==
          R"([{"at":null,"count":5,"tags":[{"name":"n-1","type":"gen2","id":"AA00","killed":false,)"
          R"("min_power":0,"read_rate":1.0}]}])");
}

}  // namespace
}  // namespace uhfsim::test
