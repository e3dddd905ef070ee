"""clients/python, and its pytest plugin."""

import inspect
import os
import re
import socket
import subprocess
import sys
from datetime import timedelta
from pathlib import Path

import pytest

from support.program import PATIENCE, ROOT, STREAMING, UHFSIM, Host, action_names, eventually
from support.program import uhfsim as run_uhfsim
from uhfsim import Control, Error, Simulator, VerdictError, _signatures

BOX = {"clock": {"mode": "manual"}, "tags": [{"name": "box", "epc": b"\xbe\xef"}]}


@pytest.fixture(autouse=True)
def program(monkeypatch):
    monkeypatch.setenv("UHFSIM", UHFSIM)


def test_a_dict_finds_its_rows_in_the_working_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("list.csv").write_text("EPC\nCAFE\n")
    with Simulator({"tags": [{"rows": "list.csv", "epc": "{EPC}"}]}) as reader:
        assert reader.tag("tag1")["epc"] == "CAFE"


def test_each_action_has_a_method_that_does_it():
    calls = {
        "move": lambda reader: reader.move("box", to=[1, "reader/2"]),
        "add_tag": lambda reader: reader.add_tag(name="crate", epc="CAFE"),
        "remove_tag": lambda reader: reader.remove_tag("crate"),
        "set_tag": lambda reader: reader.set_tag("box", user=b"\x12\x34"),
        "trigger": lambda reader: reader.trigger("high", reader="reader"),
        "antennas": lambda reader: reader.antennas([1, 3]),
        "configure": lambda reader: reader.configure({"power": 99}, dialect="a0"),
        "half_open": lambda reader: reader.half_open(),
        "send": lambda reader: reader.send(b"hello"),
        "power_cycle": lambda reader: reader.power_cycle(timedelta(seconds=1)),
        "disconnect": lambda reader: reader.disconnect("1s"),
        "add_fault": lambda reader: reader.add_fault(name="late", delay="1s"),
        "remove_fault": lambda reader: reader.remove_fault("late"),
        "clear_faults": lambda reader: reader.clear_faults(),
        "advance": lambda reader: reader.advance(timedelta(seconds=2)),
        "carry": lambda reader: reader.carry("box", [1, [2, 3]], "1s..2s", step="1s"),
    }
    assert {*calls, "reset"} == action_names()
    with Simulator(BOX) as reader:
        for name, call in calls.items():
            call(reader)
            assert name in [event["name"] for event in reader.journal(kind="action", limit=2)]
        reader.reset()
        assert reader.status()["resets"] == 1


def test_numbers_bytes_and_durations_mean_what_python_means():
    readers = [{"a0": {"eeprom": {0x65: 120}}}]
    with Simulator({**BOX, "readers": readers}) as reader, Host("tcp", reader.tcp) as host:
        reader.set_tag("box", access_password=0x1234)
        assert reader.tag("box")["access_password"] == "00001234"
        reader.add_fault(command=0x60, error=0x10, times=1, delay=timedelta(milliseconds=1.5))
        host.send("A0 05 61 00 00 65 95 A0 06 60 00 00 65 96 FF")
        host.expect("E0 06 61 00 00 65 78 DC")
        assert reader.wait_for("fault", command=0x60)["command"] == "60"
        reader.advance(timedelta(microseconds=1500))
        host.expect("E4 04 60 00 10 A8")
        assert len(reader.requests(0x60)) == 1
        assert len(reader.requests()) == 2


def test_a_scenario_is_a_path_text_a_dict_or_the_demo():
    path = ROOT / "scenarios" / "demo.yaml"
    states = []
    for scenario in [path, str(path), path.read_text(), None]:
        with Simulator(scenario) as reader:
            states.append(reader.state(defaults=False)["tags"])
    with Simulator({"tags": states[0]}) as reader:
        assert [reader.state(defaults=False)["tags"]] * 4 == states


def test_each_reader_has_its_links():
    with Simulator("readers: [{name: a}, {name: b, links: {tcp: 0}}]") as reader:
        assert reader.readers["a"].pty == reader.pty
        with Host("pty", reader.pty) as host, Host("udp", reader.udp) as other:
            host.exchange()
            other.exchange()
        with Host.on(socket.create_connection(reader.readers["b"].tcp_address).detach()) as host:
            host.exchange()
        assert len(reader.requests("version", reader="b")) == 1
        with pytest.raises(Error, match="there is no pty"):
            reader.readers["b"].pty
    assert not os.path.lexists(reader.pty)


def test_errors_have_uhfsims_own_words():
    with pytest.raises(Error, match=r'^scenario:1:9: tags: unknown key "ecp"'):
        Simulator("tags: [{ecp: BEEF}]")
    with pytest.raises(Error, match="absent.yaml: cannot be read"):
        Simulator("absent.yaml")
    with Simulator(BOX) as reader:
        with pytest.raises(Error, match='no tag is named "bx"'):
            reader.move("bx", 2)
    with pytest.raises(Error, match="does not answer"):
        reader.status()


def test_it_waits_for_an_event_and_says_when_none_came():
    with Simulator(STREAMING) as reader:
        reader.advance("200ms")
        first = reader.wait_for("record", tag="tag1")
        assert reader.wait_for("record", since=first["seq"])["time_us"] == 200_000
        with pytest.raises(Error, match="no record event with .*other.* within 0.01 s"):
            reader.wait_for("record", tag="other", timeout=0.01)


def test_a_with_block_ends_with_the_verdict():
    with pytest.raises(VerdictError, match="but: it was sent 0 times"):
        with Simulator({"expect": [{"command": "identify", "count": 1}]}) as reader:
            pass
    assert not reader.is_running


def test_it_ignores_proxies_and_gives_a_token(monkeypatch):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        monkeypatch.setenv("http_proxy", f"http://127.0.0.1:{closed.getsockname()[1]}")
        monkeypatch.setenv("no_proxy", "")
        monkeypatch.setenv("UHFSIM_TOKEN", "secret")
        with Simulator(BOX) as reader:
            assert reader.status()["tags"] == 1
            with pytest.raises(Error, match="token"):
                Control(reader.url).status()


def test_with_no_program_it_says_how_to_get_one(monkeypatch, tmp_path):
    monkeypatch.setenv("UHFSIM", "")
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(Error, match="dev dist wheel"):
        Simulator()
    (tmp_path / "uhfsim").symlink_to(UHFSIM)
    Simulator().stop()


TESTS = """
import socket

def send(reader, request):
    with socket.create_connection(reader.tcp_address) as link:
        link.sendall(bytes.fromhex(request))
        link.recv(99)

def test_passes(uhfsim):
    send(uhfsim("expect: [{command: version, count: 1}]"), "A0036A00F3")

def test_fails_by_itself(uhfsim):
    send(uhfsim(""), "A0038200DB")
    assert False

def test_fails_its_expectation(uhfsim):
    uhfsim("expect: [{command: version, count: 1}]")

def test_fails_for_a_warning(uhfsim):
    uhfsim().add_fault(drop="reply")

def test_fails_when_strict(uhfsim):
    send(uhfsim(strict=True), "55 A0036A00F3")

def test_passes_when_told_to(uhfsim):
    uhfsim(allow_warnings=True).add_fault(drop="reply")
    uhfsim("expect: [{command: version, count: 1}]", judge=False)
"""


def pytest_in(folder, *options, plugins=()):
    loads = [f"-p{plugin}" for plugin in [*plugins, "uhfsim.pytest_plugin"]]
    command = [sys.executable, "-B", "-m", "pytest", *loads, *options]
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "clients" / "python")}
    return subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True)


@pytest.mark.parametrize("workers", ["0", "2"])
def test_the_fixture_fails_a_test_and_shows_the_traffic(tmp_path, workers):
    (tmp_path / "test_host.py").write_text(TESTS)
    report, _ = pytest_in(tmp_path, "-n", workers).communicate(timeout=2 * PATIENCE)
    assert "4 failed, 2 passed in" in report
    failed = re.findall(r"^FAILED \S+::(\w+)", report, re.MULTILINE)
    assert sorted(failed) == sorted(re.findall(r"test_fails\w+", TESTS))
    assert "a0 reply identify" in report
    assert "no tag is in the reader's field" in report
    assert "never fired" in report


TEARDOWNS = """
import socket
import pytest

STOP, NOISE = "A00350000D", "55 A00350000D"
STOPS_ONCE = "expect: [{command: stop_work, count: 1}]"

@pytest.fixture
def on_close():
    # Listed before `uhfsim`, it is torn down after that.
    steps = []
    yield steps.append
    for step in steps:
        step()

def send(reader, request):
    with socket.create_connection(reader.tcp_address) as link:
        link.sendall(bytes.fromhex(request))
        link.recv(99)

def test_passes_as_the_host_stops_the_reader_on_closing(on_close, uhfsim):
    reader = uhfsim(STOPS_ONCE)
    on_close(lambda: send(reader, STOP))

def test_fails_for_noise_on_closing(uhfsim, on_close):
    reader = uhfsim(strict=True)
    on_close(lambda: send(reader, NOISE))

def test_fails_though_a_teardown_stops_it(uhfsim, on_close):
    on_close(uhfsim(STOPS_ONCE).stop)

def test_passes_though_a_teardown_resets_it(uhfsim, on_close):
    reader = uhfsim("{tags: [{epc: BEEF}], expect: [{tag: tag1, user: CAFE}]}")
    reader.set_tag("tag1", user="CAFE")
    on_close(reader.reset)

def test_fails_though_a_reset_takes_its_fault_away(uhfsim, on_close):
    reader = uhfsim()
    reader.add_fault(drop="reply")
    on_close(reader.reset)

def test_passes_when_it_stops_the_reader_itself(uhfsim):
    uhfsim(STOPS_ONCE).stop()

@pytest.mark.xfail(strict=True)
def test_is_known_to_fail(uhfsim):
    uhfsim(STOPS_ONCE)

def test_skips(uhfsim):
    uhfsim(STOPS_ONCE)
    pytest.skip()
"""
OTHER_PROTOCOL = """
from _pytest import runner

def pytest_runtest_protocol(item, nextitem):
    if "noise" in item.name:
        return runner.pytest_runtest_protocol(item, nextitem)
"""


@pytest.mark.parametrize("workers", ["0", "2"])
def test_the_verdict_sees_what_a_host_sends_in_a_teardown(tmp_path, workers):
    (tmp_path / "test_host.py").write_text(TEARDOWNS)
    report, _ = pytest_in(tmp_path, "-n", workers).communicate(timeout=2 * PATIENCE)
    assert "3 failed, 3 passed, 1 skipped, 1 xfailed in" in report
    failed = re.findall(r"^FAILED \S+::(\w+)", report, re.MULTILINE)
    assert sorted(failed) == sorted(re.findall(r"test_fails\w+", TEARDOWNS))


def test_a_verdict_still_fails_a_test_that_another_plugin_runs(tmp_path):
    (tmp_path / "test_host.py").write_text(TEARDOWNS)
    (tmp_path / "other.py").write_text(OTHER_PROTOCOL)
    report, _ = pytest_in(tmp_path, plugins=["other"]).communicate(timeout=2 * PATIENCE)
    assert re.search(r"^ERROR \S+::test_fails_for_noise_on_closing", report, re.MULTILINE)
    assert "2 failed" in report


def test_a_call_that_cannot_do_what_it_says_raises_and_a_doubtful_one_gets_a_note(capsys):
    misspelt = {"tags": [BOX["tags"][0], {"ecp": 1}]}
    with Simulator({**BOX, "readers": [{"dialect": "a0"}, {"name": "b"}]}) as reader:
        for call, complaint in [
            (lambda: reader.requests(82), "command 52, which is 82 in hex; write 0x82"),
            (lambda: reader.requests("list", "reader1"), "its reader has no command list"),
            (lambda: reader.wait_for("reply", command=82), "write 0x82"),
            (lambda: reader.wait_for("record", epc="BEEF"), "no event has a field 'epc'"),
            (lambda: reader.wait_for("record", timeout="soon"), "timeout: wanted seconds"),
            (lambda: reader.wait_for("record", timeout="1ms"), "(?s)is manual.*action trigger"),
            (lambda: reader.add_fault(drop="repyl"), "^drop: wanted request or reply"),
            (lambda: Simulator(options="--seed 1"), r"options=\['--seed', '1'\]"),
            (lambda: Simulator(misspelt), r"^scenario.tags\[1\].ecp: "),
        ]:
            reader.trigger("high", "b")
            with pytest.raises(Error, match=complaint):
                call()
        assert reader.requests(0x7F) == []
    assert capsys.readouterr().err.splitlines() == [
        "uhfsim: note: no reader has command 7F",
        "uhfsim: note: no host ever connected or sent anything",
    ]


def test_no_process_outlives_a_pytest_that_is_killed(tmp_path):
    (tmp_path / "test_host.py").write_text(
        "import signal\n"
        "def test_hangs(uhfsim):\n"
        "    print('\\npty', uhfsim().pty, flush=True)\n"
        "    signal.pause()\n"
    )
    with pytest_in(tmp_path, "-s") as run:
        symlink = Path(next(line for line in run.stdout if line.startswith("pty ")).split()[1])
        assert symlink.exists()
        run.kill()
    # uhfsim removes it as it exits.
    eventually(lambda: not symlink.is_symlink())


def test_a_bank_comes_whole_and_a_request_has_its_fields_by_name():
    with Simulator(BOX) as reader, Host("tcp", reader.tcp) as host:
        host.exchange("A0 08 AB 00 03 01 01 CAFE E0", "E0 04 AB 00 00 71")
        host.exchange("A0 03 77 00 E6", "E4 04 77 00 10 91")
        write, unknown = [request["fields"] for request in reader.requests()]
        assert (write["bank"], write["address"], write["data"]) == ("03", "01", "CAFE")
        assert unknown["command"] == "77"
        assert reader.bank("box") == b"\0\0\xca\xfe" + bytes(60)
        assert reader.bank("box", "EPC")[4:6] == b"\xbe\xef"
        reader.add_tag(name="badge", type="6b", id="E004000000000001")
        assert reader.bank("badge").startswith(bytes.fromhex("E004000000000001 00"))
        with pytest.raises(Error, match="no bank 'usr'"):
            reader.bank("box", "usr")


def is_fixed(key):
    timeline = f"[{{time: 1s, set_tag: {{tag: tag1, {key}: 1}}}}]"
    scenario = f"{{tags: [{{epc: BEEF}}], timeline: {timeline}}}"
    return "cannot" in run_uhfsim("check", "/dev/stdin", input=scenario).stderr


@pytest.mark.parametrize(
    "method, interface, action",
    [
        ("add_fault", "Fault", "add_fault: {novel: 1}"),
        ("add_tag", "Tag|TagChange", "add_tag: {novel: 1}"),
        ("set_tag", "TagChange", "set_tag: {tag: a, novel: 1}"),
    ],
)
def test_the_types_of_both_clients_have_the_keys_that_uhfsim_takes(method, interface, action):
    refusal = run_uhfsim("check", "/dev/stdin", input=f"timeline: [{{time: 1s, {action}}}]").stderr
    keys = set(re.split(", | or ", refusal.split(" takes ")[1].strip())) - {"tag"}
    if method == "set_tag":
        # It knows the keys of add_tag only so as to say why it cannot change them.
        keys = {key for key in keys if not is_fixed(key)}
    assert set(inspect.signature(getattr(_signatures, method)).parameters) - {"self", "tag"} == keys
    types = (ROOT / "clients/node/types.d.ts").read_text()
    bodies = re.findall(rf"interface (?:{interface}) .*?^}}", types, re.DOTALL | re.MULTILINE)
    assert set(re.findall(r"^  (\w+)\?", "".join(bodies), re.MULTILINE)) == keys
