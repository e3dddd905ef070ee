#include "simulator/sweep/observation.hpp"

#include "simulator/scenario/document/json_text.hpp"
#include "simulator/scenario/document/value.hpp"

// Both directions go through one list of the members, as a flat list of strings. Text stands as
// hex, because a host's output need not be UTF-8.
namespace uhfsim::sweep {
namespace {

class Packer {
public:
    void pass(const Bytes& bytes) { items.push_back(to_hex(bytes)); }
    void pass(const std::string& text) { items.push_back(to_hex(bytes_of(text))); }
    void pass(std::integral auto number) {
        items.push_back(concat(static_cast<std::uint64_t>(number)));
    }

    std::vector<std::string> items;
};

class Unpacker {
public:
    explicit Unpacker(const Value& list) : list_(list), items_(list.list()) {}

    void pass(Bytes& bytes) { bytes = next().hex(0, SIZE_MAX); }
    void pass(std::string& text) { text = characters_of(next().hex(0, SIZE_MAX)); }
    template <std::integral Number>
    void pass(Number& number) {
        number = static_cast<Number>(next().number(0, UINT64_MAX));
    }

private:
    const Value& next() {
        if (position_ == items_.size()) {
            list_.fail("the list is cut short");
        }
        return items_[position_++];
    }

    Value list_;
    std::vector<Value> items_;
    std::size_t position_ = 0;
};

template <typename Way, typename... Members>
void pass_all(Way& way, Members&... members) {
    (way.pass(members), ...);
}

template <typename Way, typename Number>
void pass_optional(Way& way, std::optional<Number>& number) {
    bool is_set = number.has_value();
    Number value = number.value_or(0);
    pass_all(way, is_set, value);
    number = is_set ? std::optional(value) : std::nullopt;
}

template <typename Way, typename Item, typename PassItem>
void pass_list(Way& way, std::vector<Item>& list, PassItem pass_item) {
    std::size_t size = list.size();
    way.pass(size);
    list.resize(size);
    std::ranges::for_each(list, pass_item);
}

template <typename Way>
void pass_observation(Way& way, Observation& run) {
    auto microseconds = run.duration.count();
    pass_all(way, run.status, run.has_crashed, run.has_hung, run.was_stopped, microseconds,
             run.output, run.is_output_cut, run.errors, run.verdict, run.unmet_expectation,
             run.requests, run.records, run.reply_bytes, run.is_polling, run.has_stalled,
             run.troubled_bytes, run.slowest_reply);
    run.duration = Micros(microseconds);
    pass_list(way, run.messages, [&](Message& message) {
        pass_all(way, message.name, message.reader, message.skip, message.bytes,
                 message.is_datagram, message.opcode, message.payload_offset);
        pass_optional(way, message.no_tag_error);
        pass_optional(way, message.checksum_offset);
    });
    std::vector<std::pair<std::string, std::string>> tags(run.changed_tags.begin(),
                                                          run.changed_tags.end());
    pass_list(way, tags, [&](auto& tag) { pass_all(way, tag.first, tag.second); });
    run.changed_tags = {tags.begin(), tags.end()};
}

}  // namespace

std::string json_of(const Observation& observation) {
    Observation copy = observation;
    Packer packer;
    pass_observation(packer, copy);
    return json_strings(packer.items);
}

Observation observation_from(std::string_view json) {
    const Document document = parse_json(json, "the report of a run");
    Unpacker unpacker{Value(document)};
    Observation observation;
    pass_observation(unpacker, observation);
    return observation;
}

}  // namespace uhfsim::sweep
