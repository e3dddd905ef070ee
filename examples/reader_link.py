"""The example host's way to its reader: frames over a serial port or a socket."""

import time

import serial

RECORD_HEAD, RECORD_SIZE = 0x02, 13
FRAME_HEADS = (0x40, 0xF0, 0xF4, 0xA0, 0xE0, 0xE4)
ATTEMPTS = 5
SECONDS_FOR_A_LATE_REPLY = 0.5


class ProtocolError(Exception):
    """What came is not the reply."""


class Link:
    def __init__(self, address: str, bug: str | None) -> None:
        self.bug = bug
        timeout = {"short-timeout": 0.1, "half-open": None}.get(bug or "", 1.0)
        self.port = serial.serial_for_url(address, baudrate=9600, timeout=timeout)
        try:
            self.port.dtr = True  # Some adapters draw their power from it.
        except OSError:
            if bug == "no-dtr":
                raise

    def read(self, size: int) -> bytes:
        if self.bug == "split-reply":
            size = min(size, self.port.in_waiting)
        return bytes(self.port.read(size))

    def read_frame(self) -> bytes:
        """Empty if nothing comes in time."""
        head = bytes(self.port.read(1))
        while head == bytes([RECORD_HEAD]) and self.bug != "record-with-reply":
            self.read(RECORD_SIZE - 1)
            head = bytes(self.port.read(1))
        if not head:
            return b""
        length = self.read(1)
        if not length or head[0] not in FRAME_HEADS:
            raise ProtocolError(f"no reply starts with {(head + length).hex(' ')}")
        frame = head + length + self.read(length[0])
        if len(frame) != 2 + length[0] or sum(frame) % 256 != 0:
            raise ProtocolError(f"the reply is damaged: {frame.hex(' ')}")
        return frame

    def exchange(self, head: int, command: int, data: bytes) -> bytes:
        request = bytes([head, len(data) + 2, command]) + data
        request += bytes([-sum(request) % 256])
        for _ in range(1 if self.bug == "boot" else ATTEMPTS):
            self.port.write(request)
            reply = self.read_frame()
            if reply == request and self.bug != "echo":
                reply = self.read_frame()
            if reply:
                return reply
            # The connection may be dead, and a late reply must not pass for the next one.
            time.sleep(SECONDS_FOR_A_LATE_REPLY)
            self.port.close()
            self.port.open()
        raise ProtocolError(f"command {command:02X} got no reply")
