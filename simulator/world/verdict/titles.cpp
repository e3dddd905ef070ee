#include "simulator/world/verdict/titles.hpp"

namespace uhfsim {

std::string title_of(const CommandChoice& command, std::span<const ReaderSpec> readers,
                     std::optional<ReaderIndex> reader) {
    if (!command.name.empty()) {
        return concat("command ", command.name);
    }
    const Byte opcode = command.opcode;
    for (const Dialect* dialect : dialects_of(readers, reader)) {
        if (const auto forms = dialect->commands.forms(opcode); !forms.empty()) {
            const bool has_two_names = forms.front().name != forms.back().name;
            return concat("command ", HexByte{opcode}, " (",
                          has_two_names ? concat(forms.front().name, " or ") : "",
                          forms.back().name, ")");
        }
    }
    return concat("command ", HexByte{opcode});
}

std::string title_of(const Fault& fault, std::span<const ReaderSpec> readers) {
    const std::string_view others = fault.on_records ? "records" : "any command";
    return concat(
        "the fault \"", fault.name.empty() ? fault.effects.names() : fault.name, "\" on ",
        fault.command ? title_of(*fault.command, readers, fault.reader) : std::string(others));
}

}  // namespace uhfsim
