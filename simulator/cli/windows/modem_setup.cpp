#include "simulator/cli/process/modem_setup.hpp"

namespace uhfsim {

Variables modem_line_variables(const Session& session) {
    session.require_pty("--modem-lines");
    return {};
}

}  // namespace uhfsim
