#pragma once

#include "simulator/control/http.hpp"

// Keeps web pages and strangers from driving the API. The checks throw HttpError.
namespace uhfsim {

struct Access {
    bool is_loopback = true;
    std::string token;  // Empty for none, which only a loopback address allows.
};

// Refuses a page of another site, also one that has made its own name resolve to this machine.
void check_site(const HttpRequest& request, const Access& access);
void check_token(const HttpRequest& request, const Access& access);
// A browser sends JSON to another site only after asking, and is never told yes.
void check_is_json(const HttpRequest& request);

// "localhost", "127.0.0.1" or "::1", with no port and no brackets.
bool is_loopback_host(std::string_view host);

}  // namespace uhfsim
