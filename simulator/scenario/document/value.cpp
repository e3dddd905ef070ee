#include "simulator/scenario/document/value.hpp"

#include <charconv>

#include "protocol/hex.hpp"
#include "simulator/scenario/document/scalars.hpp"
#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t longest_name = 200;

std::string describe(const Node& node) {
    switch (node.kind) {
        case Node::Kind::null:
            return "nothing";
        case Node::Kind::list:
            return "a list";
        case Node::Kind::mapping:
            return "a mapping";
        default:
            return quote(node.text);
    }
}

// Some choices are numbers or durations, and those have many spellings.
std::string usual_spelling(const std::string& text) {
    if (const auto number = parse_number(text)) {
        return concat(*number);
    }
    const auto duration = parse_duration(text);
    return duration ? format_duration(*duration) : text;
}

std::string hex_of_number(const std::string& text, std::size_t size) {
    const auto number = parse_number(text);
    if (!number || size > sizeof *number) {
        return {};
    }
    return concat(", or \"", hex_number(*number, size), "\" for that number");
}

std::string range_of(std::uint64_t min, std::uint64_t max) {
    return min == max ? concat(min) : concat(min, " to ", max);
}

}  // namespace

std::string Value::place() const {
    return place_text(origin_ != nullptr ? origin_->file : document_->source(), position_);
}

std::string Value::start_of_error() const {
    return concat(place(), ": ", origin_ != nullptr ? origin_->columns : "", key_,
                  key_.empty() ? "" : ": ");
}

std::string Value::with_decimal_points() const {
    constexpr std::string_view digits = "0123456789";
    std::string text = node_->text;
    for (std::size_t comma = text.find(',', 1); origin_ != nullptr && comma != std::string::npos;
         comma = text.find(',', comma + 1)) {
        const std::size_t end = std::min(text.find_first_not_of(digits, comma + 1), text.size());
        // 1,500 may as well be a thousand and a half, unless it is in a time of day.
        const bool may_be_thousands =
            end - comma == 4 && !text.starts_with("0,") && text.find(':') == std::string::npos;
        if (end > comma + 1 && is_digit(text[comma - 1]) && !may_be_thousands) {
            text[comma] = '.';
        }
    }
    return text;
}

void Value::fail_wanting(std::string_view wanted) const {
    fail("wanted ", wanted, ", but found ", describe(*node_));
}

Value Value::nothing() const {
    static const Node null;
    Value empty = *this;
    empty.node_ = &null;
    return empty;
}

const std::string& Value::text() const {
    if (!is_scalar()) {
        fail_wanting("one value");
    }
    return node_->text;
}

const std::string& Value::name() const {
    const auto is_control = [](char character) { return static_cast<Byte>(character) < ' '; };
    if (text().empty() || text().size() > longest_name || std::ranges::any_of(text(), is_control)) {
        fail_wanting(concat("a name of 1 to ", longest_name, " bytes, on one line"));
    }
    return text();
}

std::optional<bool> Value::as_boolean() const {
    constexpr auto spellings = keys("false", "true", "no", "yes", "off", "on");
    const auto index = find_name(node_->text, spellings);
    return index ? std::optional(*index % 2 == 1) : std::nullopt;
}

bool Value::boolean() const {
    const auto value = as_boolean();
    if (!value) {
        fail_wanting("true or false");
    }
    return *value;
}

std::uint64_t Value::number(std::uint64_t min, std::uint64_t max) const {
    const auto value = parse_number(node_->text);
    if (!value || *value < min || *value > max) {
        fail_wanting(min == max ? concat(min) : concat("a whole number from ", range_of(min, max)));
    }
    return *value;
}

double Value::real(double min, double max) const {
    const auto value = parse_real(with_decimal_points());
    if (!value || *value < min || *value > max) {
        fail_wanting(concat("a number from ", format_real(min), " to ", format_real(max)));
    }
    return *value + 0.0;  // Makes -0 plain 0.
}

double Value::share() const {
    const std::string text = with_decimal_points();
    // As an exponent, so that 57% is the same number as 0.57.
    const std::string digits = text.substr(0, text.find_last_not_of("% ") + 1);
    const auto part = text.ends_with('%') ? parse_real(concat(digits, "e-2")) : std::nullopt;
    return part && *part >= 0 && *part <= 1 ? *part + 0.0 : real(0, 1);
}

Micros Value::duration() const {
    const auto value = parse_duration(with_decimal_points());
    if (!value && origin_ != nullptr && std::ranges::count(node_->text, ':') == 1) {
        fail(quote(text()),
             " could be hours and minutes, or minutes and seconds with the hours "
             "cut off; give the column the format [h]:mm:ss.0");
    }
    if (!value) {
        fail_wanting(
            concat("a duration with a unit (us, ms, s, m or h), such as 200ms or 1m30s, or as "
                   "H:MM:SS, up to ",
                   format_duration(longest_duration)));
    }
    return *value;
}

Micros Value::wait() const {
    if (duration() > limits::wait) {
        fail("the limit is ", format_duration(limits::wait));
    }
    return duration();
}

TimeRange Value::time_range() const {
    const std::size_t dots = node_->text.find("..");
    if (dots == std::string::npos) {
        return wait();
    }
    const std::string range = with_decimal_points();
    std::string_view first = std::string_view(range).substr(0, dots);
    std::string_view second = std::string_view(range).substr(dots + 2);
    first.remove_suffix(first.ends_with(' ') ? 1 : 0);
    second.remove_prefix(second.starts_with(' ') ? 1 : 0);
    const auto least = parse_duration(first);
    const auto most = parse_duration(second);
    if (!least || !most || least > most || most > limits::wait) {
        fail_wanting(
            concat("a range such as 300ms..600ms, with a unit on both sides, the shorter "
                   "first, and up to ",
                   format_duration(limits::wait)));
    }
    return {*least, *most};
}

Micros Value::offset() const {
    const bool is_negative = text().starts_with('-');
    const auto size = parse_duration(std::string_view(text()).substr(is_negative ? 1 : 0));
    if (!size) {
        fail_wanting("a duration such as 90s or -2h");
    }
    return is_negative ? -*size : *size;
}

CalendarTime Value::calendar_time(int last_year) const {
    const auto value = parse_calendar_time(node_->text);
    if (!value || *value < calendar_start || to_civil(*value).year > last_year) {
        fail_wanting(concat("a time such as 2024-05-01T08:00:00, in the years ",
                            range_of(first_year, last_year)));
    }
    return *value;
}

Bytes Value::hex(std::size_t min, std::size_t max) const {
    if (!is_scalar()) {
        fail_wanting("hex");
    }
    ParsedHex parsed = parse_hex(text());
    if (parsed.problem) {
        fail(parsed.problem->cause,
             is_json_number() ? "; write hex as a string, not as a number" : "");
    }
    if (parsed.bytes.empty() && !text().empty()) {
        fail_wanting("hex");
    }
    if (parsed.bytes.size() < min || parsed.bytes.size() > max) {
        fail("wanted ", range_of(min, max), max == 1 ? " byte" : " bytes", " of hex, but ",
             quote(text()), " has ", parsed.bytes.size());
    }
    if (is_json_number()) {
        remark(Remarks::Kind::number_as_hex, "the number ", text(), " is read as the hex digits ",
               text(), "; write \"", text(), "\" if that is meant",
               hex_of_number(text(), parsed.bytes.size()));
    }
    return std::move(parsed.bytes);
}

Bytes Value::hex_words(std::size_t min, std::size_t max) const {
    Bytes bytes = hex(0, SIZE_MAX);
    if (bytes.size() % bytes_per_word != 0) {
        fail(quote(text()), " has an odd number of bytes, but Gen2 memory comes in words of two");
    }
    const std::size_t words = bytes.size() / bytes_per_word;
    if (words < min || words > max) {
        fail("there is room for ", range_of(min, max), " words, but ", quote(text()), " has ",
             words);
    }
    return bytes;
}

Bytes Value::id(std::size_t min, std::size_t max) const {
    if (!is_written_id(node_->text)) {
        return hex(min, max);
    }
    ParsedId parsed = parse_written_id(text());
    if (!parsed.problem.empty()) {
        fail("in ", quote(text()), ", ", parsed.problem);
    }
    if (parsed.bytes.size() > max) {
        fail("there is room for ", max, " bytes, but ", quote(text()), " has ",
             parsed.bytes.size());
    }
    return std::move(parsed.bytes);
}

IdSeries Value::epc(std::size_t max_words) const {
    return is_written_id(node_->text) ? IdSeries{id(0, max_words * bytes_per_word), text()}
                                      : IdSeries{hex_words(0, max_words)};
}

void Value::hex_into(std::span<Byte> target) const {
    std::copy_n(hex(target.size(), target.size()).begin(), target.size(), target.begin());
}

void Value::ipv4_into(std::span<Byte> target) const {
    if (const auto address = parse_ipv4(text())) {
        std::ranges::copy(*address, target.begin());
    } else if (const ParsedHex hex = parse_hex(text());
               !hex.problem && hex.bytes.size() == target.size()) {
        hex_into(target);
    } else {
        fail_wanting("four numbers such as 192.168.0.100");
    }
}

std::size_t Value::one_of(Names names) const {
    auto index = find_name(node_->text, names);
    if (!index) {
        index = find_name(usual_spelling(node_->text), names);
    }
    if (!index) {
        fail("wanted ", list_names(names), ", but found ", describe(*node_),
             did_you_mean(node_->text, names));
    }
    return *index;
}

std::vector<Value> Value::list() const {
    if (node_->kind != Node::Kind::list && !is_null()) {
        fail_wanting("a list");
    }
    std::vector<Value> items;
    items.reserve(node_->children.size());
    for (const Node* child : node_->children) {
        items.push_back(Value(*document_, *child, key_));
    }
    return items;
}

std::vector<Value> Value::one_or_many() const {
    if (node_->text.find(',') != std::string::npos) {
        return Value(*document_, document_->split_at_commas(*node_), key_).list();
    }
    return node_->kind == Node::Kind::list ? list() : std::vector{*this};
}

std::vector<std::pair<Value, Value>> Value::entries() const {
    if (node_->kind != Node::Kind::mapping && !is_null()) {
        fail_wanting("a mapping (key: value)");
    }
    std::vector<std::pair<Value, Value>> entries;
    entries.reserve(node_->children.size() / 2);
    for (std::size_t index = 0; index < node_->children.size(); index += 2) {
        const Node& key = *node_->children[index];
        Value value(*document_, *node_->children[index + 1], key.text);
        if (value.is_null()) {
            // A value that is missing has the place of whatever follows it.
            value.position_ = key.position;
        }
        entries.emplace_back(Value(*document_, key, key_), value);
    }
    return entries;
}

Mapping::Mapping(const Value& value, std::string_view what, Names keys, Advice advice)
    : value_(value), what_(what), entries_(value.entries()) {
    for (const auto& [key, argument] : entries_) {
        if (std::ranges::find(keys, key.text()) != keys.end()) {
            continue;
        }
        std::string hint = advice != nullptr ? advice(key.text()) : "";
        if (argument.is_null() && parse_number(key.text().substr(key.text().rfind('/') + 1))) {
            hint = "inside { }, a comma ends a value, so a list needs its brackets: [1, 2]";
        }
        if (!hint.empty()) {
            key.fail("unknown key ", quote(key.text()), " in ", what, "; ", hint);
        }
        key.fail("unknown key ", quote(key.text()), did_you_mean(key.text(), keys), "; ", what,
                 " takes ", list_names(keys));
    }
}

std::optional<Value> Mapping::find(std::string_view key) const {
    for (const auto& [name, value] : entries_) {
        if (name.text() == key) {
            return value;
        }
    }
    return std::nullopt;
}

Value Mapping::require(std::string_view key) const {
    const auto value = find(key);
    if (!value) {
        value_.lack(key, what_, " needs \"", key, "\"");
    }
    return *value;
}

void Mapping::read_flag(std::string_view key, bool& flag) const {
    if (const auto value = find(key)) {
        flag = value->boolean();
    }
}

void Mapping::refuse_without(std::string_view needed, Names keys, std::string_view why) const {
    for (const auto& [key, value] : entries_) {
        if (std::ranges::find(keys, key.text()) != keys.end()) {
            key.lack(needed, "\"", key.text(), "\" ", why, ", so it needs \"", needed, "\"");
        }
    }
}

void Mapping::refuse(Names keys, std::string_view why) const {
    for (const auto& [key, value] : entries_) {
        if (std::ranges::find(keys, key.text()) != keys.end()) {
            key.fail("\"", key.text(), "\" ", why);
        }
    }
}

std::string format_real(double value) {
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

}  // namespace uhfsim
