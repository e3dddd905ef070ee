"""Lines, networks and outages, over real links."""

import contextlib
import os
import resource
import socket
import termios
import tty

import pytest

from support.program import PATIENCE, RECORD, STREAMING, VERSION_REQUEST, Host, eventually, uhfsim

MANUAL = "clock: {mode: manual}\n"


def host_socket(kind=socket.SOCK_STREAM):
    """Bound, and so ours, but not listening yet."""
    own = socket.socket(type=kind)
    own.bind(("127.0.0.1", 0))
    own.settimeout(PATIENCE)
    return own


def accepted(listener):
    connection = listener.accept()[0]
    connection.setblocking(True)
    return Host.on(connection.detach())


@pytest.mark.parametrize("name", ["127.0.0.1", "localhost"])
def test_a_reader_dials_until_the_host_listens_and_again_when_it_hangs_up(serve, name):
    with host_socket() as listener:
        destination = f"tcp:{name}:{listener.getsockname()[1]}"
        server = serve("", "--connect", destination)
        assert server.reader == {"name": "reader", "connect": destination}
        server.wait_for("link", name="unreachable")
        listener.listen()
        for _ in range(2):
            with accepted(listener) as host:
                host.exchange()


def test_a_reader_that_dials_does_so_again_after_an_outage_and_beside_a_dead_connection(serve):
    with host_socket() as listener:
        listener.listen()
        server = serve(MANUAL, "--connect", f"tcp:127.0.0.1:{listener.getsockname()[1]}")
        with accepted(listener) as host:
            host.exchange()
            server.disconnect("1h")
            assert host.read() == b""
        server.advance("1h")
        with accepted(listener) as dead:
            dead.exchange()
            server.half_open()
            with accepted(listener) as host:
                host.exchange()


def test_a_reader_sends_to_a_udp_listener_unasked_and_answers_it(serve):
    with host_socket(socket.SOCK_DGRAM) as listener:
        server = serve(STREAMING, "--connect", f"udp:127.0.0.1:{listener.getsockname()[1]}")
        server.await_clients(1)
        server.disconnect("150ms")
        server.await_clients(1)
        server.advance("200ms")
        record, reader = listener.recvfrom(999)
        assert record == bytes.fromhex(RECORD)
        listener.sendto(bytes.fromhex(VERSION_REQUEST), reader)
        assert listener.recv(999)[:3].hex() == "e0056a"


@pytest.mark.parametrize("when_full", ["refuse", "replace"])
def test_a_full_port_closes_the_newcomer_or_the_oldest(serve, when_full):
    server = serve(f"readers: [{{max_clients: 1, when_full: {when_full}}}]")
    with server.connect() as first:
        first.exchange()
        with server.connect() as second:
            closed, kept = (second, first) if when_full == "refuse" else (first, second)
            assert closed.read() == b""
            kept.exchange()
    for _ in range(100):
        with server.connect() as host:
            host.exchange()


def test_links_are_gone_for_a_while_and_come_back_under_their_names(serve, tmp_path):
    link = tmp_path / "reader"
    server = serve(MANUAL, "--pty-link", link, "--tcp", "0", "--udp", "0")
    with server.connect("pty") as host:
        host.exchange()
        server.disconnect("2s")
        assert host.read() == b""
    server.advance("1999ms")
    assert not link.is_symlink()
    with pytest.raises(ConnectionRefusedError):
        server.connect("tcp")
    with server.connect("udp") as host:
        host.send(VERSION_REQUEST)
        assert host.read() == b""
    server.advance("1ms")
    for kind in ("pty", "tcp", "udp"):
        with server.connect(kind) as host:
            host.exchange()


def test_a_half_open_client_is_neither_answered_nor_closed_and_a_new_one_works(serve):
    server = serve("readers: [{max_clients: 1}]")
    with server.connect() as dead:
        dead.exchange()
        server.half_open()
        server.disconnect()
        dead.send(VERSION_REQUEST)
        server.wait_for("noise", why="the connection was half-open")
        with server.connect() as host:
            host.exchange()
        os.set_blocking(dead.descriptor, False)
        with pytest.raises(BlockingIOError):
            os.read(dead.descriptor, 1)


def test_half_open_needs_tcp(tmp_path):
    (tmp_path / "s.yaml").write_text("timeline: [{time: 1s, half_open: {}}]")
    result = uhfsim("run", tmp_path / "s.yaml", "--pty", "--", "true")
    assert (result.returncode, "acts on TCP" in result.stderr) == (2, True)


def test_each_client_of_a_pty_that_is_not_raw_finds_it_as_a_real_port(serve):
    server = serve("readers: [{raw: false}]")
    for _ in range(2):
        with server.connect("pty") as host:
            settings = termios.tcgetattr(host.descriptor)
            assert settings[0] & termios.IXON and settings[1] & termios.OPOST
            assert settings[3] & termios.ICANON and settings[3] & termios.ECHO
            termios.tcsetattr(
                host.descriptor, termios.TCSANOW, [0, 0, settings[2], 0, *settings[4:]]
            )
            host.exchange()
        server.await_clients(0)


def test_a_state_with_its_defaults_agrees_on_a_shared_link(serve):
    state = serve("readers: [{echo: true}, {}]").call("/v1/state?defaults=true").decode()
    assert uhfsim("check", "/dev/stdin", input=state).returncode == 0


def test_half_open_connections_that_the_host_has_closed_hold_nothing(serve):
    server = serve("")
    server.status()
    before = server.descriptors()
    for _ in range(20):
        with server.connect() as host:
            host.exchange()
            server.half_open()
    eventually(lambda: server.descriptors() <= before)
    # Sooner than any connection is given up for its age.
    assert server.status()["time_us"] < 30_000_000


def test_half_open_connections_that_the_host_keeps_never_fill_the_port(serve):
    resource.setrlimit(
        resource.RLIMIT_NOFILE, (4096, resource.getrlimit(resource.RLIMIT_NOFILE)[1])
    )
    server = serve("")
    with contextlib.ExitStack() as hosts:
        for _ in range(11):
            for _ in range(100):
                hosts.enter_context(server.connect()).exchange()
            server.half_open()


def test_a_client_that_floods_a_slow_reader_and_leaves_is_forgotten(serve):
    server = serve("readers: [{timing: measured}]")
    with server.connect() as flooder:
        flooder.send(VERSION_REQUEST * 20_000)
    with server.connect() as host:
        host.exchange()
    assert server.wait_for("link", name="unsent")["time_us"] < 30_000_000


def test_what_a_client_left_in_a_pty_that_is_not_raw_does_not_reach_the_next(serve):
    # The reply holds an XOFF, which stops the port and its echo.
    server = serve("{readers: [{raw: false}], tags: [{epc: 301333B2DDD9014000000001}]}")
    for _ in range(3):
        with server.connect("pty") as cooked:
            start = server.status()["seq"]
            cooked.send("A0 03 82 00 DB")
            server.wait_for("reply", since=start)
        server.await_clients(0)
        start = server.status()["seq"]
        with server.connect("pty") as host:
            tty.setraw(host.descriptor, termios.TCSANOW)
            host.exchange()
        server.await_clients(0)
        assert server.journal(kind="noise", since=start) == []


def test_a_purge_of_the_pty_takes_our_backlog_too(serve):
    server = serve(STREAMING)
    with server.connect("pty") as host:
        server.await_clients(1)
        server.advance("1000s")
        # A write that is under way can outlive one purge. The backlog would outlive three.
        for _ in range(2):
            termios.tcflush(host.descriptor, termios.TCIFLUSH)
            server.status()
        host.exchange()


def test_a_runner_whom_the_host_lost_is_told_from_one_whom_the_reader_never_saw(serve):
    server = serve(
        """
        clock: {mode: manual}
        readers:
          - {name: start, dialect: a0, a0: {settings: {mode: timed}}}
          - {name: finish, dialect: a0, a0: {settings: {mode: timed}}}
        tags: [{name: bib, epc: "decimal:1", count: 4, at: []}]
        faults: [{command: auto, match: "decimal:2", drop: reply}]
        """
    )
    with server.connect():
        server.await_clients(1)
        server.carry("bib-1", "start", "150ms")
        server.advance("1s")
        server.carry("bib-2", ["start", "finish"], "150ms")
        server.advance("1010ms")
        server.carry("bib-1", "finish", "50ms")
        server.carry("bib-3", "finish", "50ms")
        server.advance("1s")
    assert server.reads() == {"reported": ["bib-1"], "withheld": ["bib-2"], "unread": ["bib-3"]}
    assert server.reads("finish")["unread"] == ["bib-1", "bib-3"]
    passages = [(event["tag"], event["name"]) for event in server.journal(kind="passage")]
    assert passages == [
        ("bib-1", "read"),
        ("bib-2", "read"),
        ("bib-1", "unread"),
        ("bib-3", "unread"),
    ]
