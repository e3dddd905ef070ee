#include <nlohmann/json.hpp>

#include "protocol/text.hpp"
#include "simulator/scenario/document/source_text.hpp"

namespace uhfsim {
namespace {

// nlohmann's events carry no position, so its input tells how far it has been read.
class TellingIterator {
public:
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    TellingIterator(const char* position, std::size_t& taken)
        : position_(position), taken_(&taken) {}

    reference operator*() const { return *position_; }
    bool operator==(const TellingIterator& other) const { return position_ == other.position_; }

    TellingIterator& operator++() {
        ++position_;
        ++*taken_;
        return *this;
    }

private:
    const char* position_;
    std::size_t* taken_;
};

class JsonReader final : public nlohmann::json::json_sax_t {
public:
    JsonReader(std::string_view text, Document& document)
        : text_(text), document_(document), locator_(text) {}

    // False if the text is not JSON.
    bool read() {
        const TellingIterator begin(text_.data(), taken_);
        const TellingIterator end(text_.data() + text_.size(), taken_);
        return nlohmann::json::sax_parse(begin, end, this);
    }

    [[noreturn]] void fail() {
        fail_at(document_.source(), locator_.at(taken_ - std::min<std::size_t>(taken_, 1)),
                concat("this is not JSON: ", cause_));
    }

    bool null() override { return add(Node::Kind::null, "", false); }
    bool boolean(bool value) override { return add_plain(value ? "true" : "false"); }
    bool number_integer(number_integer_t value) override { return add_plain(concat(value)); }
    bool number_unsigned(number_unsigned_t value) override { return add_plain(concat(value)); }
    bool number_float(number_float_t, const string_t& text) override { return add_plain(text); }
    bool string(string_t& text) override { return add(Node::Kind::scalar, std::move(text), true); }
    bool key(string_t& text) override { return string(text); }
    bool binary(binary_t&) override { return false; }
    bool start_object(std::size_t) override { return open(Node::Kind::mapping); }
    bool start_array(std::size_t) override { return open(Node::Kind::list); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool parse_error(std::size_t, const std::string&,
                     const nlohmann::json::exception& error) override {
        // Its message starts with an identifier and ends with an echo of the input, of any length.
        const std::string_view message = error.what();
        const std::size_t dash = message.find(" - ");
        const std::string_view cause =
            message.substr(dash == std::string_view::npos ? message.find("] ") + 2 : dash + 3);
        cause_ = cause.substr(0, cause.find("; last read"));
        return false;
    }

private:
    Position token_position() {
        const std::size_t start = text_.find_first_not_of(" \t\r\n,:", previous_end_);
        previous_end_ = taken_;
        return locator_.at(start);
    }

    bool add(Node::Kind kind, std::string text, bool is_quoted) {
        document_.add({kind, is_quoted, token_position(), std::move(text)});
        return true;
    }

    bool add_plain(std::string text) { return add(Node::Kind::scalar, std::move(text), false); }

    bool open(Node::Kind kind) {
        document_.open(kind, token_position());
        return true;
    }

    bool close() {
        previous_end_ = taken_;
        document_.close();
        return true;
    }

    std::string_view text_;
    Document& document_;
    Locator locator_;
    std::size_t taken_ = 0;
    std::size_t previous_end_ = 0;
    std::string cause_;
};

}  // namespace

std::optional<Document> try_parse_json(std::string_view text, const std::string& source) {
    Document document(source, true);
    if (!JsonReader(text, document).read()) {
        return std::nullopt;
    }
    return document;
}

Document parse_json(std::string_view text, const std::string& source) {
    Document document(source, true);
    JsonReader reader(text, document);
    if (!reader.read()) {
        reader.fail();
    }
    return document;
}

}  // namespace uhfsim
