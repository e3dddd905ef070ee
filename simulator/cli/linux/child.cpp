#include "simulator/cli/linux/child.hpp"

#include <sys/prctl.h>
#include <sys/wait.h>

#include <chrono>
#include <csignal>
#include <cstring>
#include <fstream>
#include <iostream>
#include <set>

#include "simulator/cli/process/deadlines.hpp"
#include "simulator/links/linux/signals.hpp"

namespace uhfsim {
namespace {

constexpr int signal_status_base = 128;
constexpr auto grace_time = std::chrono::seconds(1);

[[noreturn]] void become(std::vector<std::string>& command, const Environment& changes) {
    for (const auto& [name, value] : changes) {
        if (value) {
            ::setenv(name.c_str(), value->c_str(), 1);
        } else {
            ::unsetenv(name.c_str());
        }
    }
    std::vector<char*> words;
    words.reserve(command.size() + 1);
    for (std::string& word : command) {
        words.push_back(word.data());
    }
    words.push_back(nullptr);
    ::execvp(words.front(), words.data());

    const int error = errno;
    std::cerr << concat("uhfsim: cannot run \"", command.front(),
                        "\": ", std::generic_category().message(error), "\n");
    ::_exit(error == ENOENT ? exit_status::not_found : exit_status::not_runnable);
}

std::vector<pid_t> living_leftovers(bool spares_daemons) {
    while (::waitpid(-1, nullptr, WNOHANG) > 0) {
    }
    std::ifstream list(concat("/proc/self/task/", ::getpid(), "/children"));
    std::vector<pid_t> leftovers;
    for (pid_t child = 0; list >> child;) {
        if (!spares_daemons || ::getsid(child) == ::getsid(0)) {
            leftovers.push_back(child);
        }
    }
    return leftovers;
}

void await_child_signal() {
    constexpr long longest_wait_ns = 50'000'000;
    const timespec limit{0, longest_wait_ns};
    sigset_t child_signal;
    sigemptyset(&child_signal);
    sigaddset(&child_signal, SIGCHLD);
    ::sigtimedwait(&child_signal, nullptr, &limit);
}

}  // namespace

Child::Child(std::vector<std::string> command, const Environment& changes,
             std::optional<Streams> streams)
    : spares_daemons_(!streams) {
    // The command's orphans become our children, which is how they are found.
    ::prctl(PR_SET_CHILD_SUBREAPER, 1);
    pid_ = ::fork();
    if (pid_ < 0) {
        throw_errno("cannot start ", command.front());
    }
    if (pid_ == 0) {
        ::prctl(PR_SET_PDEATHSIG, SIGTERM);
        undo_process_setup();
        if (streams) {
            ::dup2(streams->input.get(), STDIN_FILENO);
            ::dup2(streams->output.get(), STDOUT_FILENO);
            ::dup2(streams->errors.get(), STDERR_FILENO);
        }
        become(command, changes);
    }
    witness_.emplace();
}

void Child::pass_on(int signal) {
    has_passed_interrupt_ = has_passed_interrupt_ || signal == SIGINT;
    const bool came_to_group = witness_ && witness_->has_got(signal);
    const pid_t group = ::getpgid(pid_);
    if (status_ || (came_to_group && group == ::getpgrp())) {
        return;
    }
    ::kill(came_to_group && group == pid_ ? -group : pid_, signal);
}

void Child::end_with(int signal) {
    if (!status_) {
        was_ended_by_us_ = true;
        ::kill(pid_, signal);
    }
}

bool Child::was_interrupted() const {
    return has_passed_interrupt_ && status_ == signal_status_base + SIGINT;
}

std::optional<int> Child::status() {
    int raw = 0;
    for (pid_t ended = 0; (ended = ::waitpid(-1, &raw, WNOHANG)) > 0;) {
        if (ended != pid_) {
            continue;
        }
        status_ = WIFEXITED(raw) ? WEXITSTATUS(raw) : signal_status_base + WTERMSIG(raw);
        if (WIFSIGNALED(raw) && !was_ended_by_us_) {
            std::cerr << concat("uhfsim: the command was ended by signal ", WTERMSIG(raw), " (",
                                ::strsignal(WTERMSIG(raw)), ")\n");
        }
    }
    return status_;
}

void Child::end_leftovers() {
    witness_.reset();
    const auto start = std::chrono::steady_clock::now();
    std::set<pid_t> asked;
    for (auto leftovers = living_leftovers(spares_daemons_); !leftovers.empty();
         leftovers = living_leftovers(spares_daemons_)) {
        const auto waited = std::chrono::steady_clock::now() - start;
        if (waited > 2 * grace_time) {
            break;
        }
        for (const pid_t leftover : leftovers) {
            if (asked.insert(leftover).second || waited > grace_time) {
                ::kill(leftover, waited > grace_time ? SIGKILL : SIGTERM);
            }
        }
        await_child_signal();
    }
    if (!asked.empty()) {
        std::cerr << concat("uhfsim: stopped ", count_of(asked.size(), "program"),
                            " that the command left running\n");
    }
}

Ending serve_command(Session& session, std::vector<std::string> command, const Environment& changes,
                     Supervision supervision) {
    const bool is_ours_alone = supervision.streams.has_value();
    Child child(std::move(command), changes, std::move(supervision.streams));
    const Deadlines deadlines(session.driver(), supervision,
                              {[&] { child.end_with(SIGTERM); }, [&] { child.end_with(SIGKILL); }});
    const Signals signals(session.io(), [&](int signal) {
        if (signal != SIGCHLD && is_ours_alone) {
            child.end_with(SIGKILL);
        } else if (signal != SIGCHLD) {
            child.pass_on(signal);
        }
        if (child.status()) {
            session.stop();
        }
    });
    session.run();
    child.end_leftovers();
    const int status = child.status().value_or(exit_status::failure);
    return deadlines.amend(
        {.status = status,
         .has_crashed = status > signal_status_base && status <= signal_status_base + SIGRTMAX,
         .was_interrupted = child.was_interrupted()});
}

}  // namespace uhfsim
