#include <cerrno>

int main() {
    return errno;
}
