#pragma once

#include "simulator/links/link.hpp"

namespace uhfsim {

// Empty where the system has ptys. Elsewhere, that it has none and what to use instead.
std::string_view why_no_ptys();

class Ptys {
public:
    // `mode` is the permissions of each, where the system's own are not wanted.
    Ptys(Driver& driver, std::optional<unsigned> mode);
    ~Ptys();

    // `symlink` is absolute, or empty for none. The link must not outlive this. Throws
    // std::runtime_error.
    std::unique_ptr<Link> open(const std::string& symlink, std::vector<ReaderIndex> readers,
                               bool is_raw);

    struct Shared;

private:
    std::unique_ptr<Shared> shared_;
};

}  // namespace uhfsim
