#include "simulator/firmware/uhf18/statuses.hpp"

namespace uhfsim::uhf18 {
namespace {

Status status_of_refusal(Reason reason, Opcode opcode) {
    const bool protects = opcode == Opcode::read_protect || opcode == Opcode::read_protect_first;
    switch (reason) {
        case Reason::no_feature:
            return opcode == Opcode::set_eas ? Status::no_eas : Status::no_feature;
        case Reason::zero_access_password:
            return Status::zero_access_password;
        case Reason::read_protected:
            return protects ? Status::already_read_protected : Status::tag_failure;
        case Reason::zero_kill_password:
            return Status::zero_kill_password;
        case Reason::wrong_password:
            return opcode == Opcode::kill ? Status::wrong_kill_password : Status::wrong_password;
        case Reason::torn:
            return Status::tag_failure;
        default:
            return opcode == Opcode::write_6b ? Status::byte_protected : Status::tag_error;
    }
}

}  // namespace

Status status_for(const Failure& failure, const Request& request) {
    if (failure.reason) {
        return status_of_refusal(*failure.reason, Opcode{request.frame.opcode()});
    }
    switch (failure.cause) {
        case Cause::wrong_length:
            return Status::wrong_length;
        case Cause::bad_value:
            return Status::bad_value;
        case Cause::no_antenna:
            return Status::no_antenna;
        case Cause::no_tag:
            return Status::no_tag;
        default:
            return Status::refused;
    }
}

TagError tag_error_for(const Failure& failure) {
    return failure.cause == Cause::overrun ? TagError::overrun : TagError::locked;
}

}  // namespace uhfsim::uhf18
