#include "simulator/links/signals.hpp"

#include <unistd.h>
#include <thread>

namespace uhfsim {

void stop_when_input_ends() {
    std::thread([] {
        char ignored = 0;
        while (::read(STDIN_FILENO, &ignored, 1) > 0) {
        }
        request_stop();
    }).detach();
}

}  // namespace uhfsim
