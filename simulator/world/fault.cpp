#include "simulator/world/fault.hpp"

#include <utility>

#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

bool matches(const Fault& fault, ReaderIndex reader, const Request* request, ByteView id) {
    if (fault.reader.value_or(reader) != reader || fault.on_records != (request == nullptr)) {
        return false;
    }
    if (!fault.match.empty() &&
        std::ranges::search(request != nullptr ? request->frame.bytes : id, fault.match).empty()) {
        return false;
    }
    if (request == nullptr) {
        return true;
    }
    const bool is_write =
        request->command != nullptr && request->command->target == Target::tag_write;
    return (!fault.command || fault.command->is(request->frame.opcode(), request->name())) &&
           (is_write || !fault.effects.tear);
}

}  // namespace

std::string Effects::names() const {
    const std::array<std::pair<bool, std::string_view>, 14> all{{
        {drop == Drop::request, "drop request"},
        {drop == Drop::reply, "drop reply"},
        {error.has_value(), "error"},
        {tear.has_value(), "tear"},
        {reply.has_value(), "reply"},
        {mutate, "mutate"},
        {corrupt.has_value(), "corrupt"},
        {truncate.has_value(), "truncate"},
        {!prepend.empty(), "prepend"},
        {!append.empty(), "append"},
        {duplicate, "duplicate"},
        {split.has_value(), "split"},
        {delay.has_value(), "delay"},
        {disconnect, "disconnect"},
    }};
    std::string text;
    for (const auto& [is_set, name] : all) {
        if (is_set) {
            text += concat(text.empty() ? "" : ", ", name);
        }
    }
    return text;
}

bool Effects::shapes_bytes() const {
    return error || reply || mutate || corrupt || truncate || !prepend.empty() || !append.empty() ||
           duplicate || split;
}

void FaultPlan::start(std::vector<Fault> faults, std::uint64_t seed) {
    faults_ = std::move(faults);
    luck_ = Random(seed);
}

std::vector<Fault> FaultPlan::live() const {
    std::vector<Fault> live = faults_;
    std::erase_if(live, [](const Fault& fault) { return fault.is_spent(); });
    return live;
}

void FaultPlan::add(const Fault& fault) {
    const bool is_crowded = faults_.size() >= 2 * limits::faults;
    std::erase_if(faults_, [&](const Fault& old) {
        return old.is_spent() && (old.name.empty() || old.name == fault.name || is_crowded);
    });
    faults_.push_back(fault);
}

void FaultPlan::remove(const std::string& name) {
    std::erase_if(faults_, [&](const Fault& fault) { return fault.name == name; });
}

void FaultPlan::remove_live(std::size_t position) {
    const auto fault = std::ranges::find_if(
        faults_, [&](const Fault& some) { return !some.is_spent() && --position == 0; });
    if (fault != faults_.end()) {
        faults_.erase(fault);
    }
}

std::span<const Fault* const> FaultPlan::fire(ReaderIndex reader, const Request* request,
                                              ByteView id) {
    fired_.clear();
    for (Fault& fault : faults_) {
        if (fault.is_spent() || !matches(fault, reader, request, id)) {
            continue;
        }
        if (fault.skip > 0) {
            --fault.skip;
        } else if (luck_.chance(fault.probability)) {
            if (fault.times) {
                --*fault.times;
            }
            fired_.push_back(&fault);
        }
    }
    return fired_;
}

}  // namespace uhfsim
