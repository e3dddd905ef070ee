#include "protocol/vi83/commands.hpp"

#include "protocol/vi83/table.hpp"

namespace uhfsim::vi83 {

constinit const CommandSet commands(declared::table);

std::string_view error_name(Byte error) {
    switch (Error{error}) {
        case Error::no_antenna:
            return "no antenna";
        case Error::no_tag:
            return "no tag";
        case Error::illegal_tag:
            return "illegal tag";
        case Error::low_power:
            return "too little power";
        case Error::write_protected:
            return "write-protected";
        case Error::bad_checksum:
            return "bad checksum";
        case Error::bad_value:
            return "bad value";
        case Error::overrun:
            return "past the tag's memory";
        case Error::wrong_password:
            return "wrong password";
        case Error::zero_kill_password:
            return "zero kill password";
        case Error::busy:
            return "reading automatically";
        case Error::illegal_user:
            return "illegal user";
        case Error::interference:
            return "interference";
        case Error::read_protected:
            return "read-protected";
        case Error::wrong_length:
            return "wrong length";
        case Error::unknown_command:
            return "unknown command";
        case Error::other:
            return "other error";
    }
    return {};
}

}  // namespace uhfsim::vi83
