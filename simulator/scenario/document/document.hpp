#pragma once

#include <deque>
#include <optional>
#include <stdexcept>
#include <string>
#include <unordered_map>
#include <vector>

#include "protocol/bytes.hpp"
#include "simulator/world/verdict/remarks.hpp"

// YAML and JSON as one tree in which every scalar is text and every node knows its place.
namespace uhfsim {

// Bad input. The message has the place and the cause.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

// Both count from 1.
struct Position {
    std::uint32_t line = 1;
    std::uint32_t column = 1;
};

// "file:line:column"
std::string place_text(std::string_view source, Position position);
[[noreturn]] void fail_at(std::string_view source, Position position, std::string_view cause);

// Of a value that a row of a CSV file has filled in.
struct CellOrigin {
    std::string file;
    std::string columns;  // For messages: `column "Bib": `
};

struct Node {
    enum class Kind : Byte { null, scalar, list, mapping };

    Kind kind = Kind::null;
    bool is_quoted = false;
    Position position;
    std::string text;
    std::vector<const Node*> children;   // Of a mapping: key, value, key, value...
    const CellOrigin* origin = nullptr;  // With one, the position is in that file.
};

namespace limits {
inline constexpr std::size_t file_size = std::size_t{64} * 1024 * 1024;
inline constexpr std::size_t nesting = 32;
inline constexpr std::size_t values = 5'000'000;  // An alias counts as all that it stands for.
// A long scalar counts as several values, so that aliases of it cannot multiply the work.
inline constexpr std::size_t characters_per_value = 64;
}  // namespace limits

// Built from a parser's events. It resolves aliases and `<<`, refuses duplicate keys, and throws
// InputError at the event that passes a limit.
class Document {
public:
    using Anchor = std::size_t;
    static constexpr Anchor no_anchor = 0;

    Document(std::string source, bool is_json) : source_(std::move(source)), is_json_(is_json) {}
    Document(const Document&) = delete;
    Document& operator=(const Document&) = delete;
    Document(Document&&) = default;
    Document& operator=(Document&&) = default;
    ~Document() = default;

    // What to call it in messages.
    const std::string& source() const { return source_; }
    const Node& root() const;
    // Its readers add to these.
    Remarks& remarks() const { return remarks_; }
    bool is_json() const { return is_json_; }

    // A scalar such as "1, 2" as a list, which lives as long as the document.
    const Node& split_at_commas(const Node& scalar) const;

    // The copy lives as long as the document.
    const CellOrigin& keep(CellOrigin origin) const {
        return origins_.emplace_back(std::move(origin));
    }

    // Towards the limit.
    void count(std::size_t values, Position position) const;

    void add(Node node, Anchor anchor = no_anchor);
    void add_alias(Position position, Anchor anchor);
    void open(Node::Kind kind, Position position, Anchor anchor = no_anchor);
    void close();

private:
    struct Open {
        Node* node;
        Anchor anchor;
        std::size_t values_before;
    };

    struct Anchored {
        const Node* node;
        std::size_t values;
    };

    void attach(const Node& node, Anchor anchor, std::size_t values);
    void check_keys(const Node& mapping) const;
    void merge(Node& mapping) const;

    std::string source_;
    bool is_json_;
    mutable Remarks remarks_;
    mutable std::deque<Node> nodes_;  // Reading adds the parts of split scalars.
    mutable std::deque<CellOrigin> origins_;
    const Node* root_ = nullptr;
    std::vector<Open> open_;
    std::unordered_map<Anchor, Anchored> anchors_;
    mutable std::size_t values_ = 0;
};

// Each throws InputError.
Document parse_json(std::string_view text, const std::string& source);
// Takes YAML or JSON in any encoding that `decode_source_text` takes.
Document parse_yaml(std::string_view bytes, const std::string& source);

// Empty if `text` is not JSON at all.
std::optional<Document> try_parse_json(std::string_view text, const std::string& source);

}  // namespace uhfsim
