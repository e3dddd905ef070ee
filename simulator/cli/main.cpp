#include "simulator/cli/program.hpp"

int main(int argc, char** argv) {
    return uhfsim::run_program(argc, argv);
}
