#include "simulator/firmware/timing.hpp"

namespace uhfsim {
namespace {

using namespace std::chrono_literals;

// docs/guides/field.md says what these were fitted to.
constexpr Micros time_without_radio = 3ms;
constexpr Micros listing_time = 30ms;
constexpr Micros time_per_tag_listed = 16ms;
constexpr Micros alarm_time = 10ms;
constexpr Micros failure_time = 22ms;
constexpr Micros memory_time = 25ms;
constexpr Micros time_per_word_read = 400us;
constexpr Micros time_per_word_written = 15ms;
constexpr Micros other_tag_time = 45ms;

}  // namespace

Micros measured_time(const Request& request, const Outcome& outcome, std::size_t amount) {
    if ((outcome && comes_before_radio(outcome->cause)) || request.command == nullptr) {
        return time_without_radio;
    }
    const auto words = static_cast<int>((amount + bytes_per_word - 1) / bytes_per_word);
    switch (request.command->target) {
        case Target::reader:
            return time_without_radio;
        case Target::listing:
            return listing_time + (static_cast<int>(amount) * time_per_tag_listed);
        case Target::alarm:
            return alarm_time;
        case Target::tag_read:
            return outcome ? failure_time : memory_time + (words * time_per_word_read);
        case Target::tag_write:
            return outcome ? failure_time : memory_time + (words * time_per_word_written);
        case Target::tag:
            break;
    }
    return outcome ? failure_time : other_tag_time;
}

}  // namespace uhfsim
