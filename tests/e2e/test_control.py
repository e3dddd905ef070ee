import json
import signal
import socket
import re
import subprocess
import urllib.error
from concurrent.futures import ThreadPoolExecutor

import pytest
import yaml

from support.program import PATIENCE, RECORD, STREAMING, eventually, uhfsim


def refusal(call):
    with pytest.raises(urllib.error.HTTPError) as caught:
        call()
    return caught.value.code, json.load(caught.value)["error"]


def test_a_wait_ends_with_the_first_match_or_with_none(serve):
    server = serve()
    assert server.journal(kind="request", wait="10ms") == []
    with ThreadPoolExecutor() as pool, server.connect() as host:
        waiting = pool.submit(server.journal, kind="reply", command=0x6A, wait=f"{PATIENCE}s")
        host.exchange("A0 03 B2 00 AB", "E4 04 B2 00 00 66")
        host.exchange()
        assert [event["bytes"] for event in waiting.result()] == ["E0056A00055656"]


def test_a_foreign_page_is_refused(serve):
    server = serve()
    for header in ({"Host": "evil.example"}, {"Origin": "http://evil.example"}):
        assert refusal(lambda: server.call("/v1/actions", {"reset": True}, header))[0] == 403
    form = {"Content-Type": "text/plain"}
    assert refusal(lambda: server.call("/v1/actions", {"reset": True}, form))[0] == 415
    assert server.status()["resets"] == 0


def test_binding_beyond_loopback_needs_a_token():
    result = uhfsim("serve", "--control", "0.0.0.0:0")
    assert result.returncode == 2
    assert "--token" in result.stderr


def test_a_token_is_asked_for_and_ctl_gives_it(serve):
    server = serve("", "--token", "secret")
    assert refusal(lambda: server.call("/v1/status"))[0] == 401
    control = ["--control", server.ready["control"]]
    assert uhfsim("ctl", "status", *control).returncode == 1
    assert uhfsim("ctl", "status", *control, "--token", "secret").returncode == 0


def test_ctl_takes_each_form_of_action(serve):
    server = serve(STREAMING)

    def ctl(*words, **options):
        return uhfsim("ctl", *words, "--control", server.ready["control"], **options)

    for words in (
        ["add_tag", "name=a&b", "epc=0012", "at=[2, 3]"],
        ["move", "{tag: tag1, to: []}"],
        ['[{"trigger": {"level": "high"}}, {advance: 1s}]'],
        ["advance", "500ms"],
        ["power_cycle"],
    ):
        assert ctl(*words).returncode == 0
    assert ctl("-", input="add_fault: {command: 02, drop: reply}").returncode == 0
    assert json.loads(ctl("status").stdout)["time_us"] == 1_500_000
    assert json.loads(ctl("memory", "tag=a&b").stdout)["id"] == "0012"
    state = yaml.safe_load(ctl("state", "format=yaml").stdout)
    assert [tag["at"] for tag in state["tags"]] == [[], ["reader/2", "reader/3"]]
    assert state["faults"] == [{"command": "02", "drop": "reply"}]

    wrong = ctl("remove_tag", "nothing")
    assert wrong.returncode == 2
    assert 'no tag is named "nothing"' in wrong.stderr
    server.stop()
    assert "cannot reach" in ctl("status").stderr


def test_the_journal_file_and_the_saved_state(serve, tmp_path):
    journal, saved = tmp_path / "journal.jsonl", tmp_path / "saved.yaml"
    server = serve("tags: [{epc: BEEF}]", "--journal", journal, "--save", saved, "--seed", "9")
    with server.connect() as host:
        host.exchange("A0 08 AB 00 03 00 01 CA FE E1", "E0 04 AB 00 00 71")
    server.await_clients(0)
    events, state = server.journal(), server.state(defaults=False)
    assert [json.loads(line) for line in journal.read_text().splitlines()] == events
    assert server.stop() == 0

    assert (state["seed"], state["tags"][0]["user"]) == (9, "CAFE")
    assert serve(saved.read_text()).state(defaults=False) == state


def test_a_real_clock_keeps_its_rounds_on_their_times(serve):
    server = serve(STREAMING.replace("mode: manual", "speed: 20"))
    with server.connect() as host:
        assert host.read().startswith(bytes.fromhex(RECORD))
    eventually(lambda: len(server.journal(kind="record")) > 10)
    assert {event["time_us"] % 100_000 for event in server.journal(kind="record")} == {0}
    assert refusal(lambda: server.call("/v1/actions", {"advance": "1s"}))[0] == 400

    server.reset()
    assert server.wait_for("record")["time_us"] % 100_000 == 0


def test_a_stalled_process_does_not_wake_up_to_a_flood(serve):
    server = serve(STREAMING.replace("mode: manual", "speed: 10"))
    clock = serve()
    server.wait_for("record")
    server.process.send_signal(signal.SIGSTOP)
    clock.journal(kind="request", wait="600ms")
    server.process.send_signal(signal.SIGCONT)
    stall = server.wait_for("link", name="stalled")
    resumed = server.wait_for("record", since=stall["seq"])
    assert resumed["time_us"] - stall["time_us"] > 2_500_000


@pytest.mark.parametrize(
    "reader",
    [
        "a0: {settings: {mode: timed, output: wiegand, wiegand_format: 26, tag_mode: multi}}",
        "a0: {settings: {mode: timed, output: wiegand, wiegand_format: 32}}",
        "vi83: {settings: {mode: timed, output: wiegand34, tag_types: gen2, repeat_filter: true}}",
    ],
)
def test_sigrok_decodes_the_waveform_to_the_same_bits(serve, tmp_path, reader):
    tags = "tags: [{epc: 6A90F103}, {epc: 00FFA5C3}]"
    server = serve(f"{{clock: {{mode: manual}}, readers: [{{{reader}}}], {tags}}}")
    server.advance("100ms")
    server.antennas([])
    server.advance("10m")
    server.antennas([1])
    server.advance("100ms")
    (tmp_path / "lines.vcd").write_bytes(server.call("/v1/wiegand.vcd?reader=reader"))
    decoder = ["-P", "wiegand:d0=D0:d1=D1", "-A", "wiegand=state"]
    command = ["sigrok-cli", "-I", "vcd:compress=200000", "-i", tmp_path / "lines.vcd", *decoder]
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    cards = [event["bits"] for event in server.journal(kind="wiegand")]
    assert cards
    assert [line.split()[-1] for line in output.splitlines()] == cards


def test_what_is_not_http_gets_an_error(serve):
    server = serve()
    with socket.create_connection(server.ready["control"][7:].split(":"), PATIENCE) as client:
        client.sendall(b"\xa0\x03\x82\x00\xdb\r\n\r\n")
        assert client.recv(4096).startswith(b"HTTP/1.1 400")


def raw_connection(server):
    host, port = server.ready["control"].removeprefix("http://").split(":")
    return socket.create_connection((host, port), PATIENCE).makefile("rwb", buffering=0)


def raw_exchange(connection, text):
    """Sends `text`, and gives the head of the response."""
    connection.write(text.encode())
    head = b""
    while not head.endswith(b"\r\n\r\n"):
        head += connection.read(1) or pytest.fail(f"the connection ended after {head}")
    for _ in range(int(re.search(rb"Length: (\d+)|$", head)[1] or 0)):
        connection.read(1)
    return head.decode()


@pytest.mark.parametrize(
    "text, wanted",
    [
        ("POST /v1/actions HTTP/1.1\r\nContent-Length: 2\r\nExpect: 100-Continue", " 100 Continue"),
        ("DELETE /v1/state HTTP/1.1", "Allow: GET, HEAD\r\n"),
        ("GET /v1/actions HTTP/1.1", "Allow: POST\r\n"),
        ("GET http://localhost:1/v1/status HTTP/1.1\r\nHost: other", " 200 "),
        ("GET http://other/v1/status HTTP/1.1\r\nHost: localhost", " 403 "),
        ("GET /v1/status HTTP/1.1\r\nCookie: " + "c" * 40_000, " 200 "),
        ("GET /v1/status HTTP/1.1\r\nCookie: " + "c" * 70_000, " 431 "),
    ],
    ids=lambda text: text[:24],
)
def test_http_as_other_clients_speak_it(serve, text, wanted):
    with raw_connection(serve()) as connection:
        assert wanted in raw_exchange(connection, text + "\r\n\r\n")


def test_keep_alive_in_http_1_0_is_acknowledged_and_kept(serve):
    request = "GET /v1/status HTTP/1.0\r\nConnection: Keep-Alive\r\n\r\n"
    with raw_connection(serve()) as connection:
        for _ in range(2):
            assert "Connection: keep-alive" in raw_exchange(connection, request)


def test_ctl_at_a_readers_port_gives_up_and_says_why(serve):
    server = serve()
    result = uhfsim("ctl", "--control", server.reader["tcp"], "status")
    assert result.returncode == 1
    assert "a reader's port" in result.stderr
    assert "looks like HTTP" in server.journal(kind="noise")[0]["why"]


def test_one_tag_of_a_crowd_is_given_with_every_key(serve):
    tag = serve("tags: [{name: box, epc: '00000000', count: 30000}]").tag("box-257")
    assert (tag["epc"], tag["killed"], tag["locks"]["user"]) == ("00000100", False, "open")


def test_the_journal_can_be_had_as_the_lines_of_the_trace(serve):
    server = serve("clock: {mode: manual}")
    with server.connect() as host:
        host.exchange()
        line = server.call("/v1/journal?format=text&limit=1").decode()
    assert line.startswith("0.000000 reader < E0 05 6A 00 05 56 56  a0 reply version")
    assert line.count("\n") == 1


def test_a_command_is_framed_and_answered_with_no_client(serve):
    server = serve("readers: [{dialect: vi83, vi83: {addressed: true}, boot_time: 1h}]")
    events = json.loads(server.call("/v1/requests", {"command": "0E"}))["events"]
    assert [event["bytes"] for event in events] == ["40030E00AF", "F0030E01FE"]
    code, why = refusal(lambda: server.call("/v1/requests", {"command": "02"}))
    assert code == 400 and why.endswith("it was not sent, as the reader was booting")


def test_a_fault_is_removed_by_its_position_but_only_for_now(serve):
    server = serve("faults: [{delay: 1s}, {delay: 2s}]")
    server.act({"remove_fault": {"position": 1}})
    assert server.status()["faults"] == [{"delay": "2s"}]
    second = {"remove_fault": {"position": 2}}
    assert "no fault at position 2 of 1" in refusal(lambda: server.call("/v1/actions", second))[1]
    assert "in a list" in refusal(lambda: server.call("/v1/actions", [second, second]))[1]
    timeline = "timeline: [{time: 1s, remove_fault: {position: 1}}]"
    assert "name the fault" in uhfsim("check", "/dev/stdin", input=timeline).stderr
