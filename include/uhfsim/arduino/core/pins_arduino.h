#pragma once

#include <stdint.h>

// The pins of an Uno or a Nano. A sketch may use any other number too.
#define LED_BUILTIN 13

// NOLINTBEGIN(readability-identifier-naming): sketches know these by their names.
static const uint8_t A0 = 14;
static const uint8_t A1 = 15;
static const uint8_t A2 = 16;
static const uint8_t A3 = 17;
static const uint8_t A4 = 18;
static const uint8_t A5 = 19;
static const uint8_t A6 = 20;
static const uint8_t A7 = 21;
// NOLINTEND(readability-identifier-naming)
