"""`clock: {wait_for_host: true}`: a host that is slow to start misses nothing."""

import socket

import pytest

from support.program import PATIENCE, VERSION_REPLY, VERSION_REQUEST, Host

BANNER = """
clock: {wait_for_host: true, speed: 1000}
timeline: [{time: 0s, send: {bytes: "4849"}}, {time: 1s, send: {bytes: "21"}}]
"""


@pytest.mark.parametrize("link", ["pty", "tcp"])
def test_the_timeline_begins_when_a_host_comes_and_again_after_a_reset(serve, link):
    server = serve(BANNER)
    for _ in range(2):
        assert (server.status()["time_us"], server.status()["waiting_for_host"]) == (0, True)
        with server.connect(link) as host:
            host.expect("48 49 21")
        server.await_clients(0)
        server.reset()


def test_a_reset_does_not_wait_for_a_host_that_is_there(serve):
    server = serve(BANNER)
    with server.connect() as host:
        host.expect("48 49 21")
        server.reset()
        host.expect("48 49 21")


@pytest.mark.parametrize("link", ["pty", "udp"])
def test_what_is_due_at_zero_comes_before_the_first_request(serve, link):
    server = serve(BANNER, "--pty", "--udp", "0")
    with server.connect(link) as host:
        host.send(VERSION_REQUEST)
        host.expect(f"48 49 {VERSION_REPLY} 21")


def test_a_host_that_the_reader_dials_gets_the_banner(serve):
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        listener.settimeout(PATIENCE)
        server = serve(BANNER, "--connect", f"tcp:127.0.0.1:{listener.getsockname()[1]}")
        server.wait_for("link", name="unreachable")
        listener.listen()
        with Host.on(listener.accept()[0].detach()) as host:
            host.expect("48 49 21")


def test_a_reader_that_only_sends_datagrams_does_not_wait(serve):
    with socket.socket(type=socket.SOCK_DGRAM) as listener:
        listener.bind(("127.0.0.1", 0))
        server = serve(BANNER, "--connect", f"udp:127.0.0.1:{listener.getsockname()[1]}")
        server.wait_for("action", detail="21")


def test_links_that_are_taken_away_before_a_host_has_come_do_return(serve):
    server = serve(BANNER)
    server.disconnect("1s")
    server.wait_for("link", name="back")


def test_a_saved_state_waits_too(serve):
    assert serve(serve(BANNER).call("/v1/state").decode()).status()["waiting_for_host"]
