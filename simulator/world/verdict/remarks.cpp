#include "simulator/world/verdict/remarks.hpp"

#include "protocol/text.hpp"

namespace uhfsim {
namespace {

constexpr std::ptrdiff_t most_listed_of_a_kind = 4;

struct KindOfRemark {
    Level level;
    std::string_view title;
};

// In the order of Remarks::Kind.
constexpr std::array<KindOfRemark, 12> kinds_of_remark{{
    {Level::warning, "a command that no reader has"},
    {Level::warning, "a number that is read as hex"},
    {Level::warning, "a fault that never fired"},
    {Level::warning, "output that a host never got"},
    {Level::warning, "a trouble that no host met"},
    {Level::warning, "a fault or an expectation with no rows"},
    {Level::note, "a trouble that a host may not have met"},
    {Level::note, "a reader's key that cannot act"},
    {Level::note, "a tag's key that cannot act"},
    {Level::note, "a doubt about a host and its link"},
    {Level::note, "a run that had little to test"},
    {Level::note, "an entry that skips rows"},
}};

const KindOfRemark& about(Remarks::Kind kind) {
    return kinds_of_remark[static_cast<std::size_t>(kind)];
}

std::string start_of_line(Remarks::Kind kind, std::string_view place) {
    return concat(place.empty() ? "uhfsim" : place,
                  about(kind).level == Level::warning ? ": warning: " : ": note: ");
}

}  // namespace

void Remarks::add(Kind kind, std::string_view place, std::string_view text) {
    add_line({kind, concat(start_of_line(kind, place), text)});
}

void Remarks::add(const Remarks& others) {
    for (const Line& line : others.listed_) {
        add_line(line);
    }
    for (const auto& [kind, count] : others.unlisted_) {
        unlisted_[kind] += count;
    }
}

void Remarks::add_line(Line line) {
    if (std::ranges::find(listed_, line.text, &Line::text) != listed_.end()) {
        return;
    }
    if (std::ranges::count(listed_, line.kind, &Line::kind) == most_listed_of_a_kind) {
        ++unlisted_[line.kind];
        return;
    }
    listed_.push_back(std::move(line));
}

std::vector<std::string> Remarks::lines(Level level) const {
    std::vector<std::string> all;
    for (const Line& line : listed_) {
        if (about(line.kind).level == level) {
            all.push_back(line.text);
        }
    }
    for (const auto& [kind, count] : unlisted_) {
        if (about(kind).level == level) {
            all.push_back(concat(start_of_line(kind, ""), "and ", count, " more of ",
                                 about(kind).title, ", ", count + most_listed_of_a_kind,
                                 " in all"));
        }
    }
    return all;
}

std::vector<std::string> Remarks::lines() const {
    std::vector<std::string> all = lines(Level::warning);
    std::ranges::move(lines(Level::note), std::back_inserter(all));
    return all;
}

}  // namespace uhfsim
