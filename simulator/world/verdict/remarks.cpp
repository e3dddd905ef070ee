#include "simulator/world/verdict/remarks.hpp"

#include "protocol/text.hpp"

namespace uhfsim {
namespace {

constexpr std::ptrdiff_t most_listed_of_a_kind = 4;
constexpr std::array<std::string_view, 4> kind_titles{
    "a command that no reader has", "a number that is read as hex", "a fault that never fired",
    "output that a host never got"};

}  // namespace

void Remarks::add(Kind kind, std::string_view place, std::string_view text) {
    add_line(kind, concat(place.empty() ? "uhfsim" : place, ": warning: ", text));
}

void Remarks::add(const Remarks& others) {
    for (std::size_t index = 0; index < others.listed_.size(); ++index) {
        add_line(others.listed_kinds_[index], others.listed_[index]);
    }
    for (const auto& [kind, count] : others.unlisted_) {
        unlisted_[kind] += count;
    }
}

void Remarks::add_line(Kind kind, std::string line) {
    if (std::ranges::find(listed_, line) != listed_.end()) {
        return;
    }
    if (std::ranges::count(listed_kinds_, kind) == most_listed_of_a_kind) {
        ++unlisted_[kind];
        return;
    }
    listed_.push_back(std::move(line));
    listed_kinds_.push_back(kind);
}

std::vector<std::string> Remarks::lines() const {
    std::vector<std::string> all = listed_;
    for (const auto& [kind, count] : unlisted_) {
        all.push_back(concat("uhfsim: warning: and ", count, " more of ",
                             kind_titles[static_cast<std::size_t>(kind)], ", ",
                             count + most_listed_of_a_kind, " in all"));
    }
    return all;
}

}  // namespace uhfsim
