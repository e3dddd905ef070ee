#include "simulator/cli/linux/group_witness.hpp"

#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <csignal>
#include <fstream>
#include <iterator>

namespace uhfsim {
namespace {

// Or `pkill uhfsim` would reach it too, and pass for a signal to the group.
void take_another_name() {
    constexpr std::string_view name = "signal-witness";
    ::prctl(PR_SET_NAME, name.data());
    std::ifstream words("/proc/self/cmdline");
    const auto size =
        static_cast<std::size_t>(std::distance(std::istreambuf_iterator<char>(words), {}));
    if (size > name.size()) {
        std::fill_n(program_invocation_name, size, '\0');
        std::ranges::copy(name, program_invocation_name);
    }
}

[[noreturn]] void answer_questions(int line) {
    take_another_name();
    // It must keep no link or pipe open.
    ::dup2(line, STDIN_FILENO);
    ::closefrom(STDIN_FILENO + 1);
    Byte signal = 0;
    while (::read(STDIN_FILENO, &signal, 1) == 1) {
        sigset_t wanted;
        sigemptyset(&wanted);
        sigaddset(&wanted, signal);
        const timespec at_once{};
        const Byte has_got = ::sigtimedwait(&wanted, nullptr, &at_once) == signal ? 1 : 0;
        write_all(STDIN_FILENO, {&has_got, 1});
    }
    ::_exit(0);
}

}  // namespace

GroupWitness::GroupWitness() {
    std::array<int, 2> ends{};
    if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
        return;
    }
    line_ = Descriptor(ends[0]);
    const Descriptor far_end(ends[1]);
    pid_ = ::fork();
    if (pid_ == 0) {
        ::prctl(PR_SET_PDEATHSIG, SIGKILL);
        answer_questions(far_end.get());
    }
}

GroupWitness::~GroupWitness() {
    // If it has been waited for already, its number may be another process's.
    if (pid_ > 0 && ::waitpid(pid_, nullptr, WNOHANG) == 0) {
        ::kill(pid_, SIGKILL);
        ::waitpid(pid_, nullptr, 0);
    }
}

// Linux signals the newest member of a group first, so the witness has it before we do.
bool GroupWitness::has_got(int signal) const {
    Byte answer = 0;
    return write_all(line_.get(), std::array{low_byte(signal)}) &&
           ::read(line_.get(), &answer, 1) == 1 && answer == 1;
}

}  // namespace uhfsim
