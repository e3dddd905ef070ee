// Linked into the static program alone. A static glibc would load the name service modules that the
// machine's nsswitch.conf lists, and crashes if those were built for another glibc. These two are
// part of the library itself.

#include <nss.h>

namespace {

[[gnu::constructor]] void use_built_in_name_services() {
    __nss_configure_lookup("hosts", "files dns");
}

}  // namespace
