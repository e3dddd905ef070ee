#include "simulator/scenario/advice.hpp"

#include "simulator/scenario/read.hpp"
#include "simulator/scenario/section.hpp"

namespace uhfsim::advice {
namespace {

struct Synonyms {
    std::string_view ours;
    std::array<std::string_view, 6> others;
};

std::string our_word_for(std::string_view key, std::initializer_list<Synonyms> table) {
    for (const auto& [ours, others] : table) {
        if (!key.empty() && find_name(key, others)) {
            return concat("did you mean \"", ours, "\"?");
        }
    }
    return {};
}

bool is_setting(std::string_view key, const Section& section) {
    return find_name(key, names_in(section.settings)).has_value();
}

}  // namespace

std::string at_top(std::string_view key) {
    if (find_name(key, reader_keys()) || !in_reader(key).empty()) {
        return concat("it belongs to a reader, as in `readers: [{...}]`");
    }
    if (find_name(key, join_keys(gen2_keys, block_keys))) {
        return concat("it belongs to a tag, as in `tags: [{", key, ": ...}]`");
    }
    return our_word_for(key, {{"timeline", {"actions", "events", "steps"}},
                              {"expect", {"expectations", "assert", "checks"}}});
}

std::string in_reader(std::string_view key) {
    if (find_name(key, link_types)) {
        return concat("it belongs in `links: {", key, ": ...}`");
    }
    std::string places;
    for (const Section* section : sections()) {
        const std::string start = concat(places.empty() ? "`" : " or `", section->dialect.name);
        if (find_name(key, section->keys)) {
            places += concat(start, ": {", key, ": ...}`");
        } else if (is_setting(key, *section)) {
            places += concat(start, ": {settings: {", key, ": ...}}`");
        }
    }
    if (!places.empty()) {
        return concat("it belongs in the section of a dialect: ", places);
    }
    return our_word_for(key, {{"dialect", {"protocol", "type", "model"}},
                              {"baud", {"baudrate", "baud_rate", "speed"}},
                              {"links", {"port", "serial"}}});
}

std::string in_section(std::string_view key) {
    if (std::ranges::any_of(sections(),
                            [&](const Section* section) { return is_setting(key, *section); })) {
        return concat("it belongs in `settings: {", key, ": ...}`");
    }
    return find_name(key, reader_keys()) ? "it belongs to the reader itself, one level up" : "";
}

std::string in_tag(std::string_view key) {
    return our_word_for(key, {{"at", {"antenna", "antennas", "ant", "reader", "place", "location"}},
                              {"access_password", {"password", "access"}},
                              {"count", {"copies", "quantity"}},
                              {"id", {"uid"}}});
}

std::string in_move(std::string_view key) {
    return our_word_for(key, {{"to", {"at", "antenna", "reader", "place"}}, {"tag", {"name"}}});
}

std::string in_carry(std::string_view key) {
    return our_word_for(key, {{"through", {"to", "at", "past", "via", "places"}},
                              {"for", {"duration", "stay"}},
                              {"apart", {"gap", "spacing"}}});
}

std::string in_timeline(std::string_view key) {
    return our_word_for(key, {{"time", {"at", "after", "when", "t", "delay"}}});
}

std::string in_fault(std::string_view key) {
    return our_word_for(key, {{"command", {"cmd", "opcode", "on"}},
                              {"times", {"count"}},
                              {"probability", {"chance", "rate"}},
                              {"skip", {"after"}}});
}

}  // namespace uhfsim::advice
