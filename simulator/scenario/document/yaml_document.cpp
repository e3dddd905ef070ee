#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <bit>
#include <istream>
#include <streambuf>

#include "protocol/text.hpp"
#include "simulator/scenario/document/source_text.hpp"
#include "simulator/scenario/document/suggestion.hpp"

// yaml-cpp's events, not its node tree: the tree costs 3 kB a tag, and hides duplicate keys.
namespace uhfsim {
namespace {

constexpr std::size_t most_queued_values = 500'000;
constexpr std::string_view in_one_brace =
    " in a { } or [ ] that starts its line; write the outer levels as indented YAML, or all as "
    "JSON";

// Until yaml-cpp knows whether a { or [ starts a key, it queues every token and gives no event.
// This input stops it when the queue would take too much time or memory.
class GuardedInput final : public std::streambuf {
public:
    GuardedInput(std::string& text, std::string_view source) : text_(text), source_(source) {
        setg(text.data(), text.data(), text.data());
    }

    void note_event() {
        marks_ = 0;
        depth_ = 0;
    }

private:
    static constexpr std::size_t block_size = 4096;
    static constexpr std::ptrdiff_t deepest = 2 * block_size;

    int_type underflow() override {
        const auto offset = static_cast<std::size_t>(egptr() - text_.data());
        const std::string_view block = std::string_view(text_).substr(offset, block_size);
        for (const char character : block) {
            const bool opens = character == '[' || character == '{';
            const bool closes = character == ']' || character == '}';
            depth_ += static_cast<int>(opens) - static_cast<int>(closes);
            marks_ += opens || character == ',' ? 1 : 0;
        }
        if (depth_ > deepest) {
            fail(offset, concat("the limit on nesting is ", limits::nesting, " levels"));
        }
        if (marks_ > most_queued_values) {
            fail(offset, concat("the limit is ", most_queued_values, " values", in_one_brace));
        }
        setg(text_.data(), egptr(), egptr() + block.size());
        return block.empty() ? traits_type::eof() : traits_type::to_int_type(*gptr());
    }

    [[noreturn]] void fail(std::size_t offset, const std::string& cause) const {
        fail_at(source_, Locator(text_).at(offset), cause);
    }

    std::string& text_;
    std::string_view source_;
    std::ptrdiff_t depth_ = 0;
    std::size_t marks_ = 0;
};

Position position_of(const YAML::Mark& mark) {
    return {static_cast<std::uint32_t>(std::max(mark.line, 0) + 1),
            static_cast<std::uint32_t>(std::max(mark.column, 0) + 1)};
}

// yaml-cpp 0.7 turns the escapes \_ and \N into one byte each, which is half of their UTF-8.
std::string with_whole_escapes(std::string_view value) {
    std::string whole;
    int bytes_to_come = 0;
    for (const char character : value) {
        if (bytes_to_come == 0 && (character == '\xA0' || character == '\x85')) {
            whole += '\xC2';
        }
        const int leading_ones = std::countl_one(static_cast<Byte>(character));
        bytes_to_come = std::max(0, leading_ones == 1 ? bytes_to_come - 1 : leading_ones - 1);
        whole += character;
    }
    return whole;
}

class YamlReader final : public YAML::EventHandler {
public:
    YamlReader(Document& document, GuardedInput& input, bool has_escapes)
        : document_(document), input_(input), has_escapes_(has_escapes) {}

    void OnDocumentStart(const YAML::Mark& mark) override {
        // On some stray characters, yaml-cpp gives empty documents for ever.
        if (mark.pos == document_start_) {
            fail_at(document_.source(), position_of(mark), "this character cannot stand here");
        }
        document_start_ = mark.pos;
    }

    void OnDocumentEnd() override {}

    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        document_.add({Node::Kind::null, false, start(mark, "")}, anchor);
    }

    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        document_.add_alias(start(mark, ""), anchor);
    }

    void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  const std::string& value) override {
        const bool is_quoted = tag == "!" || tag == "tag:yaml.org,2002:str";
        document_.add({Node::Kind::scalar, is_quoted, start(mark, tag),
                       is_quoted && has_escapes_ ? with_whole_escapes(value) : value},
                      anchor);
    }

    void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value) override {
        document_.open(Node::Kind::list, start(mark, tag), anchor);
    }

    void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value) override {
        document_.open(Node::Kind::mapping, start(mark, tag), anchor);
    }

    void OnSequenceEnd() override { document_.close(); }
    void OnMapEnd() override { document_.close(); }

private:
    Position start(const YAML::Mark& mark, std::string_view tag) {
        input_.note_event();
        const bool is_standard = tag.starts_with("tag:yaml.org,2002:") && !tag.ends_with(":binary");
        if (tag.size() > 1 && !is_standard) {
            fail_at(document_.source(), position_of(mark),
                    concat("the YAML tag ", tag, " has no meaning here"));
        }
        return position_of(mark);
    }

    Document& document_;
    GuardedInput& input_;
    bool has_escapes_;
    int document_start_ = -1;
};

// yaml-cpp takes some lines that are indented with tabs, and puts them at the wrong level. It also
// refuses some blank lines that hold a tab, so those get spaces.
void check_tab_indentation(std::string& text, std::string_view source) {
    std::size_t line = 0;
    while (line < text.size()) {
        const std::size_t content = std::min(text.find_first_not_of(" \t", line), text.size());
        const std::size_t tab = std::string_view(text).substr(line, content - line).find('\t');
        const bool is_blank =
            content == text.size() || text[content] == '\n' || text[content] == '#';
        if (tab != std::string_view::npos && !is_blank) {
            fail_at(source, Locator(text).at(line + tab),
                    "this line is indented with a tab; YAML takes only spaces");
        }
        std::fill_n(&text[line], content - line, ' ');
        line = std::min(text.find('\n', content), text.size()) + 1;
    }
}

bool is_meant_as_json(std::string_view text, std::string_view source) {
    const std::size_t start = text.find_first_not_of("{[ \t\n");
    const bool has_brackets = text.substr(0, start).find('{') != std::string_view::npos;
    return has_brackets &&
           (source.ends_with(".json") || (start < text.size() && text[start] == '"'));
}

// Parsing up to a limit takes seconds, so a file that is plainly past it is refused unparsed.
void refuse_more_values_than(std::size_t limit, std::string_view where, std::string_view text,
                             std::string_view source) {
    std::size_t items = 0;
    std::size_t keys = 0;
    for (std::size_t offset = 1; offset < text.size(); ++offset) {
        const std::string_view pair = text.substr(offset - 1, 2);
        items += pair == "- " || pair.back() == ',' ? 1 : 0;
        keys += pair == ": " || pair == ":\n" ? 1 : 0;
        if (std::max(items, 2 * keys) > limit) {
            fail_at(source, Locator(text).at(offset),
                    concat("the limit is ", limit, " values", where));
        }
    }
}

// yaml-cpp's causes are terse, so the line is shown too.
[[noreturn]] void fail_as_not_yaml(std::string_view text, std::size_t offset,
                                   std::string_view cause, std::string_view source) {
    constexpr std::string_view no_break_space = "\xC2\xA0";
    const Position position = Locator(text).at(offset);
    const std::string_view rest =
        text.substr(std::min(offset, text.size()) - (position.column - 1));
    const bool has_odd_space = text.find(no_break_space) != std::string_view::npos;
    fail_at(source, position,
            concat("this is not YAML: ", cause, ", in ", quote(rest.substr(0, rest.find('\n'))),
                   has_odd_space
                       ? "; the file has a no-break space, which YAML does not take for a space"
                       : ""));
}

Document parse_as_yaml(std::string text, const std::string& source) {
    check_tab_indentation(text, source);
    if (text.starts_with('{')) {
        refuse_more_values_than(most_queued_values, in_one_brace, text, source);
    }

    // yaml-cpp lets a quote run to the end of the file unclosed if only white space ends it.
    const std::size_t last_character = text.find_last_not_of(" \t\n");
    text += "\n#";
    GuardedInput input(text, source);
    std::istream stream(&input);
    stream.exceptions(std::ios::badbit);
    Document document(source, false);
    const bool has_escapes =
        text.find("\\_") != std::string::npos || text.find("\\N") != std::string::npos;
    YamlReader reader(document, input, has_escapes);
    try {
        YAML::Parser parser(stream);
        while (parser.HandleNextDocument(reader)) {
        }
    } catch (const YAML::Exception& error) {
        const auto offset = static_cast<std::size_t>(std::max(error.mark.pos, 0));
        fail_as_not_yaml(text, std::min(offset, last_character), error.msg, source);
    }
    return document;
}

}  // namespace

Document parse_yaml(std::string_view bytes, const std::string& source) {
    std::string text = decode_source_text(bytes, source);
    refuse_more_values_than(limits::values, "", text, source);
    if (auto document = try_parse_json(text, source)) {
        return std::move(*document);
    }
    if (!is_meant_as_json(text, source)) {
        return parse_as_yaml(std::move(text), source);
    }
    // YAML forgives some of JSON's mistakes, such as a last comma. Others are told in JSON's terms.
    try {
        return parse_as_yaml(text, source);
    } catch (const InputError&) {
        return parse_json(text, source);
    }
}

}  // namespace uhfsim
