#!/usr/bin/python3
"""A host that only listens, as a gate's does: it prints each tag that an a0 reader reports, once.

It is correct as it stands, and never exits. --bug switches on a common mistake, which this finds:
uhfsim sweep scenarios/gate.yaml --stop-after 500ms -- examples/listener.py {pty} --bug NAME
"""

import argparse
import sys
from collections.abc import Iterator

import serial

BUGS = ["one-read", "no-checksum", "no-resync"]

RECORD_SIZE = 17
HEAD, TAIL = 0x00, 0xFF
ID = slice(2, 14)


def is_sound(record: bytes, bug: str | None) -> bool:
    has_right_sum = sum(record[:-1]) % 256 == 0 or bug == "no-checksum"
    return record[0] == HEAD and record[-1] == TAIL and has_right_sum


def records(port: serial.Serial, bug: str | None) -> Iterator[bytes]:
    unread = b""
    while True:
        if bug == "one-read":
            unread = b""
        unread += port.read(1)
        unread += port.read(port.in_waiting)
        while len(unread) >= RECORD_SIZE:
            record = unread[:RECORD_SIZE]
            if is_sound(record, bug):
                yield record
            # After a bad record, the next may start at any byte of it.
            is_used_up = is_sound(record, bug) or bug == "no-resync"
            unread = unread[RECORD_SIZE if is_used_up else 1 :]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("port", help="a serial port, or socket://HOST:PORT")
    parser.add_argument("--bug", choices=BUGS)
    arguments = parser.parse_args()
    seen = set()
    try:
        for record in records(serial.serial_for_url(arguments.port, 9600), arguments.bug):
            if record[ID] not in seen:
                seen.add(record[ID])
                print(record[ID].hex().upper(), flush=True)
    except OSError as error:
        print(f"listener: {error}", file=sys.stderr)
    return 1


if __name__ == "__main__":
    sys.exit(main())
