import fcntl
import os
import shutil
import signal
import subprocess
import tempfile
import termios
from pathlib import Path

import pytest
import serial

from support.program import (
    PATIENCE,
    RECORD,
    STREAMING,
    UHFSIM,
    VERSION_REPLY,
    VERSION_REQUEST,
    Server,
    eventually,
    uhfsim,
)


def test_every_byte_value_passes_untouched(serve):
    server = serve("tags: [{epc: BEEF, user_words: 128, user: %s}]" % bytes(range(256)).hex())
    with server.connect("pty") as host:
        for start in (0, 64):
            request = bytes([0xA0, 6, 0x80, 0, 3, start, 64])
            reply = bytes([0xE0, 134, 0x80, 0, 3, start, 64, *range(2 * start, 2 * start + 128)])
            host.exchange(*(f"{frame.hex()}{-sum(frame) % 256:02x}" for frame in (request, reply)))


def test_the_next_client_gets_nothing_that_the_last_left_or_missed(serve):
    server = serve(STREAMING)
    with server.connect("pty") as host:
        host.send(VERSION_REQUEST + "A0 09 81")
        server.wait_for("reply")
        server.advance("1h")
    server.wait_for("link", name="disconnect")
    server.advance("1s")
    with server.connect("pty") as host:
        host.exchange("A0 03 B2 00 AB", "E4 04 B2 00 00 66")
        server.advance("100ms")
        host.expect(RECORD)


def test_what_a_client_sends_just_before_it_closes_is_run(serve):
    server = serve()
    server.process.send_signal(signal.SIGSTOP)
    with server.connect("pty") as host:
        host.send("A0 04 B1 00 01 AA")
    server.process.send_signal(signal.SIGCONT)
    server.wait_for("relay")
    server.await_clients(0)
    with server.connect("pty") as host:
        host.exchange()


def test_two_opens_are_one_client_until_both_have_closed(serve):
    server = serve()
    server.process.send_signal(signal.SIGSTOP)
    with server.connect("pty") as first:
        with server.connect("pty"):
            pass
        with server.connect("pty"), server.connect("pty"):
            pass
        server.process.send_signal(signal.SIGCONT)
        first.exchange()
    server.await_clients(0)


def test_it_counts_its_clients_afresh_when_it_has_missed_opens(serve):
    server = serve()
    server.process.send_signal(signal.SIGSTOP)
    for _ in range(int(Path("/proc/sys/fs/inotify/max_queued_events").read_text()) // 2):
        with server.connect("pty"):
            pass
    with server.connect("pty") as host:
        server.process.send_signal(signal.SIGCONT)
        host.exchange()
    server.await_clients(0)


def test_an_idle_pty_takes_no_processor_time(serve):
    server = serve("", "--pty", "--no-control")
    with server.connect("pty") as host:
        host.exchange()
    # A loop that spun, or polled, would never be found asleep twice with no wake between.
    wakes = []

    def has_settled():
        is_asleep = Path(f"/proc/{server.process.pid}/stat").read_text().split()[2] == "S"
        wakes.append(server.status_line("voluntary_ctxt_switches") if is_asleep else None)
        return len(wakes) >= 40 and set(wakes[-40:]) == {wakes[-1]} != {None}

    eventually(has_settled)


EXCLUSIVE_CLIENT = """
import fcntl, os, sys, termios
port = os.open(sys.argv[1], os.O_RDWR | os.O_NOCTTY)
settings = termios.tcgetattr(port)
assert not settings[3] & (termios.ECHO | termios.ICANON)
settings[3] |= termios.ECHO | termios.ICANON
termios.tcsetattr(port, termios.TCSANOW, settings)
fcntl.ioctl(port, termios.TIOCEXCL)
"""


def test_a_user_who_is_not_root_can_reopen_after_an_exclusive_client():
    user = {"user": 65534, "group": 65534} if os.geteuid() == 0 else {}
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o755)
        server = Server("/dev/null", ["--pty"], shutil.copy(UHFSIM, folder), cwd=folder, **user)
        try:
            seq = 0
            for _ in range(3):
                client = ["/usr/bin/python3", "-c", EXCLUSIVE_CLIENT, server.reader["pty"]]
                subprocess.run(client, check=True, cwd=folder, **user)
                seq = server.wait_for("link", since=seq, name="disconnect")["seq"]
        finally:
            assert server.stop() == 0


def test_an_exclusive_client_that_has_spoken_does_not_hold_up_a_quick_reopen(serve):
    get_exclusive_flag = 0x80045440
    with serve().connect("pty") as host:
        fcntl.ioctl(host.descriptor, termios.TIOCEXCL)
        host.exchange()
        assert fcntl.ioctl(host.descriptor, get_exclusive_flag, bytes(4)) == bytes(4)


def test_the_mode_also_holds_for_the_pty_that_follows_a_disconnect(serve, tmp_path):
    port = tmp_path / "port"
    server = serve("", "--pty-link", port, "--pty-mode", "0646")
    first = port.resolve()
    assert port.stat().st_mode & 0o777 == 0o646
    with server.connect("pty") as host:
        host.exchange()
        server.disconnect()
        assert host.read() == b""
    assert port.resolve() != first
    assert port.stat().st_mode & 0o777 == 0o646


def test_check_baud_follows_the_baud_command(serve):
    server = serve("readers: [{check_baud: true}]")
    with serial.Serial(server.reader["pty"], 9600, timeout=PATIENCE) as port:
        port.write(bytes.fromhex("A0 04 A9 00 04 AF"))
        assert port.read(6) == bytes.fromhex("E4 04 A9 00 00 6F")
        port.write(bytes.fromhex("A0 03 B2 00 AB"))
        why = server.wait_for("noise")["why"]
        assert why == "the client is at 9600 baud, but the reader is at 115200"
        port.baudrate = 115200
        port.write(bytes.fromhex(VERSION_REQUEST))
        assert port.read(7) == bytes.fromhex(VERSION_REPLY)


def test_after_a_disconnect_the_device_is_gone_and_the_symlink_works(serve, tmp_path):
    server = serve("faults: [{command: B2, disconnect: true}]", "--pty-link", tmp_path / "port")
    with server.connect("pty") as host:
        host.send("A0 03 B2 00 AB")
        assert host.read() == b""
    with server.connect("pty") as host:
        host.exchange()
        server.disconnect()
        assert host.read() == b""
    with server.connect("pty") as host:
        host.exchange()


def test_a_disconnect_needs_a_symlink(tmp_path):
    (tmp_path / "s.yaml").write_text("faults: [{disconnect: true}]")
    result = uhfsim("serve", tmp_path / "s.yaml", "--pty")
    assert result.returncode == 2
    assert "--pty-link" in result.stderr


def test_the_symlink_goes_on_exit_and_a_stale_one_is_replaced(serve, tmp_path):
    link = tmp_path / "port"
    killed = serve("", "--pty-link", link)
    killed.process.kill()
    killed.process.wait()
    assert link.is_symlink()
    server = serve("", "--pty-link", link)
    with server.connect("pty") as host:
        host.exchange()
    assert server.stop() == 0
    assert not link.is_symlink()


@pytest.mark.parametrize("kind", ["file", "foreign symlink", "live symlink"])
def test_nothing_else_is_replaced(serve, tmp_path, kind):
    link = tmp_path / "port"
    if kind == "file":
        link.write_text("precious")
    elif kind == "foreign symlink":
        link.symlink_to(tmp_path / "absent")
    else:
        serve("", "--pty-link", link)
    before = link.lstat()
    result = uhfsim("serve", "--pty-link", link)
    assert result.returncode == 1
    assert f"{link}: it already exists" in result.stderr
    assert (link.lstat().st_ino, link.lstat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)
