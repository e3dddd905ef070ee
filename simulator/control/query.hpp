#pragma once

#include <map>

#include "simulator/control/http.hpp"
#include "simulator/scenario/document/suggestion.hpp"
#include "simulator/world/description.hpp"

namespace uhfsim {

// The parameters of a request's target. Whatever is wrong with them throws HttpError.
class Query {
public:
    // `text` is what follows the "?".
    Query(std::string_view text, Names allowed);

    std::optional<std::string> text(const std::string& key) const;
    std::optional<std::uint64_t> number(const std::string& key) const;
    // False if it is absent.
    bool flag(const std::string& key) const;
    // The index of the name that it is.
    std::optional<std::size_t> one_of(const std::string& key, Names names) const;
    std::optional<ReaderIndex> reader(std::span<const ReaderSpec> readers) const;

    [[noreturn]] void fail(const std::string& key, std::string_view wanted) const;

private:
    std::map<std::string, std::string> values_;
};

// For a value in a target.
std::string percent_encode(std::string_view text);

}  // namespace uhfsim
