#include "protocol/written_id.hpp"

#include <cctype>

#include "protocol/gs1.hpp"
#include "protocol/hex.hpp"
#include "protocol/text.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t usual_id_size = 12;
constexpr std::string_view decimal_digits = "0123456789";

// Hex digits that spell the number, as race bibs are coded.
ParsedId parse_decimal_id(std::string_view digits) {
    constexpr std::size_t most_digits = 2 * usual_id_size;
    if (digits.empty() || digits.find_first_not_of(decimal_digits) != std::string_view::npos) {
        return {.problem = "after decimal:, wanted the digits of a whole number"};
    }
    if (digits.size() > most_digits) {
        return {.problem = concat("the number has more than ", most_digits, " digits")};
    }
    return {parse_hex(concat(std::string(most_digits - digits.size(), '0'), digits)).bytes};
}

ParsedId parse_text_id(std::string_view text) {
    const auto is_ascii = [](char character) { return character >= ' ' && character <= '~'; };
    if (text.empty() || !std::ranges::all_of(text, is_ascii)) {
        return {.problem = "after text:, wanted letters, digits or signs of ASCII"};
    }
    Bytes bytes = copy_of(bytes_of(text));
    bytes.resize(std::max(usual_id_size, bytes.size() + (bytes.size() % bytes_per_word)));
    return {bytes};
}

struct IdForm {
    std::string_view start;
    ParsedId (*parse)(std::string_view rest);
    bool keeps_width = false;  // Of the number, as it is counted up.
};

constexpr std::array<IdForm, 3> id_forms{
    {{"decimal:", parse_decimal_id}, {"text:", parse_text_id, true}, {"urn:epc:", parse_gs1_urn}}};

const IdForm* form_of(std::string_view text) {
    const auto lower = [](char letter) { return std::tolower(static_cast<Byte>(letter)); };
    const auto* const form = std::ranges::find_if(id_forms, [&](const IdForm& some) {
        return std::ranges::equal(text.substr(0, some.start.size()), some.start, {}, lower);
    });
    return form != id_forms.end() ? form : nullptr;
}

// Adds to the digits from `first` on, which grow if they have to.
std::string with_sum(std::string text, std::size_t first, std::uint64_t addend) {
    for (std::size_t index = text.size(); index-- > first;) {
        addend += text[index] - '0';
        text[index] = decimal_digits[addend % 10];
        addend /= 10;
    }
    return addend == 0 ? text : text.insert(first, concat(addend));
}

}  // namespace

bool is_written_id(std::string_view text) {
    return form_of(text) != nullptr;
}

ParsedId parse_written_id(std::string_view text, std::uint64_t step) {
    const IdForm& form = *form_of(text);
    const std::string_view rest = text.substr(form.start.size());
    if (step == 0) {
        return form.parse(rest);
    }
    const std::size_t first_digit = rest.find_last_not_of(decimal_digits) + 1;
    if (first_digit == rest.size()) {
        return {.problem = "it has no number at its end"};
    }
    const std::string counted = with_sum(std::string(rest), first_digit, step);
    if (form.keeps_width && counted.size() != rest.size()) {
        return {.problem = concat("the number keeps its width, and ", counted, " is wider")};
    }
    return form.parse(counted);
}

}  // namespace uhfsim
