#pragma once

#include <io.h>

#include "simulator/links/windows/win32.hpp"

// The standard streams for CreateProcess to give a program.
namespace uhfsim {

inline STARTUPINFOW startup_with_our_streams() {
    return {.cb = sizeof(STARTUPINFOW),
            .dwFlags = STARTF_USESTDHANDLES,
            .hStdInput = ::GetStdHandle(STD_INPUT_HANDLE),
            .hStdOutput = ::GetStdHandle(STD_OUTPUT_HANDLE),
            .hStdError = ::GetStdHandle(STD_ERROR_HANDLE)};
}

// Every program that starts from now on inherits these descriptors, until they are closed.
inline STARTUPINFOW startup_with(int input, int output, int errors) {
    const auto inheritable = [](int descriptor) {
        const auto handle = reinterpret_cast<HANDLE>(::_get_osfhandle(descriptor));
        ::SetHandleInformation(handle, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
        return handle;
    };
    return {.cb = sizeof(STARTUPINFOW),
            .dwFlags = STARTF_USESTDHANDLES,
            .hStdInput = inheritable(input),
            .hStdOutput = inheritable(output),
            .hStdError = inheritable(errors)};
}

}  // namespace uhfsim
