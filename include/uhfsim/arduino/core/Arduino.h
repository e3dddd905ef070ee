#pragma once

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <uhfsim/arduino/board.hpp>
#include <uhfsim/arduino/functions.hpp>

#include "pins_arduino.h"

// The names of Arduino's core, for a sketch that runs on a uhfsim::arduino::Board. Needs C++11.
// NOLINTBEGIN(readability-identifier-naming): sketches know these by their names.

using uhfsim::arduino::BIN;
using uhfsim::arduino::byte;
using uhfsim::arduino::DEC;
using uhfsim::arduino::delay;
using uhfsim::arduino::delayMicroseconds;
using uhfsim::arduino::HEX;
using uhfsim::arduino::micros;
using uhfsim::arduino::millis;
using uhfsim::arduino::OCT;
using uhfsim::arduino::Print;
using uhfsim::arduino::Stream;
using uhfsim::arduino::yield;
using uhfsim::wiring::HardwareSerial;
using uhfsim::wiring::SERIAL_8N1;
using uhfsim::wiring::String;
using namespace uhfsim::wiring::functions;

using boolean = bool;
using word = std::uint16_t;
using __FlashStringHelper = uhfsim::wiring::FlashText;

#define F(text) (reinterpret_cast<const __FlashStringHelper*>(text))
#define PROGMEM
#define PSTR(text) (text)
#define pgm_read_byte(address) (*reinterpret_cast<const std::uint8_t*>(address))

#define word(...) makeWord(__VA_ARGS__)
#define lowByte(value) (static_cast<std::uint8_t>((value) & 0xFF))
#define highByte(value) (static_cast<std::uint8_t>((value) >> 8))
#define bit(number) (1UL << (number))
#define bitRead(value, number) (((value) >> (number)) & 1)
#define bitSet(value, number) ((value) |= bit(number))
#define bitClear(value, number) ((value) &= ~bit(number))
#define bitWrite(value, number, level) ((level) ? bitSet(value, number) : bitClear(value, number))

void setup();
void loop();

// Each file has these of its own, ahead of its other globals. They all stand for the same ports.
static const bool uhfsim_has_sketch = uhfsim::wiring::Machine::allow_early_calls();
static uhfsim::wiring::MonitorSerial& Serial = uhfsim::wiring::monitor_serial();

// An Uno has only `Serial`, and its sketch may have a Serial1 of its own.
#ifndef NO_GLOBAL_SERIAL1
#define HAVE_HWSERIAL1
static HardwareSerial& Serial1 = uhfsim::wiring::hardware_serial<1>();
static HardwareSerial& Serial2 = uhfsim::wiring::hardware_serial<2>();
static HardwareSerial& Serial3 = uhfsim::wiring::hardware_serial<3>();
#endif

// NOLINTEND(readability-identifier-naming)
