#include "simulator/world/tag_spec.hpp"

#include <charconv>

#include "protocol/text.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t most_tags_to_list = 20'000;
constexpr std::size_t most_placements_to_list = 500'000;

TagSpec run_starting_with(const Tag& tag) {
    TagSpec run{tag, 1};
    run.tag.name = tag.group();
    const std::string_view number = std::string_view(tag.name).substr(run.tag.name.size() + 1);
    std::from_chars(number.data(), number.data() + number.size(), run.first_number);
    const auto serial = tag.type() == TagType::gen2 ? tag.gen2().serial() : std::nullopt;
    if (serial && serial->number <= max_serial) {
        run.default_tid = true;
        run.serial = serial;
    }
    return run;
}

bool extend(TagSpec& run, const Tag& tag) {
    if (!run.count || run.make(*run.count) != tag) {
        return false;
    }
    ++*run.count;
    if (!run.explain_overflow().empty()) {
        --*run.count;
        return false;
    }
    return true;
}

}  // namespace

std::string TagSpec::name_of(std::size_t index) const {
    return count ? concat(tag.name, "-", first_number + index) : tag.name;
}

Tag TagSpec::make(std::size_t index) const {
    Tag made = tag;
    if (count) {
        made.name = name_of(index);
        made.is_copy = true;
        if (written_epc.empty()) {
            std::visit([&](auto& memory) { memory.count_up(index); }, made.memory);
        } else {
            std::get<Gen2Tag>(made.memory).renumber(parse_written_id(written_epc, index).bytes);
        }
    }
    if (serial) {
        const auto number = static_cast<std::uint32_t>(serial->number + index);
        std::get<Gen2Tag>(made.memory).set_serial({number, serial->is_only_at_end});
    }
    return made;
}

std::string TagSpec::explain_overflow() const {
    return IdSeries{copy_of(tag.id()), written_epc}.at(size() - 1).problem;
}

void TagMint::reserve(const TagSpec& spec) {
    if (spec.serial) {
        next_serial_ =
            std::max(next_serial_, static_cast<std::uint32_t>(spec.serial->number + spec.size()));
    } else if (spec.tag.type() == TagType::gen2 && !spec.default_tid) {
        if (const auto serial = spec.tag.gen2().serial()) {
            taken_.insert(serial->number);
        }
    }
}

void TagMint::add(const TagSpec& spec, TagField& field) {
    for (std::size_t index = 0; index < spec.size(); ++index) {
        Tag tag = spec.make(index);
        if (spec.default_tid && !spec.serial) {
            std::get<Gen2Tag>(tag.memory).set_serial({take_serial()});
        }
        field.add(std::move(tag));
    }
}

std::uint32_t TagMint::take_serial() {
    while (taken_.contains(next_serial_)) {
        ++next_serial_;
    }
    return next_serial_++;
}

std::vector<TagSpec> describe_tags(const TagField& field) {
    const bool uses_runs =
        field.size() > most_tags_to_list || field.placements() > most_placements_to_list;
    std::vector<TagSpec> specs;
    field.for_each([&](const Tag& tag) {
        if (!uses_runs || !tag.is_copy) {
            specs.push_back({tag});
        } else if (specs.empty() || !extend(specs.back(), tag)) {
            specs.push_back(run_starting_with(tag));
        }
    });
    return specs;
}

}  // namespace uhfsim
