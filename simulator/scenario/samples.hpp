#pragma once

#include <string>
#include <vector>

#include "simulator/firmware/time.hpp"

// How a dialect describes the seeds of `uhfsim corpus`.
namespace uhfsim {

// One seed of the corpus: what a reader last sends, after `wait` and then these requests.
struct Sample {
    std::string name;
    std::string section;  // The keys of the reader's section, as YAML.
    std::string rest;     // Other keys of the scenario. With no `tags`, it has the demo's.
    Micros wait{};
    std::vector<std::string> requests;  // Each an opcode and its data, in hex.
    Micros wait_after{};                // For records that the requests have asked for.
};

// Two requests for a command whose reply varies in size.
struct Extremes {
    std::string name;
    std::string largest;   // Sent to the `fullest` reader, among the largest tags.
    std::string emptiest;  // Sent to the `barest` one, among the smallest.
};

struct Samples {
    // The reader on which each command's example is tried. It has something to tell to every one.
    Sample stocked;
    Sample fullest;
    Sample barest;
    std::vector<Extremes> extremes;
    std::vector<Sample> replies;  // Beyond the examples'.
    std::vector<Sample> records;
};

// In both, the first tag has the longest or shortest EPC, and one has the EPC of the examples. The
// smallest tags' first is the only higgs-3.
std::string largest_tags();
std::string smallest_tags();

}  // namespace uhfsim
