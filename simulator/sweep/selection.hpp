#pragma once

#include "simulator/sweep/trouble.hpp"

namespace uhfsim::sweep {

// What --only or --skip names: troubles, messages and TROUBLE:MESSAGE, with commas between.
class Selection {
public:
    Selection() = default;
    // Throws InputError, which starts with `option`.
    Selection(std::string_view list, std::string_view option);

    bool empty() const { return items_.empty(); }
    bool has(const Trial& trial) const;

private:
    // What is not given stands for any.
    struct Item {
        const Trouble* trouble = nullptr;
        std::string message;
    };

    std::vector<Item> items_;
};

}  // namespace uhfsim::sweep
