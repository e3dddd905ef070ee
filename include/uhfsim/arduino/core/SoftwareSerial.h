#pragma once

#include "Arduino.h"

using uhfsim::wiring::SoftwareSerial;
