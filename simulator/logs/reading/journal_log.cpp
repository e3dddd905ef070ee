#include "simulator/logs/reading/journal_log.hpp"

#include <map>
#include <utility>

#include "protocol/hex.hpp"
#include "simulator/scenario/document/document.hpp"
#include "simulator/scenario/document/scalars.hpp"
#include "simulator/world/journal/event.hpp"
#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

const Node* member_of(const Node& object, std::string_view key) {
    for (std::size_t index = 0;
         object.kind == Node::Kind::mapping && index < object.children.size(); index += 2) {
        if (object.children[index]->text == key) {
            return object.children[index + 1];
        }
    }
    return nullptr;
}

std::string_view text_under(const Node& object, std::string_view key) {
    const Node* const value = member_of(object, key);
    return value != nullptr ? std::string_view(value->text) : "";
}

class JournalReader {
public:
    // False if it is no JSON.
    bool read_line(std::size_t number, std::string_view line) {
        std::optional<Document> document;
        try {
            document = try_parse_json(line, "");
        } catch (const InputError&) {
            return false;
        }
        if (!document) {
            return false;
        }
        const Node* const events = member_of(document->root(), "events");
        for (const Node* event :
             events != nullptr ? events->children : std::vector{&document->root()}) {
            read_event(number, *event);
        }
        return true;
    }

    Log log{.is_journal = true};

private:
    void read_event(std::size_t line, const Node& event) {
        const std::string_view kind = text_under(event, "kind");
        if (kind == "fault" && text_under(event, "why").ends_with("drop request") &&
            !log.origins.empty()) {
            log.origins.back().was_ignored = true;
        }
        const Bytes bytes = parse_hex(text_under(event, "bytes")).bytes;
        if (bytes.empty()) {
            return;
        }
        const std::uint64_t latest = Micros(std::chrono::years(100)).count();
        const Micros time(std::min(parse_number(text_under(event, "time_us")).value_or(0), latest));
        // A reset takes the time back to zero.
        now_ += std::max(time - std::exchange(previous_time_, time), Micros());
        now_ = std::min(now_, Micros(latest));
        log.append({0, line, format_seconds(time), now_, index_of(text_under(event, "reader")),
                    kind == "noise"},
                   bytes);
    }

    std::size_t index_of(std::string_view reader) {
        const auto known = indexes_.find(reader);
        if (known != indexes_.end() || log.readers.size() > limits::readers) {
            return known != indexes_.end() ? known->second : 0;
        }
        log.readers.emplace_back(reader);
        return indexes_[log.readers.back()] = log.readers.size() - 1;
    }

    std::map<std::string, std::size_t, std::less<>> indexes_{{"", 0}};
    Micros previous_time_{};
    Micros now_{};
};

}  // namespace

std::optional<Log> read_journal_log(std::string_view text, const std::string& source) {
    const std::string_view first_line = text.substr(0, text.find('\n'));
    if (!text.starts_with('{') || first_line.find("\"time_us\"") == std::string_view::npos) {
        return std::nullopt;
    }
    JournalReader reader;
    std::vector<std::size_t> broken;
    for (std::size_t number = 1; !text.empty(); ++number) {
        const std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        if (line.find_first_not_of(" \r") != std::string_view::npos &&
            !reader.read_line(number, line)) {
            broken.push_back(number);
        }
    }
    if (!broken.empty()) {
        reader.log.doubts.push_back(
            concat(source, ":", broken.front(), ": warning: this is no event of a journal; ",
                   count_of(broken.size(), "such line"), " had to be left out"));
    }
    return reader.log.bytes.empty() ? std::nullopt : std::optional(std::move(reader.log));
}

}  // namespace uhfsim
