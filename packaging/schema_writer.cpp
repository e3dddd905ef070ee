// Writes the JSON Schema of the scenario to a file.

#include <fstream>
#include <iostream>

#include "simulator/scenario/schema.hpp"

int main(int argc, char** argv) {
    try {
        std::ofstream file(argc == 2 ? argv[1] : "");
        file.exceptions(std::ios::failbit | std::ios::badbit);
        file << uhfsim::scenario_schema() << std::flush;
        return 0;
    } catch (const std::exception& error) {
        std::cerr << "cannot write the schema: " << error.what() << '\n';
        return 1;
    }
}
