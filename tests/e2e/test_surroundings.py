"""Clients, disks and systems that misbehave, and input past the limits."""

import contextlib
import json
import os
import resource
import socket
import struct
import subprocess
import threading
import urllib.error
from concurrent.futures import ThreadPoolExecutor

import pytest

from support.program import (
    IS_SANITIZED,
    PATIENCE,
    RECORD,
    STREAMING,
    UHFSIM,
    VERSION_REQUEST,
    eventually,
    uhfsim,
)

# The sanitizers hold freed memory back, and need descriptors and address space of their own.
unsanitized = pytest.mark.skipif(IS_SANITIZED, reason="it measures or limits the process itself")


def limit(kind, value):
    return lambda: resource.setrlimit(kind, (value, value))


@pytest.fixture
def many_descriptors():
    old = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(old[0], min(old[1], 4096)), old[1]))
    yield
    resource.setrlimit(resource.RLIMIT_NOFILE, old)


def test_a_client_that_never_reads_loses_whole_records_and_holds_up_nobody(serve):
    server = serve(STREAMING)
    with server.connect("pty") as stuck, server.connect() as eager, ThreadPoolExecutor() as pool:
        server.await_clients(2)
        advance = pool.submit(server.advance, "5h")
        eager.expect(RECORD * 180_000)
        advance.result()
        assert server.wait_for("link", name="overflow")["detail"].startswith("pty")

        kept = b""
        while len(kept) < 500_000:
            kept += stuck.read()
        stuck.send("A0 03 B2 00 AB")
        while not kept.endswith(bytes.fromhex("E4 04 B2 00 00 66")):
            kept += stuck.read()
        assert len(kept) < 1_200_000
        assert kept.replace(bytes.fromhex(RECORD), b"").hex() == "e404b2000066"


def test_a_client_that_resets_in_the_middle_of_a_frame(serve):
    server = serve()
    with server.connect() as host:
        host.exchange(VERSION_REQUEST + "A0 09 81")
        with socket.fromfd(host.descriptor, socket.AF_INET, socket.SOCK_STREAM) as connection:
            connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
    assert server.wait_for("noise")["bytes"] == "A00981"
    with server.connect() as host:
        host.exchange()


@pytest.mark.parametrize("link", ["tcp", "pty"])
def test_ten_thousand_visits_leave_no_descriptor_or_memory_behind(serve, link):
    server = serve()

    def visit(times):
        for _ in range(times):
            with server.connect(link) as host:
                host.exchange()
        server.await_clients(0)

    descriptors = server.descriptors()
    # The journal is full from the start, so that its growth is not taken for a leak.
    with server.connect(link) as host:
        for _ in range(60):
            host.exchange(VERSION_REQUEST * 1000, "E0056A00055656" * 1000)
    visit(100)
    memory = server.status_line("VmRSS")
    visit(10_000)
    eventually(lambda: server.descriptors() == descriptors)
    assert IS_SANITIZED or server.status_line("VmRSS") - memory < 1536


@unsanitized
def test_when_descriptors_run_out_clients_wait_their_turn(serve):
    server = serve("", "--tcp", "0", preexec_fn=limit(resource.RLIMIT_NOFILE, 24))
    with contextlib.ExitStack() as crowd:
        first = crowd.enter_context(server.connect())
        for _ in range(30):
            crowd.enter_context(server.connect())
        with server.connect() as last:
            eventually(lambda: server.descriptors() == 24)
            first.exchange()
            crowd.close()
            last.exchange()
    assert "Too many open files" in server.wait_for("link", name="waiting")["why"]


def test_past_the_limit_of_clients_one_is_turned_away(serve, many_descriptors):
    server = serve()
    with contextlib.ExitStack() as crowd:
        hosts = [crowd.enter_context(server.connect()) for _ in range(1025)]
        assert hosts[-1].read() == b""
        hosts[-2].exchange()
    assert "the limit is 1024" in server.wait_for("link", name="refused")["why"]


def test_past_the_limits_of_the_control_api_the_refusal_is_clear(serve, many_descriptors):
    server = serve()
    with pytest.raises(urllib.error.HTTPError) as caught:
        server.call("/v1/actions", {"remove_tag": "x" * 5_000_000})
    assert (caught.value.code, json.load(caught.value)) == (
        413,
        {"error": "the limit on a body is 4 MiB"},
    )
    with contextlib.ExitStack() as crowd:
        for _ in range(1024):
            crowd.enter_context(socket.create_connection(server.ready["control"][7:].split(":")))
        with pytest.raises(urllib.error.HTTPError) as caught:
            server.call("/v1/status")
        assert caught.value.code == 429


@pytest.mark.parametrize("option", ["--tcp", "--udp", "--control"])
def test_a_port_in_use_exits_1_and_leaves_nothing_behind(tmp_path, option):
    with socket.socket(
        type=socket.SOCK_DGRAM if option == "--udp" else socket.SOCK_STREAM
    ) as taken:
        taken.bind(("127.0.0.1", 0))
        port = taken.getsockname()[1]
        result = uhfsim(
            "serve", option, port, "--pty-link", tmp_path / "port", "--save", tmp_path / "s"
        )
    assert result.returncode == 1
    assert f"127.0.0.1:{port}: Address already in use" in result.stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("how", ["closed", "broken pipe"])
def test_it_serves_without_a_standard_output(tmp_path, how):
    reading_end, writing_end = os.pipe()
    os.close(reading_end)
    script = 'exec "$0" serve --trace --pty-link "$1"' + (" >&- 2>&-" if how == "closed" else "")
    link = tmp_path / "port"
    with subprocess.Popen(
        ["sh", "-c", script, UHFSIM, link], stdout=writing_end, stderr=writing_end
    ) as server:
        os.close(writing_end)
        try:
            eventually(link.exists)
            assert "E0 05 6A" in uhfsim("send", link, "--wait", "30s", VERSION_REQUEST).stdout
        finally:
            server.terminate()
        assert server.wait(PATIENCE) == 0


def test_a_trace_that_nobody_reads_does_not_stop_the_reader(serve):
    with serve("", "--trace", stderr=subprocess.PIPE).connect() as host:
        host.exchange(VERSION_REQUEST * 2000, "E0056A00055656" * 2000)


def test_a_full_disk_under_the_journal_is_told_and_serving_goes_on(serve):
    server = serve("", "--journal", "/dev/full", stderr=subprocess.PIPE)
    with server.connect() as host:
        host.exchange()
        host.exchange()
    assert server.stop() == 1
    assert server.process.stderr.read().count(b"/dev/full: No space left on device") == 1


@unsanitized
def test_a_save_that_fails_halfway_leaves_the_old_file_whole(tmp_path):
    saved = tmp_path / "saved.yaml"
    saved.write_text("seed: 1\n")
    result = uhfsim(
        "run", "--save", saved, "--", "true", preexec_fn=limit(resource.RLIMIT_FSIZE, 100)
    )
    assert result.returncode == 1
    assert f"cannot write {saved}" in result.stderr
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {
        "saved.yaml": "seed: 1\n"
    }


@pytest.mark.parametrize("option", ["--save", "--journal", "--junit"])
def test_a_file_that_cannot_be_written_is_refused_before_anything_runs(tmp_path, option):
    result = uhfsim("run", option, tmp_path / "absent" / "file", "--", "echo", "it ran")
    assert (result.returncode, result.stdout) == (1, "")
    assert "No such file or directory" in result.stderr


def test_the_journal_never_overwrites_the_scenario(tmp_path):
    (tmp_path / "s.yaml").write_text("seed: 1\n")
    assert uhfsim("serve", "s.yaml", "--journal", "./s.yaml", cwd=tmp_path).returncode == 2
    assert (tmp_path / "s.yaml").read_text() == "seed: 1\n"


def test_a_huge_advance_keeps_nobody_waiting_and_ends_on_sigterm(serve):
    server = serve(STREAMING.replace("[{epc: BEEF}]", "[]"))
    with ThreadPoolExecutor() as pool:
        advance = pool.submit(server.advance, "50000000h")
        eventually(lambda: server.status()["time_us"] > 0)
        with server.connect() as host:
            host.exchange()
        assert not advance.done()
        assert server.stop() == 0


def test_a_flood_of_slow_commands_keeps_nobody_waiting_and_ends_on_sigterm(serve):
    server = serve("tags: [{epc: '00000000', count: 100000}]")
    with server.connect() as flooder, server.connect() as host:

        def flood():
            with contextlib.suppress(OSError):
                flooder.send("40 07 EE 03 0000 08 FF C1" * 500_000)

        thread = threading.Thread(target=flood, daemon=True)
        thread.start()
        server.wait_for("reply")
        host.exchange()
        assert server.stop() == 0
        thread.join(PATIENCE)


@unsanitized
def test_the_promised_sizes_load(serve):
    million = serve("tags: [{epc: '00000000', count: 1000000}]")
    with million.connect() as host:
        host.exchange("40 0A EE 01 0000 20 000F423F 17", "F0 08 EE 01 02 000F423F 87")
    assert million.state(defaults=False)["tags"][0]["count"] == 1_000_000

    listed = serve("tags:\n" + "".join(f"  - {{epc: '{n:08X}'}}\n" for n in range(100_000)))
    assert listed.status()["tags"] == 100_000
    with serve("readers:\n" + "  - {links: {tcp: 0}}\n" * 2000).connect(reader=1999) as host:
        host.exchange()


@unsanitized
@pytest.mark.parametrize(
    "make, message",
    [
        (lambda: "#" * 68_000_000, "larger than the limit of 64 MiB"),
        (lambda: "[" * 30_000_000, "nesting"),
        (lambda: "a: 1\nb:\n  " + "{" * 30_000_000, "nesting"),
        (lambda: "tags: [" + "a," * 30_000_000, "the limit is 5000000 values"),
        (lambda: "{tags: [" + "a," * 4_000_000, "the limit is"),
        (lambda: "a: 1\n" * 3_000_000, "the limit is 5000000 values"),
    ],
    ids=["size", "nesting in JSON", "nesting in YAML", "values", "values in one brace", "keys"],
)
def test_a_file_past_a_limit_is_refused_within_a_gigabyte(tmp_path, make, message):
    (tmp_path / "s.yaml").write_text(make())
    result = uhfsim("check", tmp_path / "s.yaml", preexec_fn=limit(resource.RLIMIT_AS, 1 << 30))
    assert result.returncode == 2
    assert message in result.stderr
