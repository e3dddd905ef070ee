#pragma once

#include "protocol/uhf18/commands.hpp"
#include "simulator/firmware/failure.hpp"

namespace uhfsim::uhf18 {

Status status_for(const Failure& failure, const Request& request);
// What follows Status::tag_error.
TagError tag_error_for(const Failure& failure);

}  // namespace uhfsim::uhf18
