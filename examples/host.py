#!/usr/bin/python3
"""A small host for a vi83 reader: if exactly one Gen2 tag is in the field, it marks its User bank.

It is correct as it stands. --bug switches on one of the mistakes that hosts commonly make, to show
that the scenario of the same name in scenarios/faults catches it.
"""

import argparse
import sys
import time

import serial

BUGS = ["split-reply", "record-with-reply", "error-as-count", "several-tags", "no-dtr"]

REQUEST, SUCCESS, FAILURE = 0x40, 0xF0, 0xF4
LIST, WRITE = 0xEE, 0xEB
EPC_BANK, USER_BANK = 1, 3
RECORD_HEAD, RECORD_SIZE = 0x02, 13
MARK = bytes.fromhex("CAFE")
NO_PASSWORD = bytes(4)


class ProtocolError(Exception):
    """What came is not the reply."""


class Refused(Exception):
    """The reader answered with an error code."""


class Reader:
    def __init__(self, port: str, bug: str | None) -> None:
        self.bug = bug
        self.port = serial.serial_for_url(port, baudrate=9600, timeout=5)
        try:
            self.port.dtr = True  # Some adapters draw their power from it.
        except OSError:
            if bug == "no-dtr":
                raise

    def read(self, size: int) -> bytes:
        if self.bug == "split-reply":
            time.sleep(0.02)
            size = min(size, self.port.in_waiting)
        return bytes(self.port.read(size))

    def read_frame(self) -> bytes:
        head = bytes(self.port.read(1))
        while head == bytes([RECORD_HEAD]) and self.bug != "record-with-reply":
            self.read(RECORD_SIZE - 1)
            head = bytes(self.port.read(1))
        length = self.read(1)
        if not length or head[0] not in (SUCCESS, FAILURE):
            raise ProtocolError(f"no reply starts with {(head + length).hex(' ') or 'nothing'}")
        frame = head + length + self.read(length[0])
        if len(frame) != 2 + length[0] or sum(frame) % 256 != 0:
            raise ProtocolError(f"the reply is damaged: {frame.hex(' ')}")
        return frame

    def ask(self, command: int, data: bytes) -> bytes:
        request = bytes([REQUEST, len(data) + 2, command]) + data
        self.port.write(request + bytes([-sum(request) % 256]))
        reply = self.read_frame()
        if reply[0] == FAILURE and self.bug != "error-as-count":
            raise Refused(f"command {command:02X} failed with error {reply[3]:02X}")
        return reply[3:-1]


def mark_the_tag(reader: Reader) -> str:
    listing = reader.ask(LIST, bytes([EPC_BANK, 0, 0, 0]))
    count, entries = listing[0], listing[1:]
    if count != 1 and reader.bug != "several-tags":
        return f"{count} tags are in the field, so none was marked"
    words = entries[0] if entries else 0
    epc = entries[1 : 1 + 2 * words]
    reader.ask(WRITE, bytes([words]) + epc + bytes([USER_BANK, 0, 1]) + MARK + NO_PASSWORD)
    return f"marked {epc.hex().upper()}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("port", help="a serial port, or socket://HOST:PORT")
    parser.add_argument("--bug", choices=BUGS)
    arguments = parser.parse_args()
    try:
        print(mark_the_tag(Reader(arguments.port, arguments.bug)))
    except Refused as refusal:
        print(f"no tag was marked: {refusal}")
    except (ProtocolError, OSError) as error:
        print(f"host: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
