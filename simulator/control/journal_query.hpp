#pragma once

#include "simulator/control/query.hpp"
#include "simulator/world/world.hpp"

namespace uhfsim {

// A request for events, which may be willing to wait for the first.
class JournalQuery {
public:
    // `query` is what follows the "?". Throws HttpError.
    JournalQuery(const World& world, std::string_view query);

    // In real time, whatever the world's clock does.
    Micros patience() const { return patience_; }
    // Whether an event matches yet. Asking again looks only at the new ones.
    bool has_match();
    HttpResponse response() const;

private:
    enum class Format : Byte { json, text, excerpt };

    bool matches(const Event& event) const;
    // Empty unless the query asks for a command that its readers lack.
    std::string doubt() const;

    const World* world_;
    std::uint64_t since_ = 0;
    std::uint64_t limit_ = 0;
    std::optional<ReaderIndex> reader_;
    std::optional<std::size_t> kind_;
    std::optional<CommandChoice> command_;
    bool wants_failures_ = false;
    bool decodes_ = false;
    Format format_ = Format::json;
    Micros patience_{};
};

}  // namespace uhfsim
