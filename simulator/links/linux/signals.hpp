#pragma once

namespace uhfsim {

// Undoes `set_up_process` in a child, before it becomes another program.
void undo_process_setup();

}  // namespace uhfsim
