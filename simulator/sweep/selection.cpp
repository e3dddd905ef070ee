#include "simulator/sweep/selection.hpp"

#include "simulator/scenario/document/value.hpp"

namespace uhfsim::sweep {
namespace {

bool is_message(std::string_view name) {
    return name == records_name || CommandChoice::named(name).has_value();
}

bool stands_for(const std::string& given, const Message& message) {
    const auto choice = CommandChoice::named(given);
    return choice && !message.is_record() ? choice->is(message.opcode, message.name)
                                          : given == message.name;
}

}  // namespace

Selection::Selection(std::string_view list, std::string_view option) {
    const std::vector<std::string_view> trouble_names = names_in(troubles());
    const auto refuse = [&](std::string_view name) {
        std::vector<std::string_view> names = command_names();
        names.insert(names.end(), trouble_names.begin(), trouble_names.end());
        throw InputError(concat("uhfsim: ", option, ": ", quote(name), " is no trouble or message",
                                did_you_mean(name, names), "; wanted a command, auto, or ",
                                list_names(trouble_names)));
    };
    for (std::size_t start = 0; start <= list.size();) {
        const std::string_view word = list.substr(start, list.find(',', start) - start);
        start += word.size() + 1;
        const std::size_t colon = word.find(':');
        const std::string_view first = word.substr(0, colon);
        Item& item = items_.emplace_back();
        if (const auto trouble = find_name(first, trouble_names)) {
            item.trouble = &troubles()[*trouble];
        } else if (colon != std::string_view::npos) {
            refuse(first);
        }
        if (colon != std::string_view::npos || item.trouble == nullptr) {
            item.message = word.substr(colon + 1);
            if (!is_message(item.message)) {
                refuse(item.message);
            }
        }
    }
}

bool Selection::has(const Trial& trial) const {
    return std::ranges::any_of(items_, [&](const Item& item) {
        return (item.trouble == nullptr || item.trouble == trial.trouble) &&
               (item.message.empty() ||
                (trial.message != nullptr && stands_for(item.message, *trial.message)));
    });
}

}  // namespace uhfsim::sweep
