#include "simulator/firmware/vi83/handlers.hpp"

namespace uhfsim::vi83 {
namespace {

// Builds the reply `count length entries`, whose entries all have one length.
class Page {
public:
    Page(DeviceCall& call, std::size_t wanted) : call_(call), wanted_(wanted) {
        call.data.push(0);
        call.data.push(0);
    }

    // False once the reply has ended, before this entry.
    bool add(ByteView entry) {
        Byte& count = call_.data[0];
        Byte& length = call_.data[1];
        if (count == wanted_ || (count != 0 && entry.size() != length) ||
            !call_.has_room_for(entry.size())) {
            return false;
        }
        ++count;
        length = low_byte(entry.size());
        call_.data.append(entry);
        return true;
    }

private:
    DeviceCall& call_;
    std::size_t wanted_;
};

TagId nth_id(FieldValue ids, FieldValue length, std::size_t index) {
    return TagId(ids.bytes.subspan(index * length.number(), length.number()));
}

bool lies_between(const Timestamp& time, FieldValue from, FieldValue until) {
    return !std::ranges::lexicographical_compare(time, from.bytes) &&
           !std::ranges::lexicographical_compare(until.bytes, time);
}

}  // namespace

Outcome whitelist_add(DeviceCall& call) {
    const auto [count, length, ids] = call.fields<3>();
    Whitelist& whitelist = call.device.config.whitelist;
    const std::size_t old_size = whitelist.ids().size();
    for (std::size_t index = 0; index < count.number(); ++index) {
        if (!whitelist.add(nth_id(ids, length, index))) {
            whitelist.shrink_to(old_size);
            return Failure(Cause::storage_full, "the whitelist holds at most ", Whitelist::capacity,
                           " IDs");
        }
    }
    return success;
}

Outcome whitelist_remove(DeviceCall& call) {
    const auto [count, length, ids] = call.fields<3>();
    Whitelist& whitelist = call.device.config.whitelist;
    if (count.number() == 0) {
        whitelist.shrink_to(0);
    }
    for (std::size_t index = 0; index < count.number(); ++index) {
        whitelist.remove(nth_id(ids, length, index));
    }
    return success;
}

Outcome whitelist_get(DeviceCall& call) {
    const auto [first, wanted] = call.fields<2>();
    const std::vector<TagId>& ids = call.device.config.whitelist.ids();
    Page page(call, wanted.number());
    std::size_t index = first.number();
    while (index < ids.size() && page.add(ids[index])) {
        ++index;
    }
    return success;
}

Outcome records_get(DeviceCall& call) {
    const auto [from, until, first, wanted] = call.fields<4>();
    Page page(call, wanted.number());
    std::size_t index = 0;
    for (const StoredRecord& record : call.device.config.records) {
        ++call.context.air.effort;
        if (!lies_between(record.time, from, until) || index++ < first.number()) {
            continue;
        }
        FrameBuffer entry(record.time);
        entry.push(record.antenna);
        entry.append(record.id);
        if (!page.add(entry)) {
            break;
        }
    }
    return success;
}

Outcome records_clear(DeviceCall& call) {
    call.device.config.records.clear();
    return success;
}

}  // namespace uhfsim::vi83
