#pragma once

// These groups have to come in this order.
#include <winsock2.h>

#include <windows.h>

#include <mmsystem.h>
#include <shellapi.h>

#include <system_error>

#include "protocol/text.hpp"

namespace uhfsim {

// Throws the error of the Win32 call that has just failed.
template <typename... Parts>
[[noreturn]] void throw_last_error(const Parts&... what) {
    const auto error = static_cast<int>(::GetLastError());
    throw std::system_error(error, std::system_category(), concat(what...));
}

}  // namespace uhfsim
