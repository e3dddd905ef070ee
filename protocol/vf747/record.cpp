#include "protocol/vf747/record.hpp"

#include "protocol/text.hpp"

namespace uhfsim::vf747 {
namespace {

constexpr std::string_view line_end = "\r\n";
constexpr std::size_t text_width = line_size - line_end.size();
constexpr unsigned year_zero = 2000;
constexpr std::size_t reads_digits = 5;

// One field of a line. In its shape, 9 is a decimal digit and F a hex one.
struct TextField {
    std::string_view name;
    std::string_view before;
    std::string_view shape;
};

constexpr std::string_view time_shape = "9999/99/99 99:99:99";
// The ID comes last, and has no shape.
constexpr std::array<TextField, 4> terse_fields{
    {{"reads", "", "99999"}, {"antennas", ", ", "FF"}, {"type", ", ", "FF"}, {"id", ", ", ""}}};
constexpr std::array<TextField, 6> standard_fields{{{"first", "Disc:", time_shape},
                                                    {"last", ", Last:", time_shape},
                                                    {"reads", ", Count:", "99999"},
                                                    {"antennas", ", Ant:", "FF"},
                                                    {"type", ", Type:", "FF"},
                                                    {"id", ", Tag:", ""}}};

constexpr Layout entry_layout{field::bytes("first", 6),
                              field::bytes("last", 6),
                              field::wide_number("reads"),
                              field::bytes("antennas", 1),
                              field::bytes("type", 1),
                              field::count("words"),
                              field::counted("id", bytes_per_word)};
constexpr std::size_t entry_words_offset = 16;

void append_digits(FrameBuffer& text, unsigned number, std::size_t digits) {
    if (digits > 1) {
        append_digits(text, number / 10, digits - 1);
    }
    text.push(low_byte('0' + (number % 10)));
}

void append_time(FrameBuffer& text, ByteView time) {
    constexpr std::string_view separators = "// ::";
    append_digits(text, year_zero + time[0], 4);
    for (std::size_t part = 1; part < time.size(); ++part) {
        text.push(separators[part - 1]);
        append_digits(text, time[part], 2);
    }
}

bool is_upper_hex(char character) {
    return (character >= '0' && character <= '9') || (character >= 'A' && character <= 'F');
}

bool fits_shape(char character, char shape) {
    if (shape == '9') {
        return character >= '0' && character <= '9';
    }
    return shape == 'F' ? is_upper_hex(character) : character == shape;
}

std::optional<Explanation> explain_line(std::string_view title, std::span<const TextField> fields,
                                        ByteView line) {
    Explanation explanation{Explanation::Kind::record, line, std::string(title)};
    std::string_view rest = characters_of(line);
    for (const auto& [name, before, shape] : fields) {
        const std::string_view after = rest.substr(before.size());
        const std::size_t size = shape.empty()
                                     ? std::ranges::find_if_not(after, is_upper_hex) - after.begin()
                                     : shape.size();
        const std::string_view value = after.substr(0, size);
        if (!rest.starts_with(before) ||
            (!shape.empty() && !std::ranges::equal(value, shape, fits_shape))) {
            return std::nullopt;
        }
        explanation.fields.push_back({name, bytes_of(rest.substr(0, before.size() + size)),
                                      std::string(value.empty() ? "none" : value)});
        rest = after.substr(size);
    }
    if (rest.find_first_not_of(' ') != rest.size() - line_end.size()) {
        return std::nullopt;
    }
    explanation.fields.push_back({"padding", bytes_of(rest), "", true});
    explanation.fits_command = true;
    return explanation;
}

}  // namespace

FrameBuffer text_of(const Sightings& tag, TextFormat format) {
    FrameBuffer text;
    std::span<const TextField> fields = terse_fields;
    const auto start_field = [&] {
        text.append(bytes_of(fields.front().before));
        fields = fields.subspan(1);
    };
    if (format == TextFormat::standard) {
        fields = standard_fields;
        for (const ByteView time : {ByteView(tag.first), ByteView(tag.last)}) {
            start_field();
            append_time(text, time);
        }
    }
    start_field();
    append_digits(text, tag.reads, reads_digits);
    for (const ByteView bytes :
         {ByteView(&tag.antennas, 1), ByteView(&tag.type, 1), ByteView(tag.id)}) {
        start_field();
        text.append(bytes_of(Sentence(Hex{bytes}).view()));
    }
    return text;
}

FrameBuffer padded(FrameBuffer text) {
    while (text.size() < text_width) {
        text.push(' ');
    }
    text.append(bytes_of(line_end));
    return text;
}

std::optional<Explanation> explain_text_record(ByteView bytes) {
    const ByteView line = slice(bytes, 0, line_size);
    if (characters_of(slice(line, text_width, line_end.size())) != line_end) {
        return std::nullopt;
    }
    auto terse = explain_line("vf747 terse record", terse_fields, line);
    return terse ? terse : explain_line("vf747 standard record", standard_fields, line);
}

Bytes text_record_in(std::string_view line) {
    constexpr std::string_view terse_start = "99999, FF, FF";
    line = line.substr(0, line.find_last_not_of(' ') + 1);
    const std::size_t last_comma = line.rfind(',');
    const std::size_t start = std::min(line.find(standard_fields.front().before),
                                       last_comma - std::min(last_comma, terse_start.size()));
    if (last_comma == std::string_view::npos || line.size() - start > text_width) {
        return {};
    }
    const FrameBuffer record = padded(FrameBuffer(bytes_of(line.substr(start))));
    return explain_text_record(record) ? copy_of(record) : Bytes();
}

FrameBuffer table_entry_of(const Sightings& tag) {
    FrameBuffer entry(tag.first);
    entry.append(tag.last);
    entry.append_big_endian(tag.reads, sizeof tag.reads);
    entry.push(tag.antennas);
    entry.push(tag.type);
    entry.push(low_byte(tag.id.size() / bytes_per_word));
    entry.append(tag.id);
    return entry;
}

bool label_table(ByteView data, Explanation& explanation) {
    if (same_bytes(data, std::array<Byte, 2>{})) {
        return label_data({field::wide_number("count")}, data, explanation);
    }
    Explanation labelled = explanation;
    if (!label_data({field::number("count")}, slice(data, 0, 1), labelled)) {
        return false;
    }
    for (ByteView left = data.subspan(1); !left.empty();) {
        const std::size_t words = big_endian(slice(left, entry_words_offset, 1));
        const ByteView entry = slice(left, 0, entry_words_offset + 1 + (words * bytes_per_word));
        if (!label_data(entry_layout, entry, labelled)) {
            return false;
        }
        left = left.subspan(entry.size());
    }
    explanation = std::move(labelled);
    return true;
}

}  // namespace uhfsim::vf747
