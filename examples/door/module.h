#pragma once

#include <Arduino.h>

void start_round(Stream& port);
// In lower-case hex. It is empty once the round has ended.
String next_epc(Stream& port);
