#include "simulator/control/journal_query.hpp"

#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/document/value.hpp"
#include "simulator/scenario/json.hpp"
#include "simulator/world/verdict/verdict.hpp"

namespace uhfsim {
namespace {

constexpr Micros longest_wait = std::chrono::hours(1);
constexpr std::string_view plain_text = "text/plain; charset=utf-8";

}  // namespace

JournalQuery::JournalQuery(const World& world, std::string_view query) : world_(&world) {
    const Query given(query, keys("since", "reader", "kind", "command", "wait", "limit", "decode",
                                  "format", "failed"));
    since_ = given.number("since").value_or(0);
    limit_ = given.number("limit").value_or(UINT64_MAX);
    reader_ = given.reader(world.description().readers);
    kind_ = given.one_of("kind", event_kind_names);
    wants_failures_ = given.flag("failed");
    decodes_ = given.flag("decode");
    format_ =
        static_cast<Format>(given.one_of("format", keys("json", "text", "excerpt")).value_or(0));
    if (const auto command = given.text("command")) {
        command_ = CommandChoice::named(*command);
        if (!command_) {
            given.fail("command", "an opcode of two hex digits, or a command's name");
        }
    }
    if (const auto wait = given.text("wait")) {
        const auto patience = parse_duration(*wait);
        if (!patience || *patience > longest_wait) {
            given.fail("wait",
                       concat("a duration such as 2s, up to ", format_duration(longest_wait)));
        }
        patience_ = *patience;
    }
}

bool JournalQuery::matches(const Event& event) const {
    return (!wants_failures_ || !event.why.empty()) && (!reader_ || event.reader == reader_) &&
           (!command_ || (event.command && command_->is(*event.command, event.name))) &&
           (!kind_ || static_cast<std::size_t>(event.kind) == *kind_);
}

std::string JournalQuery::doubt() const {
    return command_ ? explain_missing(*command_, world_->description().readers, reader_) : "";
}

bool JournalQuery::has_match() {
    const Journal& journal = world_->journal();
    if (since_ >= journal.last_seq()) {
        return false;
    }
    bool found = false;
    journal.for_each_after(since_, [&](const Event& event) { found = found || matches(event); });
    since_ = found ? since_ : journal.last_seq();
    return found;
}

HttpResponse JournalQuery::response() const {
    std::vector<Event> events;
    world_->journal().for_each_after(since_, [&](const Event& event) {
        if (matches(event)) {
            events.push_back(event);
        }
    });
    if (format_ == Format::excerpt) {
        return {traffic_excerpt(*world_, events, limit_), plain_text};
    }
    const auto newest = std::span(events).last(std::min<std::size_t>(limit_, events.size()));
    if (format_ == Format::text) {
        std::string lines;
        for (const Event& event : newest) {
            lines += format_event(event, world_->reader_name(event.reader)) + "\n";
        }
        return {std::move(lines), plain_text};
    }
    // Joined as text: a tree of all the events at once would take ten times the memory.
    std::string body = "{\"events\":[";
    std::string_view separator;
    for (const Event& event : newest) {
        body += separator;
        body += to_text(event_json(event, *world_, decodes_));
        separator = ",";
    }
    body += concat("],\"dropped\":", world_->journal().dropped());
    if (const std::string why = doubt(); !why.empty()) {
        body += concat(",\"notes\":", to_text(Json::array({why})));
    }
    body += "}\n";
    return {std::move(body)};
}

}  // namespace uhfsim
