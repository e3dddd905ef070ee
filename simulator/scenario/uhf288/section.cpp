#include "simulator/scenario/uhf288/section.hpp"

#include "simulator/firmware/uhf288/device.hpp"
#include "simulator/scenario/bit_mask.hpp"
#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/key_writer.hpp"
#include "simulator/scenario/uhf18/section.hpp"

namespace uhfsim::embedded {
extern const std::string_view uhf288_schema;
}

namespace uhfsim::uhf288 {
namespace {

constexpr auto section_keys =
    join_keys(uhf18::family_keys, keys("reader_id", "temperature", "filter"));
constexpr auto filter_keys = join_keys(keys("bank"), bit_mask_keys);

TagFilter read_filter(const Value& value) {
    const Mapping section(value, "filter", filter_keys);
    TagFilter filter{.mask = read_bit_mask(section, last_mask_address, most_mask_bits)};
    if (const auto bank = section.find("bank")) {
        filter.bank = Bank{bank->byte(static_cast<Byte>(Bank::epc), static_cast<Byte>(Bank::user))};
    }
    return filter;
}

Json filter_json(const TagFilter& filter) {
    Json json = bit_mask_json(filter.mask);
    json["bank"] = static_cast<Byte>(filter.bank);
    return json;
}

int read_degrees(const Value& value) {
    const std::string_view text = value.text();
    const bool is_negative = text.starts_with('-');
    const auto degrees = parse_number(text.substr(is_negative ? 1 : 0));
    if (!degrees || *degrees > most_degrees) {
        value.fail("wanted whole degrees from -", most_degrees, " to ", most_degrees,
                   ", but found ", quote(text));
    }
    return static_cast<int>(*degrees) * (is_negative ? -1 : 1);
}

std::shared_ptr<DialectConfig> read_section(const Mapping& section, BaudClaims& baud) {
    auto config = std::make_shared<Config>();
    uhf18::read_family_keys(section, setting::all, *config, baud);
    if (const auto reserved = section.find("reserved")) {
        reserved->hex_into({&config->reserved[0], config->reserved.size()});
    }
    if (const auto id = section.find("reader_id")) {
        id->hex_into(config->reader_id);
    }
    section.read_if("temperature", config->temperature, read_degrees);
    config->filter = read_filter(section.or_nothing("filter"));
    return config;
}

void write_section(const DialectConfig& any, unsigned baud, KeyWriter& keys) {
    const auto& config = static_cast<const Config&>(any);
    Config usual;
    usual.agree_with_baud(baud);
    uhf18::write_family_keys(config, setting::all, usual, keys);
    keys.put_hex("reader_id", config.reader_id, usual.reader_id);
    keys.put("temperature", config.temperature, usual.temperature);
    keys.put("filter", filter_json(config.filter), filter_json(usual.filter));
}

Samples samples() {
    const std::string fill_buffer = "18 04 00";
    Samples all{.stocked = {.requests = {fill_buffer}}, .fullest = {.requests = {fill_buffer}}};
    uhf18::add_family_samples(all, "01 04 00");
    all.extremes.push_back({"72-read_buffer", "72", "72"});
    all.replies.push_back({.name = "01-list-statistics", .requests = {"01 84 00"}});
    return all;
}

}  // namespace

const Section& section() {
    static const Section described{.dialect = dialect,
                                   .keys = section_keys,
                                   .settings = setting::all,
                                   .schema = embedded::uhf288_schema,
                                   .read = read_section,
                                   .write = write_section,
                                   .samples = samples};
    return described;
}

}  // namespace uhfsim::uhf288
