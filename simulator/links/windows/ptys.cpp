#include "simulator/links/ptys.hpp"

namespace uhfsim {

struct Ptys::Shared {};

std::string_view why_no_ptys() {
    return "Windows has no ptys: use --serial COM5 with one end of a com0com pair, or --tcp PORT";
}

Ptys::Ptys(Driver& /*driver*/, std::optional<unsigned> /*mode*/) {}

Ptys::~Ptys() = default;

std::unique_ptr<Link> Ptys::open(const std::string& /*symlink*/,
                                 std::vector<ReaderIndex> /*readers*/, bool /*is_raw*/) {
    throw std::runtime_error(concat(why_no_ptys()));
}

}  // namespace uhfsim
