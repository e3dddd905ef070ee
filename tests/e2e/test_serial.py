"""`--serial`, with a pty pair in the place of a null-modem cable."""

import os
import termios
import tty

import pytest

from support.program import (
    RECORD,
    STREAMING,
    VERSION_REPLY,
    VERSION_REQUEST,
    Host,
    eventually,
    uhfsim,
)

SET_115200 = "A0 04 A9 00 04 AF"
RATE_IS_SET = "E4 04 A9 00 00 6F"


class Cable:
    def __init__(self, device):
        self.device = device
        self.plug_in()

    def plug_in(self):
        master, self.slave = os.openpty()
        tty.setraw(self.slave)
        self.host = Host.on(master)
        self.device.symlink_to(os.ttyname(self.slave))

    def unplug(self):
        self.device.unlink()
        os.close(self.slave)
        os.close(self.host.descriptor)

    def rate(self):
        return termios.tcgetattr(self.slave)[tty.OSPEED]


@pytest.fixture
def cable(tmp_path):
    cable = Cable(tmp_path / "ttyUSB0")
    yield cable
    cable.unplug()


def test_it_answers_at_the_readers_rate_with_8n1(serve, cable):
    settings = termios.tcgetattr(cable.slave)
    settings[tty.CFLAG] |= termios.CSTOPB | termios.CRTSCTS
    termios.tcsetattr(cable.slave, termios.TCSANOW, settings)
    server = serve("readers: [{baud: 38400}]", "--serial", cable.device)
    assert server.reader == {"name": "reader", "serial": str(cable.device)}
    cable.host.exchange()
    assert cable.rate() == termios.B38400
    assert not termios.tcgetattr(cable.slave)[tty.CFLAG] & (termios.CSTOPB | termios.CRTSCTS)


def test_records_go_out_though_the_host_has_not_spoken(serve, cable):
    serve(STREAMING, "--serial", cable.device).advance("100ms")
    cable.host.expect(RECORD)


def test_a_new_rate_waits_for_the_reply_that_tells_of_it(serve, cable):
    server = serve("{clock: {mode: manual}, faults: [{delay: 1s}]}", "--serial", cable.device)
    cable.host.send(SET_115200)
    server.wait_for("reply")
    assert cable.rate() == termios.B9600
    server.advance("1s")
    cable.host.expect(RATE_IS_SET)
    eventually(lambda: cable.rate() == termios.B115200)


def test_a_device_that_goes_is_opened_again_at_the_present_rate(serve, cable):
    server = serve("", "--serial", cable.device)
    cable.host.exchange(SET_115200, RATE_IS_SET)
    cable.unplug()
    server.wait_for("link", name="lost")
    cable.plug_in()
    server.wait_for("link", name="back")
    cable.host.exchange()
    assert cable.rate() == termios.B115200


def test_a_disconnect_loses_what_is_sent_meanwhile(serve, cable):
    server = serve("clock: {mode: manual}", "--serial", cable.device)
    server.disconnect("1s")
    cable.host.send("A0 03 B2 00 AB")
    assert server.wait_for("noise")["why"] == "the link had been disconnected"
    server.advance("1s")
    cable.host.exchange()


def test_readers_that_name_one_device_share_it_and_a_saved_state_keeps_it(serve, cable):
    links = f"links: {{serial: {cable.device}}}"
    readers = f"{{name: a, dialect: a0, {links}}}, {{name: b, dialect: vi83, {links}}}"
    server = serve(f"readers: [{readers}]")
    cable.host.exchange()
    cable.host.send("40 02 02 BC")
    assert server.wait_for("reply", reader="b")["name"] == "version"
    assert server.state(defaults=False)["readers"][1]["links"] == {"serial": str(cable.device)}


@pytest.mark.parametrize("device", ["/dev/null", "/dev/ttyNONE"])
def test_what_is_no_serial_port_is_refused_by_name(device):
    result = uhfsim("serve", "--serial", device)
    assert result.returncode == 1
    assert f"cannot open {device} as a serial port" in result.stderr


def test_long_and_queued_output_arrives_whole(serve, cable):
    server = serve(STREAMING, "--serial", cable.device)
    cable.host.exchange(VERSION_REQUEST * 500, VERSION_REPLY * 500)
    server.advance("1000s")
    cable.host.expect(RECORD * 10_000)
