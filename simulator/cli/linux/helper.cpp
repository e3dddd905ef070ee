#include "simulator/cli/process/helper.hpp"

#include <sys/wait.h>
#include <filesystem>

#include "simulator/cli/system.hpp"
#include "simulator/links/linux/signals.hpp"

namespace uhfsim {

Helper::Helper(const std::vector<std::string>& arguments) {
    std::vector<std::string> words{std::filesystem::read_symlink("/proc/self/exe")};
    words.insert(words.end(), arguments.begin(), arguments.end());
    std::vector<char*> pointers(words.size() + 1);
    std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
    Pipe to_helper = make_pipe();
    Pipe from_helper = make_pipe();
    process_ = ::fork();
    if (process_ < 0) {
        throw_errno("cannot start a run");
    }
    if (process_ == 0) {
        // Out of the terminal's reach, so that Ctrl-C comes to us alone.
        ::setsid();
        undo_process_setup();
        ::dup2(to_helper.read_end.get(), STDIN_FILENO);
        ::dup2(from_helper.write_end.get(), STDOUT_FILENO);
        ::dup2(from_helper.write_end.get(), STDERR_FILENO);
        ::execv(pointers.front(), pointers.data());
        ::_exit(EXIT_FAILURE);
    }
    input = std::move(to_helper.write_end);
    output = std::move(from_helper.read_end);
}

int Helper::finish() {
    input = Descriptor();
    output = Descriptor();
    int raw = 0;
    if (process_ != 0) {
        ::waitpid(static_cast<pid_t>(std::exchange(process_, 0)), &raw, 0);
    }
    return WIFEXITED(raw) ? WEXITSTATUS(raw) : EXIT_FAILURE;
}

}  // namespace uhfsim
