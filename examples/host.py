#!/usr/bin/python3
"""A small host for a vi83 reader: if exactly one Gen2 tag is in the field, it marks its User bank.

It is correct as it stands. --bug switches on one of the mistakes that hosts commonly make, to show
that the scenario of the same name in scenarios/faults catches it.
"""

import argparse
import faulthandler
import sys
import time

from reader_link import Link, ProtocolError

BUGS = ["split-reply", "record-with-reply", "error-as-count", "several-tags", "no-dtr"]
BUGS += ["short-timeout", "any-tag", "one-miss", "boot", "echo", "half-open"]

REQUEST, FAILURE, A0_REQUEST = 0x40, 0xF4, 0xA0
LIST, WRITE, A0_WRITE = 0xEE, 0xEB, 0xAB
NO_TAG = 0x02
EPC_BANK, USER_BANK = 1, 3
MARK = bytes([USER_BANK, 0, 1]) + bytes.fromhex("CAFE")  # The bank, address, words and data.
NO_PASSWORD = bytes(4)
LOOKS, SECONDS_BETWEEN_LOOKS = 50, 0.1
SECONDS_UNTIL_HUNG = 20  # Longer than `uhfsim sweep` waits, or that would see no hang.


class Refused(Exception):
    """The reader answered with an error code."""


def ask(link: Link, command: int, data: bytes) -> bytes:
    """Asks until a tag answers, as even one that lies still can be missed many times in a row."""
    for _ in range(1 if link.bug == "one-miss" else LOOKS):
        reply = link.exchange(REQUEST, command, data)
        has_failed = reply[0] == FAILURE and link.bug != "error-as-count"
        is_missed = reply[3] == NO_TAG if has_failed else command == LIST and reply[3] == 0
        if not is_missed:
            break
        time.sleep(SECONDS_BETWEEN_LOOKS)
    if has_failed:
        raise Refused(f"command {command:02X} failed with error {reply[3]:02X}")
    return reply[3:-1]


def mark_the_tag(link: Link) -> str:
    if link.bug == "any-tag":
        link.exchange(A0_REQUEST, A0_WRITE, bytes(1) + MARK)  # This write names no tag.
        return "marked the tag"
    listing = ask(link, LIST, bytes([EPC_BANK, 0, 0, 0]))
    count, entries = listing[0], listing[1:]
    if count != 1 and link.bug != "several-tags":
        return f"{count} tags are in the field, so none was marked"
    words = entries[0] if entries else 0
    epc = entries[1 : 1 + 2 * words]
    ask(link, WRITE, bytes([words]) + epc + MARK + NO_PASSWORD)
    return f"marked {epc.hex().upper()}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("port", help="a serial port, or socket://HOST:PORT")
    parser.add_argument("--bug", choices=BUGS)
    arguments = parser.parse_args()
    faulthandler.dump_traceback_later(SECONDS_UNTIL_HUNG, exit=True)
    try:
        print(mark_the_tag(Link(arguments.port, arguments.bug)))
    except Refused as refusal:
        print(f"no tag was marked: {refusal}")
    except (ProtocolError, OSError) as error:
        print(f"host: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
