#include "simulator/firmware/failure.hpp"

namespace uhfsim {
namespace {

Failure explain_refusal(const Refusal& refusal) {
    const std::string_view subject = refusal.subject;
    switch (refusal.reason) {
        case Reason::no_feature:
            return Failure(Cause::no_tag, "a ", subject, " chip has no EAS or read protection");
        case Reason::zero_access_password:
            return Failure(Cause::no_tag,
                           "EAS and read protection need an access password that is not zero");
        case Reason::read_protected:
            return Failure(Cause::read_protected, "the tag is read-protected");
        case Reason::overrun:
            return Failure(Cause::overrun, "the tag's ", subject,
                           " does not hold what the command asks for");
        case Reason::zero_kill_password:
            return Failure(Cause::zero_kill_password,
                           "a tag cannot be killed while its kill password is zero");
        case Reason::permanently_locked:
            return Failure(Cause::write_protected, subject, " is permanently locked");
        case Reason::permanent_state:
            return Failure(Cause::write_protected, "the lock of the ", subject,
                           " is permanent and cannot change");
        case Reason::write_protected:
            return Failure(Cause::write_protected, "the write reaches a write-protected ", subject);
        case Reason::locked:
            return Failure(Cause::wrong_password, subject, " is locked and the password is wrong");
        case Reason::wrong_password:
            return Failure(Cause::wrong_password, "the ", subject, " is wrong");
        case Reason::torn:
            break;
    }
    return Failure(Cause::no_tag, "the tag left the field in the middle of the write");
}

}  // namespace

Outcome outcome_of(const TagResult& result) {
    if (!result) {
        return success;
    }
    Failure failure = explain_refusal(*result);
    failure.reason = result->reason;
    return failure;
}

Failure failure_of(const Request& request) {
    // By Flaw, after `none`.
    constexpr std::array causes{Cause::bad_checksum, Cause::unknown_command, Cause::wrong_length,
                                Cause::bad_value};
    return Failure(causes[static_cast<std::size_t>(request.flaw) - 1],
                   explain_flaw(request).view());
}

}  // namespace uhfsim
