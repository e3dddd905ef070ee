#include "simulator/control/api.hpp"

#include "simulator/control/commands.hpp"
#include "simulator/control/views.hpp"
#include "simulator/scenario/document/value.hpp"
#include "simulator/scenario/embedded_file.hpp"
#include "simulator/scenario/json.hpp"
#include "simulator/scenario/scenario.hpp"
#include "simulator/scenario/write.hpp"
#include "simulator/world/journal/waveform.hpp"

namespace uhfsim {

namespace embedded {
std::span<const File> page_files();
}

namespace {

constexpr std::size_t usual_tags_per_place = 100;

struct Call {
    World& world;
    const HttpRequest& request;
    std::string_view query;

    // For the routes that are about one reader.
    ReaderIndex reader() const {
        return Query(query, keys("reader")).reader(world.description().readers).value_or(0);
    }

    const Tag& tag() const {
        const std::string name = Query(query, keys("tag")).text("tag").value_or("");
        const TagField& tags = world.tags();
        if (!tags.has_tag(name)) {
            throw HttpError(HttpStatus::not_found,
                            concat("tag: no single tag is named ", quote(name)));
        }
        return tags[tags.named(name).front()];
    }
};

ApiResult get_state(const Call& call) {
    const Query query(call.query, keys("format", "defaults"));
    const StateForm form{.has_defaults = query.flag("defaults")};
    if (query.one_of("format", keys("json", "yaml")) == 1U) {
        return HttpResponse{state_as_yaml(call.world.describe(), form), "application/yaml"};
    }
    return HttpResponse{state_as_json(call.world.describe(), form)};
}

ApiResult get_status(const Call& call) {
    const Query none(call.query, {});
    return HttpResponse{status_view(call.world)};
}

ApiResult post_actions(const Call& call) {
    const Query none(call.query, {});
    check_is_json(call.request);
    const Document body = parse_json(call.request.body, "body");
    std::vector<Action> actions = read_actions(body, call.world.description().readers);
    if (const Objection objection = call.world.admit(actions)) {
        throw HttpError(HttpStatus::bad_request, *objection);
    }
    call.world.remarks().add(body.remarks());
    return AdmittedActions{ActionRun(call.world, std::move(actions)), body.remarks()};
}

ApiResult get_verdict(const Call& call) {
    return HttpResponse{verdict_view(call.world, Query(call.query, keys("strict")).flag("strict"))};
}

ApiResult get_journal(const Call& call) {
    return JournalQuery(call.world, call.query);
}

ApiResult get_waveform(const Call& call) {
    return HttpResponse{wiegand_vcd(call.world.journal(), call.reader()), "text/plain"};
}

ApiResult get_places(const Call& call) {
    const Query query(call.query, keys("match", "limit"));
    return HttpResponse{places_view(call.world, query.text("match").value_or(""),
                                    query.number("limit").value_or(usual_tags_per_place))};
}

ApiResult get_reads(const Call& call) {
    const auto reader = Query(call.query, keys("reader")).reader(call.world.description().readers);
    return HttpResponse{reads_view(call.world, reader)};
}

ApiResult get_tag(const Call& call) {
    const Json keys =
        tag_json({call.tag()}, call.world.description().readers, {.has_defaults = true});
    return HttpResponse{to_text(keys) + "\n"};
}

ApiResult get_memory(const Call& call) {
    return HttpResponse{memory_view(call.tag())};
}

ApiResult get_eeprom(const Call& call) {
    return HttpResponse{eeprom_view(call.world.readers()[call.reader()])};
}

ApiResult get_commands(const Call& call) {
    return HttpResponse{commands_view(call.world.readers()[call.reader()])};
}

ApiResult post_request(const Call& call) {
    const Query none(call.query, {});
    check_is_json(call.request);
    return send_command(call.world, call.request.body);
}

struct Route {
    std::string_view method;
    std::string_view name;
    ApiResult (*handler)(const Call&);
};

constexpr std::array routes{
    Route{"GET", "/v1/state", get_state},          Route{"GET", "/v1/status", get_status},
    Route{"POST", "/v1/actions", post_actions},    Route{"GET", "/v1/journal", get_journal},
    Route{"GET", "/v1/wiegand.vcd", get_waveform}, Route{"GET", "/v1/places", get_places},
    Route{"GET", "/v1/memory", get_memory},        Route{"GET", "/v1/eeprom", get_eeprom},
    Route{"GET", "/v1/verdict", get_verdict},      Route{"GET", "/v1/tag", get_tag},
    Route{"GET", "/v1/commands", get_commands},    Route{"POST", "/v1/requests", post_request},
    Route{"GET", "/v1/reads", get_reads},
};

std::string_view content_type_of(std::string_view file_name) {
    if (file_name.ends_with(".js")) {
        return "text/javascript; charset=utf-8";
    }
    return file_name.ends_with(".css") ? "text/css; charset=utf-8" : "text/html; charset=utf-8";
}

std::optional<HttpResponse> page_file(std::string_view path) {
    for (const embedded::File& file : embedded::page_files()) {
        if (concat("/", file.name) == (path == "/" ? "/index.html" : path)) {
            return HttpResponse{std::string(file.text), content_type_of(file.name)};
        }
    }
    return std::nullopt;
}

HttpResponse wrong_method(std::string_view method, std::string_view path) {
    HttpResponse response =
        HttpError(HttpStatus::method_not_allowed, concat(path, " takes only ", method)).response();
    response.allow = method == "GET" ? "GET, HEAD" : method;
    return response;
}

ApiResult route(World& world, const Access& access, const HttpRequest& request) {
    check_site(request, access);
    const std::string_view target = request.target;
    const std::string_view path = target.substr(0, target.find('?'));
    // The page's own files tell nothing of the world, and a browser cannot send a token for them.
    if (auto file = page_file(path)) {
        return request.method == "GET" ? std::move(*file) : wrong_method("GET", path);
    }
    check_token(request, access);
    const auto* const found = std::ranges::find(routes, path, &Route::name);
    if (found == routes.end()) {
        const auto names = names_in(routes);
        throw HttpError(HttpStatus::not_found,
                        concat("no route ", quote(path), did_you_mean(path, names), "; wanted ",
                               list_names(names)));
    }
    if (request.method != found->method) {
        return wrong_method(found->method, path);
    }
    return found->handler(
        {world, request, target.substr(std::min(path.size() + 1, target.size()))});
}

}  // namespace

HttpResponse HttpError::response() const {
    return {.body = to_text({{"error", what()}}) + "\n", .status = status_};
}

ApiResult handle_request(World& world, const Access& access, const HttpRequest& request) {
    try {
        return route(world, access, request);
    } catch (const HttpError& error) {
        return error.response();
    } catch (const InputError& error) {
        return HttpError(HttpStatus::bad_request, error.what()).response();
    }
}

HttpResponse actions_done(const World& world, const AdmittedActions& actions) {
    Json json{{"time_us", world.now().count()}, {"seq", world.journal().last_seq()}};
    for (const auto& [key, level] :
         {std::pair{"warnings", Level::warning}, std::pair{"notes", Level::note}}) {
        if (const auto lines = actions.remarks.lines(level); !lines.empty()) {
            json[key] = lines;
        }
    }
    return {to_text(json) + "\n"};
}

}  // namespace uhfsim
