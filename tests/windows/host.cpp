// A Win32 program for the tests to run beside uhfsim.exe. Its first argument says what it does.

#include <windows.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <span>
#include <string>
#include <vector>

namespace {

using Bytes = std::vector<unsigned char>;

constexpr DWORD patience_ms = 60'000;
constexpr UINT status_after_ctrl_c = 42;

void print_line(const wchar_t* text) {
    std::array<char, 4096> utf8{};
    ::WideCharToMultiByte(CP_UTF8, 0, text, -1, utf8.data(), utf8.size(), nullptr, nullptr);
    std::puts(utf8.data());
    std::fflush(stdout);
}

bool set_rate(HANDLE port, DWORD baud) {
    DCB settings{.DCBlength = sizeof settings};
    ::GetCommState(port, &settings);
    settings.BaudRate = baud;
    settings.ByteSize = 8;
    return ::SetCommState(port, &settings) != FALSE;
}

bool exchange(HANDLE port, const Bytes& request, const Bytes& reply) {
    DWORD size = 0;
    Bytes received(reply.size());
    ::WriteFile(port, request.data(), static_cast<DWORD>(request.size()), &size, nullptr);
    ::ReadFile(port, received.data(), static_cast<DWORD>(received.size()), &size, nullptr);
    return received == reply;
}

HANDLE open_port(const wchar_t* device) {
    return ::CreateFileW(device, GENERIC_READ | GENERIC_WRITE, 0, nullptr, OPEN_EXISTING, 0,
                         nullptr);
}

// Asks for the version 200 times, and waits for no reply.
int flood(const wchar_t* device) {
    Bytes requests;
    for (int count = 0; count < 200; ++count) {
        requests.insert(requests.end(), {0xA0, 0x03, 0x6A, 0x00, 0xF3});
    }
    DWORD size = 0;
    ::WriteFile(open_port(device), requests.data(), static_cast<DWORD>(requests.size()), &size,
                nullptr);
    return size == requests.size() ? 0 : 1;
}

// Identifies the demo's tag, moves the reader to 115200 baud, and asks for its version.
int talk(const wchar_t* device) {
    const HANDLE port = open_port(device);
    COMMTIMEOUTS timeouts{.ReadTotalTimeoutConstant = patience_ms};
    const bool has_worked =
        ::SetCommTimeouts(port, &timeouts) != FALSE && set_rate(port, CBR_9600) &&
        exchange(port, {0xA0, 0x03, 0x82, 0x00, 0xDB},
                 {0xE0, 0x10, 0x82, 0x00, 0x01, 0x30, 0x08, 0x33, 0xB2, 0xDD, 0xD9, 0x01, 0x40,
                  0x00, 0x00, 0x00, 0x01, 0x78}) &&
        exchange(port, {0xA0, 0x04, 0xA9, 0x00, 0x04, 0xAF},
                 {0xE4, 0x04, 0xA9, 0x00, 0x00, 0x6F}) &&
        set_rate(port, CBR_115200) &&
        exchange(port, {0xA0, 0x03, 0x6A, 0x00, 0xF3}, {0xE0, 0x05, 0x6A, 0x00, 0x05, 0x56, 0x56});
    print_line(has_worked ? L"the reader answered" : L"the reader did not answer");
    return has_worked ? 0 : 1;
}

BOOL WINAPI end_on_ctrl_c(DWORD /*event*/) {
    ::ExitProcess(status_after_ctrl_c);
}

// The copy has our output, so whoever reads that to its end waits for the copy.
int leave_a_copy(const wchar_t* program) {
    std::wstring line = L"host wait";
    STARTUPINFOW startup{.cb = sizeof startup,
                         .dwFlags = STARTF_USESTDHANDLES,
                         .hStdOutput = ::GetStdHandle(STD_OUTPUT_HANDLE)};
    PROCESS_INFORMATION copy{};
    return ::CreateProcessW(program, line.data(), nullptr, nullptr, TRUE, 0, nullptr, nullptr,
                            &startup, &copy) != FALSE
               ? 0
               : 1;
}

}  // namespace

int wmain(int argc, wchar_t** argv) {
    const std::wstring job = argv[1];
    if (job == L"talk") {
        return talk(argv[2]);
    }
    if (job == L"flood") {
        return flood(argv[2]);
    }
    if (job == L"leave") {
        return leave_a_copy(argv[0]);
    }
    if (job == L"wait") {
        ::SetConsoleCtrlHandler(end_on_ctrl_c, TRUE);
        print_line(L"waiting");
        ::Sleep(INFINITE);
    }
    if (job == L"variable") {
        print_line(::_wgetenv(argv[2]));
    }
    // In the place of cmd.exe.
    if (job == L"/d") {
        print_line(::GetCommandLineW());
    }
    if (job == L"echo") {
        std::ranges::for_each(std::span(argv, argc).subspan(2), print_line);
    }
    return job == L"exit" ? std::stoi(argv[2]) : 0;
}
