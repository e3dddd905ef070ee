#include "simulator/cli/process/command.hpp"

#include <boost/asio/io_context.hpp>
#include <boost/asio/windows/object_handle.hpp>
#include <iostream>

#include "simulator/cli/process/deadlines.hpp"
#include "simulator/cli/windows/command_line.hpp"
#include "simulator/cli/windows/startup.hpp"
#include "simulator/cli/windows/wide_text.hpp"
#include "simulator/links/windows/win32.hpp"

namespace uhfsim {
namespace {

// Holds the command and all that it starts. Windows ends them when the job is closed, which it is
// also if uhfsim is killed.
class Job {
public:
    explicit Job(bool spares_daemons)
        : handle_(::CreateJobObjectW(nullptr, nullptr), ::CloseHandle) {
        JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
        // A daemon has to ask to leave.
        limits.BasicLimitInformation.LimitFlags =
            JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE |
            (spares_daemons ? JOB_OBJECT_LIMIT_BREAKAWAY_OK : 0);
        if (::SetInformationJobObject(handle_.get(), JobObjectExtendedLimitInformation, &limits,
                                      sizeof limits) == FALSE) {
            throw_last_error("cannot make a job for the command");
        }
    }

    // Null if it cannot be started. It does not run until it is in the job.
    HANDLE start(std::wstring line, std::optional<Streams> streams) {
        STARTUPINFOW startup = streams ? startup_with(streams->input.get(), streams->output.get(),
                                                      streams->errors.get())
                                       : startup_with_our_streams();
        PROCESS_INFORMATION started{};
        if (::CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE, CREATE_SUSPENDED,
                             nullptr, nullptr, &startup, &started) == FALSE) {
            return nullptr;
        }
        ::AssignProcessToJobObject(handle_.get(), started.hProcess);
        ::ResumeThread(started.hThread);
        ::CloseHandle(started.hThread);
        return started.hProcess;
    }

    std::size_t size() const {
        JOBOBJECT_BASIC_ACCOUNTING_INFORMATION counts{};
        ::QueryInformationJobObject(handle_.get(), JobObjectBasicAccountingInformation, &counts,
                                    sizeof counts, nullptr);
        return counts.ActiveProcesses;
    }

    void end_all() { ::TerminateJobObject(handle_.get(), STATUS_CONTROL_C_EXIT); }

private:
    std::unique_ptr<void, decltype(&::CloseHandle)> handle_;
};

// A console gives its Ctrl-C to every process on it.
bool shares_our_console(HANDLE process) {
    constexpr DWORD most_processes = 1024;
    std::array<DWORD, most_processes> ids{};
    ::GetConsoleProcessList(ids.data(), most_processes);
    return std::ranges::find(ids, ::GetProcessId(process)) != ids.end();
}

Ending fail_to_run(const std::string& program, std::string_view cause, int status) {
    std::cerr << concat("uhfsim: cannot run \"", program, "\": ", cause, "\n");
    return {status};
}

}  // namespace

Ending serve_command(Session& session, std::vector<std::string> command, const Environment& changes,
                     Supervision supervision) {
    for (const auto& [name, value] : changes) {
        ::SetEnvironmentVariableW(widen(name).c_str(), value ? widen(*value).c_str() : nullptr);
    }
    const auto line = command_line_for(command);
    if (!line) {
        return fail_to_run(command.front(), "there is no such program", exit_status::not_found);
    }
    const bool is_ours_alone = supervision.streams.has_value();
    Job job(!is_ours_alone);
    const HANDLE handle = job.start(*line, std::move(supervision.streams));
    if (handle == nullptr) {
        const std::string cause =
            std::system_category().message(static_cast<int>(::GetLastError()));
        return fail_to_run(command.front(), cause, exit_status::not_runnable);
    }

    boost::asio::windows::object_handle process(session.io(), handle);
    process.async_wait([&session](boost::system::error_code) { session.stop(); });
    // Windows has no way to ask a program to stop.
    const auto kill = [&job] { job.end_all(); };
    const Deadlines deadlines(session.driver(), supervision, {kill, kill});
    bool has_had_ctrl_c = false;
    const Signals signals(session.io(), [&](int) {
        has_had_ctrl_c = true;
        if (is_ours_alone || !shares_our_console(handle)) {
            job.end_all();
        }
    });
    session.run();

    DWORD status = exit_status::failure;
    ::GetExitCodeProcess(handle, &status);
    if (const std::size_t left = job.size(); left > 0 && !has_had_ctrl_c) {
        std::cerr << concat("uhfsim: stopped ", count_of(left, "program"),
                            " that the command left running\n");
    }
    // An NTSTATUS of an exception has its top bit set. So has exit(-1), but with all the others
    // too.
    constexpr DWORD top_bits = 0xB0000000;
    constexpr DWORD of_an_exception = 0x80000000;
    return deadlines.amend({.status = static_cast<int>(status),
                            .has_crashed = (status & top_bits) == of_an_exception,
                            .was_interrupted = has_had_ctrl_c && status == STATUS_CONTROL_C_EXIT});
}

}  // namespace uhfsim
