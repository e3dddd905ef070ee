#include "module.h"

const byte single_poll[] = {0xBB, 0x00, 0x22, 0x00, 0x00, 0x22, 0x7E};
const byte notice_type = 0x02;
// In a notice's data, the signal strength and the PC come before the EPC, and the CRC after it.
const int epc_offset = 3;
const int crc_size = 2;

void start_round(Stream& port) {
    while (port.available() > 0) {
        port.read();
    }
    port.write(single_poll, sizeof single_poll);
}

String next_epc(Stream& port) {
    byte start[5];  // The head, the type, the command and the length.
    byte rest[70];  // The data, the checksum and the end.
    if (port.readBytes(start, sizeof start) < sizeof start) {
        return "";
    }
    const size_t length = word(start[3], start[4]);
    if (length + 2 > sizeof rest || port.readBytes(rest, length + 2) < length + 2) {
        return "";
    }
    unsigned sum = 0;
    for (size_t index = 1; index < sizeof start + length; ++index) {
        sum += index < sizeof start ? start[index] : rest[index - sizeof start];
    }
    String epc;
    if (start[1] == notice_type && lowByte(sum) == rest[length]) {
        for (size_t index = epc_offset; index + crc_size < length; ++index) {
            epc += String(rest[index] >> 4, HEX) + String(rest[index] & 0x0F, HEX);
        }
    }
    return epc;
}
