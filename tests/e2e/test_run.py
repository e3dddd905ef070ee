import json
import os
import re
import signal
import socket
import subprocess
import sys
import xml.etree.ElementTree as ElementTree

import pytest

from support.program import RECORD, STREAMING, PATIENCE, UHFSIM, uhfsim

# Lists, reads, writes, locks and kills the demo's first tag.
SESSION = """
def ask(request, reply):
    write(bytes.fromhex(request))
    assert read(len(bytes.fromhex(reply))).hex() == bytes.fromhex(reply).hex()
ask("A0 03 82 00 DB", "E0 10 82 00 01 300833B2DDD9014000000001 78")
ask("40 07 EE 01 0058 08 01 69", "F0 10 EE 01 06 300833B2DDD9014000000001 F6")
ask("A0 08 AB 00 03 00 01 BEEF FC", "E0 04 AB 00 00 71")
ask("A0 06 80 00 03 00 02 D5", "E0 0A 80 00 03 00 02 BEEF F00D E7")
ask("A0 08 A5 00 12345678 00 9F", "E4 04 A5 00 00 73")
ask("A0 08 AB 00 03 00 01 0000 A9", "E0 04 AB 00 05 6C")
ask("A0 08 86 00 00 87654321 82", "E4 04 86 00 00 92")
ask("A0 03 82 00 DB", "E0 10 82 00 01 300833B2DDD9014000000002 77")
print("done")
"""
OVER_SERIAL = """
import serial, sys
port = serial.Serial(sys.argv[1], 9600, timeout=30)
write, read = port.write, port.read
"""
OVER_TCP = """
import socket, sys
connection = socket.create_connection((sys.argv[2], sys.argv[3]), 30)
write, read = connection.sendall, connection.makefile("rb").read
"""
SEND_AND_LEAVE = """
import os, sys
os.write(os.open(sys.argv[1], os.O_WRONLY), bytes.fromhex(sys.argv[2]) * int(sys.argv[3]))
"""


def python(script, *arguments):
    return ["--", sys.executable, "-c", script, *arguments]


def run_sending(tmp_path, scenario, request, *options, times=1):
    (tmp_path / "s.yaml").write_text(scenario)
    return uhfsim(
        "run", tmp_path / "s.yaml", *options, *python(SEND_AND_LEAVE, "{pty}", request, times)
    )


@pytest.mark.parametrize("link", [OVER_SERIAL, OVER_TCP], ids=["pyserial", "socket"])
def test_an_unmodified_client_lists_reads_writes_locks_and_kills(link):
    result = uhfsim(
        "run", "--strict", "--trace", *python(link + SESSION, "{pty}", "{host}", "{port}")
    )
    assert (result.returncode, result.stdout) == (0, "done\n")
    assert (
        "a0 request write_words: device=0, bank=User, address=0, words=1, data=BEEF"
        in result.stderr
    )
    assert "User bank is locked and the password is wrong" in result.stderr


def test_the_command_is_told_where_the_reader_is():
    script = "import json, os; print(json.dumps(dict(os.environ)))"
    inherited = {**os.environ, "UHFSIM_PTY": "an outer run's"}
    result = uhfsim("run", "--tcp", "0", "--udp", "0", *python(script), env=inherited)
    variables = json.loads(result.stdout)
    reader = {"name": "reader", "tcp": variables["UHFSIM_TCP"], "udp": variables["UHFSIM_UDP"]}
    ready = {"control": variables["UHFSIM_CONTROL"], "readers": [reader]}
    assert json.loads(variables["UHFSIM_READY"]) == ready
    assert "UHFSIM_PTY" not in variables


def test_the_command_inherits_none_of_the_links():
    listing = uhfsim("run", "--udp", "0", "--tcp", "0", "--pty", "--", "ls", "/proc/self/fd").stdout
    assert listing.split() == ["0", "1", "2", "3"]


@pytest.mark.parametrize(
    "command, status, message",
    [
        (["sh", "-c", "exit 42"], 42, ""),
        (["no-such-command"], 127, 'cannot run "no-such-command": No such file'),
        (["/dev/null"], 126, "Permission denied"),
        (["sh", "-c", "kill -9 $$"], 137, "ended by signal 9"),
    ],
)
def test_the_status_is_the_commands(command, status, message):
    result = uhfsim("run", "--", *command)
    assert result.returncode == status
    assert message in result.stderr


def test_a_signal_is_passed_on():
    script = "trap 'exit 7' TERM; echo ready; while :; do sleep 1 & wait; done"
    with subprocess.Popen([UHFSIM, "run", "--", "sh", "-c", script], stdout=subprocess.PIPE) as run:
        run.stdout.readline()
        run.send_signal(signal.SIGTERM)
        assert run.wait(PATIENCE) == 7


def test_what_the_command_leaves_behind_is_stopped():
    result = uhfsim("run", "--", "sh", "-c", "trap '' TERM; sleep 1000 & echo $!")
    assert result.returncode == 0
    assert "stopped 1 program" in result.stderr
    assert not os.path.exists(f"/proc/{result.stdout.strip()}")


def test_all_that_was_sent_is_counted_after_the_journal_has_forgotten(tmp_path):
    scenario = "expect: [{command: 6A, count: 60000}, {command: 6A, reader: reader, min: 60000}]"
    result = run_sending(tmp_path, scenario, "A0036A00F3", "--strict", times=60_000)
    assert (result.returncode, result.stderr) == (0, "")


def test_a_failed_verdict_shows_what_was_wanted_what_happened_and_the_frames(tmp_path):
    scenario = """
        tags: [{name: <a & "b">, epc: BEE0, count: 2}]
        expect: [{command: AB, min: 2, max: 3}, {tag: <a & "b">, user: F00D, killed: false}]
    """
    report = tmp_path / "junit.xml"
    result = run_sending(tmp_path, scenario, "A008AB00030001CAFEE1", "--junit", report)
    assert result.returncode == 3
    for part in (
        "wanted: command AB (write_words) is sent 2 to 3 times\n     but: it was sent 1 time\n",
        'but: the user of "<a & "b">-1" is CAFE, and 1 more of its group differ',
        "> A0 08 AB 00 03 00 01 CA FE E1  a0 request write_words",
    ):
        assert part in result.stderr
    cases = {case.get("name"): len(case) for case in ElementTree.parse(report).iter("testcase")}
    assert cases == {
        "the command exits 0": 0,
        "command AB (write_words) is sent 2 to 3 times": 1,
        'tag "<a & "b">" ends with user F00D': 1,
        'tag "<a & "b">" ends with killed false': 0,
    }


GEN2_STATE = {
    "type": ("gen2", "6b"),
    "at": ("[1]", "[]"),
    "chip": ("generic", "higgs-3"),
    "epc": ("BEEF", "BEEF0000"),
    "pc": ("0800", "0C00"),
    "tid": ("E200", "E201"),
    "user": ("CA", "CB"),
    "epc_words": (2, 3),
    "user_words": (1, 2),
    "access_password": ("00000001", "00000002"),
    "kill_password": ("00000003", "00000004"),
    "locks": ("{epc: locked}", "{epc: open}"),
    "eas": ("true", "false"),
    "read_protected": ("false", "true"),
    "killed": ("false", "true"),
    "min_power": (1, 2),
    "read_rate": (0.5, 0.6),
    "temperature": (-1.5, 1.5),
    "rssi": (3, 4),
}
BLOCK_STATE = {
    "type": ("6d", "gen2"),
    "id": ("D000000000000001", "D000000000000002"),
    "data": ("{2: CAFE}", "{1: CAFE}"),
    "protected": ("[2]", "[2, 3]"),
}


@pytest.mark.parametrize("state", [GEN2_STATE, BLOCK_STATE], ids=["gen2", "6d"])
def test_every_key_of_a_tag_can_be_expected(tmp_path, state):
    right, wrong = (", ".join(f"{key}: {pair[i]}" for key, pair in state.items()) for i in (0, 1))
    scenario = f"{{tags: [{{{right}}}], expect: [{{tag: tag1, %s}}]}}"
    assert run_sending(tmp_path, scenario % right, "").returncode == 0
    assert run_sending(tmp_path, scenario % wrong, "").stderr.count("wanted:") == len(state)


@pytest.mark.parametrize(
    "request_bytes, misuse",
    [
        ("0D0A", "noise"),
        ("A00382", "partial frame"),
        ("A0038200DC", "bad checksum"),
        ("A004820001D9", "wrong length"),
        ("A0037700E6", "unknown command"),
    ],
)
def test_strict_catches_each_misuse(tmp_path, request_bytes, misuse):
    assert run_sending(tmp_path, "", request_bytes).returncode == 0
    result = run_sending(tmp_path, "", request_bytes, "--strict")
    assert result.returncode == 3
    assert result.stderr.count("wanted:") == 1
    assert f"sends no {misuse}" in result.stderr


def test_the_commands_api_calls_bypass_a_proxy():
    script = "import os, urllib.request as u; u.urlopen(os.environ['UHFSIM_CONTROL']); "
    script += "print(os.environ['no_proxy'])"
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        proxy = {"http_proxy": f"http://127.0.0.1:{closed.getsockname()[1]}", "NO_PROXY": "lab"}
        result = uhfsim("run", *python(script), env=proxy)
    assert (result.returncode, result.stdout) == (0, "lab,127.0.0.1\n")


def test_an_ipv6_host_has_brackets_only_where_it_needs_them():
    words = ["socket://{host}:{port}", "[{host}]:1", "{host}"]
    result = uhfsim("run", "--tcp", "[::1]:0", "--", "echo", *words)
    if "cannot listen" in result.stderr:
        pytest.skip("this machine has no IPv6")
    assert re.fullmatch(r"socket://\[::1\]:\d+ \[::1\]:1 ::1\n", result.stdout)


def test_a_link_in_a_scenario_may_start_at_home(tmp_path):
    (tmp_path / "s.yaml").write_text("readers: [{links: {pty: ~/reader}}]")
    command = ["--", "test", "-c", tmp_path / "reader"]
    environment = {**os.environ, "HOME": str(tmp_path)}
    assert uhfsim("run", tmp_path / "s.yaml", *command, env=environment).returncode == 0


def test_realistic_sets_what_a_reader_does_not_state(serve):
    server = serve("readers: [{}, {pace: false, timing: instant}]", "--realistic")
    keys = ("timing", "tag_order", "pace")
    assert [
        [reader[key] for key in keys] for reader in server.state(defaults=False)["readers"]
    ] == [
        ["measured", "random", True],
        ["instant", "random", False],
    ]


@pytest.mark.parametrize("ending", ["", "trap '' TERM; "])
def test_stop_after_ends_a_host_that_never_exits_and_judges_it(tmp_path, ending):
    scenario = STREAMING.replace("mode: manual", "wait_for_host: true, speed: 2")
    (tmp_path / "s.yaml").write_text(scenario + "expect: [{command: auto, count: 3}]")
    host = ["bash", "-c", ending + 'exec cat "$UHFSIM_PTY"']
    result = uhfsim("run", tmp_path / "s.yaml", "--stop-after", "150ms", "--", *host, text=False)
    assert (result.returncode, result.stdout, result.stderr) == (0, bytes.fromhex(RECORD) * 3, b"")
