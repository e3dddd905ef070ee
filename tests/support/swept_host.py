"""A host for the tests of `sweep`, which writes a mark through an a0 reader.

It is right, but for the habits that its arguments after the first name.
"""

import os
import select
import socket
import subprocess
import sys
import time

LINK, *HABITS = sys.argv[1:]
IDENTIFY, WRITE = "A0038200DB", "A008AB00030001CAFEE1"


def open_link():
    if LINK.startswith(("tcp:", "udp:")):
        link = socket.socket(type=socket.SOCK_STREAM if "tcp" in LINK else socket.SOCK_DGRAM)
        link.connect(("127.0.0.1", int(LINK[4:])))
        return link.detach()
    return os.open(LINK, os.O_RDWR | os.O_NOCTTY)


def sound_frame_in(data):
    for start in range(len(data) - 1):
        frame = data[start : start + 2 + data[start + 1]]
        is_whole = len(frame) == 2 + data[start + 1] > 5 and frame[0] in (0xE0, 0xE4)
        if is_whole and (sum(frame) % 256 == 0 or "no-checksum" in HABITS):
            return frame
    return None


def exchange(link, request):
    for attempt in range(1 if "no-retry" in HABITS else 3):
        os.write(link, bytes.fromhex(request))
        data = b""
        while select.select([link], [], [], None if "no-timeout" in HABITS else 1)[0]:
            data += os.read(link, 999) or sys.exit("the link has closed")
            if frame := sound_frame_in(data):
                return frame
        if "logs" in HABITS:
            print(f"refused {data.hex()}" if data else "silence", attempt)
        if "complains" in HABITS:
            print("bad checksum" if data else "no reply")
    return None


def main():
    if "greets" in HABITS:
        print("opening", LINK)
    if "tells-time" in HABITS:
        print(time.time())
    link = open_link()
    polls = 0
    while "polls" in HABITS:
        polls += 1
        print("poll", polls, "tag", (exchange(link, IDENTIFY) or b"")[5:-1].hex())
    reply = exchange(link, IDENTIFY)
    if reply is None and "crashes" in HABITS:
        os.abort()
    if reply is None and "runs-wild" in HABITS:
        subprocess.Popen(["sleep", "1000"], start_new_session=True)
        os.execvp("yes", ["yes"])
    if reply is not None:
        print("tag", reply[5:-1].hex())
        if exchange(link, WRITE) or "claims" in HABITS:
            print("marked")


main()
