#include "simulator/control/query.hpp"

#include "protocol/hex.hpp"
#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/reader_names.hpp"

namespace uhfsim {
namespace {

std::string percent_decode(std::string_view text) {
    std::string decoded;
    for (std::size_t index = 0; index < text.size(); ++index) {
        if (text[index] != '%') {
            decoded += text[index] == '+' ? ' ' : text[index];
            continue;
        }
        const ParsedHex byte = parse_hex(text.substr(index + 1, 2));
        if (byte.bytes.size() != 1) {
            throw HttpError(HttpStatus::bad_request,
                            concat(quote(text), " has a % without two hex digits"));
        }
        decoded += characters_of(byte.bytes);
        index += 2;
    }
    return decoded;
}

}  // namespace

Query::Query(std::string_view text, Names allowed) {
    while (!text.empty()) {
        const std::string_view pair = text.substr(0, text.find('&'));
        text.remove_prefix(std::min(text.size(), pair.size() + 1));
        if (pair.empty()) {
            continue;
        }
        const std::size_t equals = std::min(pair.find('='), pair.size());
        const std::string key = percent_decode(pair.substr(0, equals));
        if (std::ranges::find(allowed, key) == allowed.end()) {
            throw HttpError(
                HttpStatus::bad_request,
                concat("unknown parameter ", quote(key), did_you_mean(key, allowed),
                       "; this route takes ", allowed.empty() ? "none" : list_names(allowed)));
        }
        if (!values_.emplace(key, percent_decode(pair.substr(std::min(equals + 1, pair.size()))))
                 .second) {
            throw HttpError(HttpStatus::bad_request, concat(key, " is given twice"));
        }
    }
}

std::optional<std::string> Query::text(const std::string& key) const {
    const auto value = values_.find(key);
    return value != values_.end() ? std::optional(value->second) : std::nullopt;
}

std::optional<std::uint64_t> Query::number(const std::string& key) const {
    const auto value = text(key);
    const auto number = value ? parse_number(*value) : std::nullopt;
    if (value && !number) {
        fail(key, "a whole number");
    }
    return number;
}

std::optional<std::size_t> Query::one_of(const std::string& key, Names names) const {
    const auto value = text(key);
    if (!value) {
        return std::nullopt;
    }
    const auto index = find_name(*value, names);
    if (!index) {
        fail(key, list_names(names));
    }
    return index;
}

bool Query::flag(const std::string& key) const {
    return one_of(key, keys("false", "true")) == 1U;
}

std::optional<ReaderIndex> Query::reader(std::span<const ReaderSpec> readers) const {
    const auto name = text("reader");
    if (!name) {
        return std::nullopt;
    }
    const ReaderNames names(readers);
    const auto index = names.find(*name);
    if (!index) {
        throw HttpError(HttpStatus::not_found, names.explain_unknown(*name));
    }
    return index;
}

void Query::fail(const std::string& key, std::string_view wanted) const {
    throw HttpError(HttpStatus::bad_request, concat(key, ": wanted ", wanted, ", but found ",
                                                    quote(text(key).value_or(""))));
}

std::string percent_encode(std::string_view text) {
    std::string encoded;
    for (const Byte byte : bytes_of(text)) {
        encoded += std::isalnum(byte) != 0 ? std::string(1, static_cast<char>(byte))
                                           : concat("%", HexByte{byte});
    }
    return encoded;
}

}  // namespace uhfsim
