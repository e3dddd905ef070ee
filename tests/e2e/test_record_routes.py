"""Where a vf747 reader's records go, by its `output` and `follow_output`."""

import socket
import subprocess

import pytest

from support.program import PATIENCE, Host

LINE = b"00001, 01, 04, BEEF".ljust(164).hex() + "0D0A"
VERSION = ("40 02 02 BC", "F0 06 02 01 00 02 00 05")
SEND_TABLE = ("40 02 54 6A", "F0 02 54 BA")


def scenario(output, follows=True, port=5000):
    settings = f"{{work_mode: automatic, output: {output}, host_port: {port}}}"
    return f"""
        clock: {{mode: manual}}
        readers: [{{dialect: vf747, vf747: {{follow_output: {follows}, settings: {settings}}}}}]
        tags: [{{epc: BEEF}}]
        """


@pytest.fixture
def second_socket():
    with socket.socket(type=socket.SOCK_DGRAM) as own:
        own.bind(("127.0.0.1", 0))
        own.settimeout(PATIENCE)
        yield own


@pytest.mark.parametrize(
    "output, link, gets_records",
    [
        ("rs232", "pty", True),
        ("rs232", "tcp", True),
        ("rs232", "udp", False),
        ("network", "pty", False),
        ("network", "tcp", True),
        ("network", "udp", False),
    ],
)
@pytest.mark.parametrize("follows", [True, False])
def test_records_follow_the_output_or_get_a_note(serve, output, link, gets_records, follows):
    server = serve(scenario(output, follows), stderr=subprocess.DEVNULL)
    records = LINE if gets_records or not follows else ""
    with server.connect(link) as host:
        host.exchange(*VERSION)
        server.advance("30ms")
        host.expect(records)
        host.exchange(SEND_TABLE[0], SEND_TABLE[1] + records)
        host.exchange(*VERSION)
    advice = "--connect udp:127.0.0.1:5000" if follows else "follow_output: true"
    assert [advice in note for note in server.verdict()["notes"]] == [True] * (not gets_records)


def test_a_client_at_the_host_port_keeps_its_records_while_another_sends(serve, second_socket):
    server = serve(scenario("network", port=second_socket.getsockname()[1]))
    address, port = server.reader["udp"].split(":")
    second_socket.connect((address, int(port)))
    listener = Host.on(second_socket.fileno())
    listener.exchange(*VERSION)
    for _ in range(2):
        with server.connect("udp") as host:
            host.exchange(*VERSION)
            server.advance("30ms")
            listener.expect(LINE)
            host.exchange(*VERSION)
    assert server.verdict()["notes"] == []


def test_the_vendors_two_sockets_each_get_their_own(serve, second_socket):
    records_to = f"udp:127.0.0.1:{second_socket.getsockname()[1]}"
    server = serve(scenario("network"), "--udp", "0", "--connect", records_to)
    server.await_clients(1)
    with server.connect("udp") as host:
        host.exchange(*VERSION)
        server.advance("30ms")
        host.exchange(*SEND_TABLE)
        host.exchange(*VERSION)
    assert [second_socket.recv(999).hex() for _ in range(2)] == [LINE.lower()] * 2
    assert server.state(defaults=False)["readers"][0]["vf747"]["follow_output"]


def test_a_reader_with_no_link_for_its_records_says_so_before_a_host_has_come(serve):
    server = serve(scenario("network"), "--pty", stderr=subprocess.DEVNULL)
    server.advance("30ms")
    assert "`output: rs232`" in server.verdict()["notes"][0]
