#include "tagmodel/tag.hpp"

#include <cmath>

#include "protocol/text.hpp"

namespace uhfsim {

std::string_view group_of_copy(std::string_view name) {
    return name.substr(0, name.rfind('-'));
}

Places join_places(std::span<const Places> lists) {
    Places places;
    for (const Places& list : lists) {
        places.insert(places.end(), list.begin(), list.end());
    }
    std::ranges::sort(places);
    places.erase(std::unique(places.begin(), places.end()), places.end());
    return places;
}

// Runs of misses end at the rate 1 / miss_run, and start as often as keeps the share of hits.
double Signal::chance_after(LastTry last) const {
    if (miss_run == 0.0 || last == LastTry::none) {
        return read_rate;
    }
    return last == LastTry::miss ? 1 / miss_run : 1 - ((1 - read_rate) / (read_rate * miss_run));
}

std::string Signal::conflict() const {
    constexpr double tolerance = 1e-9;
    if (miss_run == 0.0 || read_rate * miss_run + tolerance >= 1 - read_rate) {
        return {};
    }
    if (read_rate == 0.0) {
        return "a tag whose read_rate is 0 is never read, so it can have no miss_run";
    }
    const auto tenths = static_cast<std::uint64_t>(
        std::min(std::ceil((10 * (1 - read_rate) / read_rate) - tolerance), 1e18));
    return concat("at this read_rate, miss_run must be at least ", tenths / 10, ".", tenths % 10,
                  ", as a hit ends each run");
}

TagType Tag::type() const {
    if (std::holds_alternative<Gen2Tag>(memory)) {
        return TagType::gen2;
    }
    return blocks().layout().size == iso6b_layout.size ? TagType::iso6b : TagType::iso6d;
}

bool Tag::alive() const {
    return type() != TagType::gen2 || !gen2().killed();
}

bool Tag::read_protected() const {
    return type() == TagType::gen2 && gen2().read_protected();
}

ByteView Tag::id() const {
    return type() == TagType::gen2 ? gen2().epc() : blocks().id();
}

ByteView Tag::id_space() const {
    return type() == TagType::gen2 ? gen2().epc_space() : blocks().id();
}

TagId Tag::disclose(ByteView bytes) const {
    TagId shown;
    disclose_to(shown, bytes, bytes.size());
    return shown;
}

ByteView Tag::user_data() const {
    return type() == TagType::gen2 ? gen2().bank(Bank::user) : blocks().user_data();
}

std::size_t Tag::memory_size() const {
    return type() == TagType::gen2 ? gen2().memory_size() : blocks().memory().size();
}

AntennaMask Tag::antennas_at(ReaderIndex reader) const {
    AntennaMask antennas = 0;
    auto place = std::ranges::lower_bound(places, reader, {}, &Place::reader);
    for (; place != places.end() && place->reader == reader; ++place) {
        antennas |= antenna_bit(place->antenna);
    }
    return antennas;
}

std::string_view Tag::group() const {
    return is_copy ? group_of_copy(name) : std::string_view();
}

}  // namespace uhfsim
