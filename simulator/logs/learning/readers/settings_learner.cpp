#include "simulator/logs/learning/readers/settings_learner.hpp"

namespace uhfsim {

std::vector<std::string_view> SettingsLearner::guesses() const {
    std::vector<std::string_view> names;
    for (const auto& [parameter, stored] : assumed_) {
        const ByteView block(stored - parameter->address, parameter->address + parameter->size());
        if (parameter->stored(block) != parameter->initial &&
            (has_host_written_ || !is_shown(*stored))) {
            names.push_back(parameter->name);
        }
    }
    return names;
}

void SettingsLearner::learn(std::span<Byte> stored, ByteView shown, ByteView ours) {
    for (std::size_t index = 0; index < std::min(stored.size(), shown.size()); ++index) {
        const bool is_hosts =
            has_host_written_ && index < ours.size() && ours[index] == shown[index];
        if (shown_.insert(&stored[index]).second && !is_hosts) {
            stored[index] = shown[index];
        }
    }
}

void SettingsLearner::note_write(const ObservedReply& observed) {
    const std::string_view name = observed.request.name();
    const bool stores =
        name.starts_with("write_") || (name.starts_with("set_") && name != "set_automatic");
    has_host_written_ =
        has_host_written_ || (observed.has_succeeded && stores && !uses_radio(observed.request));
}

void SettingsLearner::assume(const Parameter& parameter, std::span<Byte> block, unsigned value) {
    const std::pair entry{&parameter, static_cast<const Byte*>(&block[parameter.address])};
    if (is_shown(*entry.second)) {
        return;
    }
    parameter.store(block, value);
    if (std::ranges::find(assumed_, entry) == assumed_.end()) {
        assumed_.push_back(entry);
    }
}

void SettingsLearner::assume_bits(const Parameter& parameter, std::span<Byte> block,
                                  unsigned bits) {
    const bool is_first = std::ranges::find(assumed_, &parameter, [](const auto& entry) {
                              return entry.first;
                          }) == assumed_.end();
    assume(parameter, block, is_first ? bits : bits | parameter.stored(block));
}

void SettingsLearner::assume_duration(const Parameter& parameter, std::span<Byte> block,
                                      Micros duration) {
    const auto steps = (duration + (parameter.unit / 2)) / parameter.unit;
    assume(parameter, block,
           static_cast<unsigned>(std::clamp<Micros::rep>(steps, parameter.min, parameter.max)));
}

Micros SettingsLearner::assume_pace(const RecordGaps& gaps, const Parameter& interval,
                                    std::span<const Micros> times, const Parameter& repeat_time,
                                    std::span<Byte> block) {
    if (const auto steps = (gaps.usual_gap + (repeat_time.unit / 10)) / repeat_time.unit;
        steps > 0) {
        assume(repeat_time, block, low_byte(std::min<Micros::rep>(steps, repeat_time.max)));
    } else if (gaps.usual_gap > Micros::zero()) {
        assume(interval, block, low_byte(nearest_interval(times, gaps.usual_gap)));
    }
    return std::max(repeat_time.duration(block), times[interval.value(block)]);
}

LabelledField field_of(const Explanation& record, std::string_view name) {
    const auto field = std::ranges::find(record.fields, name, &LabelledField::name);
    return field != record.fields.end() ? *field : LabelledField();
}

std::optional<RecordedTag> only_tag_in(const Explanation& record) {
    const std::vector<ShownTag> tags = tags_in(record);
    if (tags.empty()) {
        return std::nullopt;
    }
    return RecordedTag{.tag = tags.front(), .signal = {.rssi = tags.front().rssi.value_or(0)}};
}

std::size_t nearest_interval(std::span<const Micros> times, Micros gap) {
    const auto distance = [&](Micros time) { return std::chrono::abs(time - gap); };
    return std::ranges::min_element(times, {}, distance) - times.begin();
}

}  // namespace uhfsim
