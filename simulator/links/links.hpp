#pragma once

#include "simulator/links/ptys.hpp"

namespace uhfsim {

// All the links of a world.
class Links {
public:
    // `common` serves the readers that have none; if it is empty too, they get the usual ones.
    // Throws std::runtime_error if one cannot be opened.
    Links(Driver& driver, const LinkSpecs& common, std::optional<unsigned> pty_mode);

    // Takes in all that hosts have sent so far, for at most `limit`, and then the clients leave.
    void close(std::chrono::milliseconds limit);

private:
    void follow_outages(Switchboard& switchboard);

    std::uint64_t changes_seen_ = 0;
    Ptys ptys_;
    std::vector<std::unique_ptr<Link>> links_;
};

}  // namespace uhfsim
