#pragma once

#include <cmath>
#include <cstdint>
#include <random>

namespace uhfsim {

// The standard fixes what the engine gives, but not what its distributions make of that, so the
// draws are derived here and are the same with every compiler.
class Random {
public:
    explicit Random(std::uint64_t seed) : engine_(seed) {}

    // Draws nothing for a certainty, so that adding an ordinary tag or fault shifts no other's
    // luck.
    bool chance(double probability) {
        constexpr int fraction_bits = 53;
        if (probability >= 1.0) {
            return true;
        }
        const auto draw = static_cast<double>(engine_() >> (64 - fraction_bits));
        return std::ldexp(draw, -fraction_bits) < probability;
    }

    std::size_t below(std::size_t bound) { return static_cast<std::size_t>(engine_() % bound); }

private:
    std::mt19937_64 engine_;
};

}  // namespace uhfsim
