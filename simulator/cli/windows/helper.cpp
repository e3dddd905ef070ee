#include "simulator/cli/process/helper.hpp"

#include <mutex>

#include "simulator/cli/system.hpp"
#include "simulator/cli/windows/command_line.hpp"
#include "simulator/cli/windows/startup.hpp"
#include "simulator/cli/windows/wide_text.hpp"

namespace uhfsim {

Helper::Helper(const std::vector<std::string>& arguments) {
    constexpr DWORD longest_path = 32768;
    std::wstring program(longest_path, L'\0');
    program.resize(::GetModuleFileNameW(nullptr, program.data(), longest_path));
    std::string line = "uhfsim";
    for (const std::string& word : arguments) {
        line += " " + quoted_for_program(word);
    }

    // One at a time, or each helper would inherit the pipes of those that start beside it.
    static std::mutex starting;
    const std::lock_guard lock(starting);
    Pipe to_helper = make_pipe();
    Pipe from_helper = make_pipe();
    STARTUPINFOW startup = startup_with(to_helper.read_end.get(), from_helper.write_end.get(),
                                        from_helper.write_end.get());
    PROCESS_INFORMATION started{};
    // A group of its own gets no Ctrl-C, so that comes to us alone.
    if (::CreateProcessW(program.c_str(), widen(line).data(), nullptr, nullptr, TRUE,
                         CREATE_NEW_PROCESS_GROUP, nullptr, nullptr, &startup, &started) == FALSE) {
        throw_last_error("cannot start a run");
    }
    ::CloseHandle(started.hThread);
    process_ = reinterpret_cast<std::intptr_t>(started.hProcess);
    input = std::move(to_helper.write_end);
    output = std::move(from_helper.read_end);
}

int Helper::finish() {
    input = Descriptor();
    output = Descriptor();
    DWORD status = 0;
    if (const auto process = reinterpret_cast<HANDLE>(std::exchange(process_, 0))) {
        ::WaitForSingleObject(process, INFINITE);
        ::GetExitCodeProcess(process, &status);
        ::CloseHandle(process);
    }
    return static_cast<int>(status);
}

}  // namespace uhfsim
