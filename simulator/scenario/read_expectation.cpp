#include <set>

#include "protocol/explain.hpp"
#include "simulator/scenario/read.hpp"

namespace uhfsim {
namespace {

constexpr auto count_keys = keys("command", "match", "count", "min", "max");
constexpr auto traffic_keys = join_keys(count_keys, keys("in_order", "reader"));
constexpr auto state_keys =
    join_keys(keys("type", "at"), gen2_keys, block_keys, keys("protected"), signal_keys);
constexpr auto expectation_keys = join_keys(traffic_keys, keys("tag"), state_keys);

using Fact = std::function<std::string(const Tag&)>;

std::string wrong_type(const Tag& tag) {
    return concat("absent, as the tag is of type ", name_of(tag.type()));
}

Fact of_gen2(std::function<std::string(const Gen2Image&)> fact) {
    return [fact = std::move(fact)](const Tag& tag) {
        return tag.type() == TagType::gen2 ? fact(tag.gen2().image()) : wrong_type(tag);
    };
}

Fact of_blocks(std::function<std::string(const BlockTag&)> fact) {
    return [fact = std::move(fact)](const Tag& tag) {
        return tag.type() != TagType::gen2 ? fact(tag.blocks()) : wrong_type(tag);
    };
}

std::string flag_text(bool flag) {
    return flag ? "true" : "false";
}

template <typename Items, typename Format>
std::string list_text(const Items& items, Format format) {
    std::string text;
    for (const auto& item : items) {
        text += concat(text.empty() ? "" : ", ", format(item));
    }
    return concat("[", text, "]");
}

std::string protection_text(const std::set<std::size_t>& blocks) {
    return list_text(blocks, [](std::size_t block) { return block; });
}

// Reads the keys of a tag's state into checks.
class CheckReader {
public:
    CheckReader(const Mapping& mapping, const ReaderNames& readers)
        : mapping_(mapping), readers_(readers) {}

    std::vector<TagCheck> read() {
        read_common();
        read_signal();
        read_gen2_memory();
        read_gen2_security();
        read_blocks();
        return std::move(checks_);
    }

private:
    template <typename Wanted>
    void check(std::string_view key, Wanted wanted, Fact actual) {
        if (const auto value = mapping_.find(key)) {
            checks_.push_back({std::string(key), concat(wanted(*value)), std::move(actual)});
        }
    }

    void check_hex(std::string_view key, std::size_t min, std::size_t max, Fact actual) {
        check(
            key, [&](const Value& value) { return to_hex(value.hex(min, max)); },
            std::move(actual));
    }

    void check_number(std::string_view key, std::size_t max, Fact actual) {
        check(key, [&](const Value& value) { return value.number(0, max); }, std::move(actual));
    }

    void check_name(std::string_view key, Names names, Fact actual) {
        check(
            key, [&](const Value& value) { return names[value.one_of(names)]; }, std::move(actual));
    }

    void check_flag(std::string_view key, bool Gen2Image::* flag) {
        check(
            key, [](const Value& value) { return flag_text(value.boolean()); },
            of_gen2([flag](const Gen2Image& image) { return flag_text(image.*flag); }));
    }

    void check_password(std::string_view key, Password Gen2Image::* password) {
        check_hex(key, sizeof(Password), sizeof(Password),
                  of_gen2([password](const Gen2Image& image) {
                      return hex_number(image.*password, sizeof(Password));
                  }));
    }

    void read_common() {
        check_name("type", tag_type_names,
                   [](const Tag& tag) { return concat(name_of(tag.type())); });
        if (const auto value = mapping_.find("at")) {
            // The check outlives the description that holds the readers' names.
            const auto views = names_in(readers_.specs());
            const auto text = [names = std::vector<std::string>(views.begin(), views.end())](
                                  const Places& places) {
                return list_text(places, [&](const Place& place) {
                    return concat(names[place.reader], "/", place.antenna);
                });
            };
            checks_.push_back({"at", text(readers_.places(*value)),
                               [text](const Tag& tag) { return text(tag.places); }});
        }
    }

    void read_signal() {
        check_number("min_power", UINT8_MAX,
                     [](const Tag& tag) { return concat(tag.signal.min_power); });
        check_number("min_write_power", UINT8_MAX,
                     [](const Tag& tag) { return concat(tag.signal.min_write_power); });
        check("rssi", read_rssi, [](const Tag& tag) { return concat(tag.signal.rssi); });
        check(
            "read_rate", [](const Value& value) { return format_real(value.share()); },
            [](const Tag& tag) { return format_real(tag.signal.read_rate); });
        check(
            "miss_run", [](const Value& value) { return format_real(read_miss_run(value)); },
            [](const Tag& tag) { return format_real(tag.signal.miss_run); });
        check(
            "temperature",
            [](const Value& value) { return format_tenths(read_tenths_of_degrees(value)); },
            [](const Tag& tag) { return format_tenths(tag.signal.tenths_of_degrees); });
    }

    void read_gen2_memory() {
        check_name("chip", names_in(chips()),
                   of_gen2([](const Gen2Image& image) { return concat(image.chip->name); }));
        check(
            "epc", [](const Value& value) { return to_hex(value.id(0, max_id_size)); },
            of_gen2([](const Gen2Image& image) { return to_hex(image.epc); }));
        check_hex("tid", 0, max_id_size,
                  of_gen2([](const Gen2Image& image) { return to_hex(image.tid); }));
        check_hex("pc", bytes_per_word, bytes_per_word, of_gen2([](const Gen2Image& image) {
                      return hex_number(image.pc.value_or(0), bytes_per_word);
                  }));
        check_number("epc_words", max_epc_words,
                     of_gen2([](const Gen2Image& image) { return concat(image.epc_words); }));
        check_number("user_words", max_user_words,
                     of_gen2([](const Gen2Image& image) { return concat(image.user_words); }));
        if (const auto value = mapping_.find("user")) {
            const Bytes start = value->hex(1, max_user_words * bytes_per_word);
            checks_.push_back({"user", to_hex(start), [size = start.size()](const Tag& tag) {
                                   return tag.type() == TagType::gen2
                                              ? to_hex(slice(tag.user_data(), 0, size))
                                              : wrong_type(tag);
                               }});
        }
    }

    void read_gen2_security() {
        check_password("access_password", &Gen2Image::access_password);
        check_password("kill_password", &Gen2Image::kill_password);
        check_flag("eas", &Gen2Image::eas);
        check_flag("read_protected", &Gen2Image::read_protected);
        check_flag("killed", &Gen2Image::killed);
        if (const auto value = mapping_.find("locks")) {
            const Mapping locks(*value, "locks", area_names);
            for (const auto& [key, state] : locks.entries()) {
                const auto lock_name = [area = key.one_of(area_names)](const Gen2Image& image) {
                    return concat(lock_names[static_cast<std::size_t>(image.locks[area])]);
                };
                checks_.push_back({concat("locks.", key.text()),
                                   concat(lock_names[state.one_of(lock_names)]),
                                   of_gen2(lock_name)});
            }
        }
    }

    void read_blocks() {
        check_hex("id", BlockTag::id_size, BlockTag::id_size,
                  of_blocks([](const BlockTag& tag) { return to_hex(tag.id()); }));
        if (const auto value = mapping_.find("data")) {
            for (const auto& [key, data] : value->entries()) {
                const std::size_t block = key.number(0, iso6b_layout.blocks() - 1);
                const Bytes wanted = data.hex(1, iso6b_layout.size);
                const auto stored = [block, size = wanted.size()](const BlockTag& tag) {
                    return to_hex(slice(tag.memory(), block * tag.layout().block_size, size));
                };
                checks_.push_back({concat("data.", block), to_hex(wanted), of_blocks(stored)});
            }
        }
        if (const auto value = mapping_.find("protected")) {
            check_protection(read_protection(*value));
        }
    }

    void check_protection(const std::set<std::size_t>& wanted) {
        const auto actual = [wanted](const Tag& any) {
            if (any.type() == TagType::gen2) {
                const auto words = any.gen2().protected_words();
                return protection_text({words.begin(), words.end()});
            }
            const BlockTag& tag = any.blocks();
            std::set<std::size_t> blocks;
            for (std::size_t block = 0; block < tag.layout().blocks(); ++block) {
                // The ID is always protected, so the list need not name it.
                const bool is_id = block * tag.layout().block_size < BlockTag::id_size;
                if (tag.is_protected(block) && (!is_id || wanted.contains(block))) {
                    blocks.insert(block);
                }
            }
            return protection_text(blocks);
        };
        checks_.push_back({"protected", protection_text(wanted), actual});
    }

    const Mapping& mapping_;
    const ReaderNames& readers_;
    std::vector<TagCheck> checks_;
};

CountExpectation read_count(const Value& value, const Mapping& mapping,
                            const ReaderNames& readers) {
    if (!mapping.find("command")) {
        value.lack("", "an expectation needs \"command\", \"in_order\" or \"tag\"");
    }
    const Value command = mapping.require("command");
    CountExpectation expectation{.reader = readers.reader_in(mapping),
                                 .on_records = names_records(command)};
    if (!expectation.on_records) {
        expectation.command = read_command(command);
        readers.check_has_command(command, expectation.reader, expectation.command);
    }
    if (const auto match = mapping.find("match")) {
        expectation.match = match->id(1, expectation.on_records ? max_id_size : max_frame_size);
        if (!expectation.on_records) {
            readers.check_can_match(*match, expectation.reader, expectation.command,
                                    expectation.match);
        }
    }
    const auto count = mapping.find("count");
    const auto min = mapping.find("min");
    const auto max = mapping.find("max");
    if (count) {
        mapping.refuse(keys("min", "max"), "cannot stand beside \"count\"");
        expectation.min = count->number(0, UINT32_MAX);
        expectation.max = expectation.min;
    } else if (!min && !max) {
        value.lack("", "an expectation of a command needs count, min or max");
    }
    if (min) {
        expectation.min = min->number(0, UINT32_MAX);
    }
    if (max) {
        expectation.max = max->number(expectation.min, UINT32_MAX);
    }
    return expectation;
}

OrderExpectation read_order(const Value& list, const Mapping& mapping, const ReaderNames& readers) {
    mapping.refuse(count_keys, "is for a count, so it cannot stand beside \"in_order\"");
    OrderExpectation order{readers.reader_in(mapping)};
    for (const Value& command : list.one_or_many()) {
        if (names_records(command)) {
            command.fail("only commands have an order; count records with `command: auto`");
        }
        readers.check_has_command(command, order.reader,
                                  order.commands.emplace_back(read_command(command)));
    }
    if (order.commands.empty()) {
        list.fail("an empty order would always hold; list the commands");
    }
    return order;
}

}  // namespace

Expectation read_expectation(const Value& value, const ReaderNames& readers) {
    const Mapping mapping(value, "an expectation", expectation_keys);
    const auto tag = mapping.find("tag");
    if (!tag) {
        mapping.refuse_without("tag", state_keys, "is about a tag");
        const auto order = mapping.find("in_order");
        return order ? Expectation(read_order(*order, mapping, readers))
                     : read_count(value, mapping, readers);
    }
    mapping.refuse(traffic_keys, "is about a command, so it cannot stand beside \"tag\"");
    TagExpectation expectation{tag->text(), CheckReader(mapping, readers).read()};
    if (expectation.checks.empty()) {
        value.lack("", "an expectation of a tag needs a key of its state, such as epc or killed");
    }
    return expectation;
}

}  // namespace uhfsim
