#pragma once

#include "protocol/request.hpp"
#include "simulator/logs/learning/tags/known_memory.hpp"

namespace uhfsim {

// What a successful read has shown, and where that lies.
std::optional<MemoryRange> range_read(const Request& request, ByteView reply);

bool is_possible_id(TagType type, ByteView id);

// For a tag that this request has listed, and that so holds its mask.
void suppose_mask(const Request& request, KnownMemory& memory);

}  // namespace uhfsim
