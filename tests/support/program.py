"""Drives the built program, which $UHFSIM names, as a user would."""

import json
import os
import re
import select
import socket
import subprocess
import time
import urllib.request
from pathlib import Path

from uhfsim import Control

ROOT = Path(__file__).resolve().parents[2]
UHFSIM = os.environ.get("UHFSIM", str(ROOT / "build" / "uhfsim"))
DIALECTS = sorted(path.parent.name for path in ROOT.glob("protocol/*/dialect.cpp"))
IS_SANITIZED = "UHFSIM_SANITIZED" in os.environ
# Only a failing test waits this long.
PATIENCE = 60

VERSION_REQUEST = "A0 03 6A 00 F3"
VERSION_REPLY = "E0 05 6A 00 05 56 56"
STREAMING = """
clock: {mode: manual}
readers: [{a0: {record: variable, settings: {mode: timed}}}]
tags: [{epc: BEEF}]
"""
RECORD = "00 00 02 BE EF 01 50 FF"


def uhfsim(*arguments, **options):
    options = {"capture_output": True, "text": True, "timeout": PATIENCE, **options}
    return subprocess.run([UHFSIM, *map(str, arguments)], **options)


def blocks(page, language):
    """The code blocks of a Markdown page."""
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


def eventually(condition):
    """For what gives no event to wait on."""
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.005)
    return result


def action_names():
    """As the program lists them."""
    refusal = uhfsim("check", "/dev/stdin", input="timeline: [{time: 1s}]").stderr
    return set(re.split(", | or ", refusal.split("wanted an action: ")[1].strip()))


class Host:
    """One open link, with nothing set up."""

    def __init__(self, link, address):
        if link == "pty":
            self.descriptor = os.open(address, os.O_RDWR | os.O_NOCTTY)
            return
        host, port = address.rsplit(":", 1)
        with socket.socket(type=socket.SOCK_STREAM if link == "tcp" else socket.SOCK_DGRAM) as s:
            s.connect((host, int(port)))
            self.descriptor = s.detach()

    @classmethod
    def on(cls, descriptor):
        host = cls.__new__(cls)
        host.descriptor = descriptor
        return host

    def __enter__(self):
        return self

    def __exit__(self, *_):
        os.close(self.descriptor)

    def send(self, request):
        data = memoryview(bytes.fromhex(request))
        while data:
            data = data[os.write(self.descriptor, data) :]

    def read(self):
        """One read; nothing if the link has ended."""
        waiting = select.poll()
        waiting.register(self.descriptor, select.POLLIN)
        assert waiting.poll(PATIENCE * 1000), "nothing came"
        try:
            return os.read(self.descriptor, 65536)
        except OSError:
            return b""

    def expect(self, reply):
        wanted, got = bytes.fromhex(reply), bytearray()
        while len(got) < len(wanted) and (piece := self.read()):
            got += piece
        is_same = got == wanted
        assert is_same, f"got {len(got)} bytes of {len(wanted)}: {got[:64].hex(' ')}"

    def exchange(self, request=VERSION_REQUEST, reply=VERSION_REPLY):
        self.send(request)
        self.expect(reply)


class Server(Control):
    def __init__(self, scenario, options, program=UHFSIM, **popen_options):
        command = [program, "serve", str(scenario), "--json", *map(str, options)]
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, **popen_options)
        self.ready = json.loads(self.process.stdout.readline())
        self.reader = self.ready["readers"][0]
        super().__init__(self.ready.get("control"))

    def connect(self, link="tcp", reader=0):
        return Host(link, self.ready["readers"][reader][link])

    def call(self, route, body=None, headers=None):
        """For what the client would not send, or would not pass on."""
        data = None if body is None else json.dumps(body).encode()
        headers = {"Content-Type": "application/json", **(headers or {})}
        request = urllib.request.Request(self.ready["control"] + route, data, headers)
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with opener.open(request, timeout=PATIENCE) as response:
            return response.read()

    def wait_for(self, kind, **fields):
        return super().wait_for(kind, timeout=PATIENCE, **fields)

    def await_clients(self, count):
        def clients():
            return sum(link["clients"] for link in self.status()["readers"][0]["links"])

        eventually(lambda: clients() == count)

    def status_line(self, name):
        """A number from /proc/PID/status."""
        lines = Path(f"/proc/{self.process.pid}/status").read_text().splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith(name + ":"))

    def descriptors(self):
        return len(os.listdir(f"/proc/{self.process.pid}/fd"))

    def stop(self):
        self.process.terminate()
        try:
            return self.process.wait(PATIENCE)
        finally:
            self.process.kill()
