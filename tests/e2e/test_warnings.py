"""A test that has not tested what it seems to must not pass in silence."""

import json
import subprocess
import sys
import xml.etree.ElementTree as ElementTree

import pytest

from support.program import STREAMING, UHFSIM, VERSION_REQUEST, uhfsim

MANY_RECORDS = STREAMING.replace("timed", "timed, tag_mode: multi").replace(
    "BEEF", "BE00, count: 200"
)
HOLD_OPEN = 'exec 3<>"$UHFSIM_PTY"; '
ASK = HOLD_OPEN + r"printf '\xA0\x03\x6A\x00\xF3' >&3; "
CTL = f"'{UHFSIM}' ctl "
ON_TCP = 'exec 3<>"/dev/tcp/${UHFSIM_TCP/://}"; '
UNMET = STREAMING + "faults: [{command: auto, truncate: 5, times: 1}]"


def warnings_in(result):
    return [line for line in result.stderr.splitlines() if ": warning: " in line]


@pytest.mark.parametrize(
    "scenario, warning",
    [
        (
            "{readers: [{dialect: vi83}], faults: [{command: 82, drop: reply}]}",
            "1:49: warning: command: no reader has command 82",
        ),
        (
            "{readers: [{dialect: a0}, {}], expect: [{reader: reader1, command: EB, count: 0}]}",
            "its reader has no command EB",
        ),
        (
            "timeline: [{time: 1s, add_fault: {command: 7F, drop: reply}}]",
            "no reader has command 7F",
        ),
        (
            '{"tags": [{"epc": "BEEF", "access_password": 16777216}]}',
            'or "01000000" for that number',
        ),
        ("readers: [{vi83: {settings: {host_port: 4001}}}]", "write 0x0FA1 for port 4001"),
    ],
)
def test_a_doubtful_scenario_gets_one_warning_with_its_place(scenario, warning):
    result = uhfsim("check", "--json", "/dev/stdin", input=scenario)
    [line] = warnings_in(result)
    assert line.startswith("/dev/stdin:1:") and warning in line
    assert (result.returncode, json.loads(result.stdout)["warnings"]) == (0, [line])
    assert uhfsim("check", "--fail-on-warning", "/dev/stdin", input=scenario).returncode == 3


@pytest.mark.parametrize(
    "scenario, script, warning",
    [
        ("faults: [{command: 6A, skip: 1, drop: reply}]", ASK, "s.yaml:1:10: warning: the fault"),
        ("timeline: [{time: 1h, add_fault: {drop: reply}}]", "", "never fired"),
        ("", CTL + "add_fault drop=reply", "which an action added, never fired"),
        ("", CTL + "add_fault command=7F probability=0.5 drop=reply", "no reader has command 7F"),
        (MANY_RECORDS, HOLD_OPEN + CTL + "advance 2m", "a client did not read it"),
        ("{clock: {mode: manual}, faults: [{delay: 50ms}]}", ASK, "waits for the manual clock"),
        ("", HOLD_OPEN + CTL + "disconnect", "left a pty connected"),
        (UNMET, CTL + "advance 1s", "s.yaml:5:10: warning: the fault"),
        (UNMET, CTL + "advance 1s; " + HOLD_OPEN, "while no client was there"),
        ("faults: [{split: {after: 8, gap: 2s}}]", ASK, "never changed a message"),
        ("timeline: [{time: 0s, half_open: {}}]", ASK, "half_open never found a client"),
        ("timeline: [{time: 1h, disconnect: {}}]", ASK, "as its time has not come"),
        ("", CTL + "disconnect", "disconnect never found a client"),
        (UNMET, HOLD_OPEN + CTL + "advance 1s", None),
        ("", ON_TCP + CTL + "half_open; " + CTL + "half_open", None),
        ("", CTL + "disconnect for=1s", None),
        ("", CTL + "add_fault drop=reply; " + CTL + "reset", None),
        ("faults: [{command: 7F, reply: AA, probability: 0.5}]", "", None),
        ("faults: [{drop: reply}]", CTL + "clear_faults", None),
        ("faults: [{drop: reply}]", ASK + CTL + "reset", None),
        ("faults: [{delay: 1h}]", ASK, None),
        ("{clock: {mode: manual}, faults: [{delay: 50ms}]}", ASK + CTL + "advance 1s", None),
    ],
)
def test_a_run_warns_once_and_fails_only_if_asked(tmp_path, scenario, script, warning):
    (tmp_path / "s.yaml").write_text(scenario)
    command = ["--", "bash", "-ec", script]
    result = uhfsim("run", tmp_path / "s.yaml", "--json", *command)
    assert result.returncode == 0
    assert "readers" in json.loads(result.stderr.splitlines()[0])
    assert [warning in line for line in warnings_in(result)] == ([True] if warning else [])
    strict = uhfsim("run", tmp_path / "s.yaml", "--fail-on-warning", *command)
    assert strict.returncode == (3 if warning else 0)


def test_many_warnings_of_one_kind_are_counted():
    scenario = json.dumps({"tags": [{"epc": 1234}] * 1000})
    lines = warnings_in(uhfsim("check", "/dev/stdin", input=scenario))
    assert len(lines) == 5
    assert "1000 in all" in lines[-1]


def test_the_trace_tells_of_a_reply_that_the_host_never_got(tmp_path):
    (tmp_path / "s.yaml").write_text("{clock: {mode: manual}, faults: [{delay: 50ms}]}")
    trace = uhfsim("run", tmp_path / "s.yaml", "--trace", "--", "bash", "-c", ASK).stderr
    assert "held back for 50ms" in trace
    assert "never got that" in trace


def test_the_verdict_so_far_can_be_asked_for(serve):
    server = serve("expect: [{command: 6A, count: 1}]", stderr=subprocess.DEVNULL)
    ctl = ["ctl", "--control", server.ready["control"]]
    name = "command 6A (version) is sent exactly 1 time"
    failed = {"name": name, "passed": False, "why": "it was sent 0 times"}
    notes = ["uhfsim: note: no host ever connected or sent anything"]
    assert server.verdict() == {"passed": False, "checks": [failed], "warnings": [], "notes": notes}
    assert uhfsim(*ctl, "verdict").returncode == 3
    with server.connect() as host:
        host.exchange(VERSION_REQUEST + " A0")
        assert uhfsim(*ctl, "verdict").returncode == 0
        assert uhfsim(*ctl, "verdict", "strict=true").returncode == 3

    [warning] = json.loads(
        server.call("/v1/actions", {"add_fault": {"command": 80, "drop": "reply"}})
    )["warnings"]
    verdict = server.verdict()
    assert verdict["passed"] and verdict["warnings"][0] == warning
    assert "never fired" in verdict["warnings"][1]
    assert "no reader has" in uhfsim(*ctl, "add_fault", "command=7F", "drop=reply").stderr


def test_the_junit_file_has_what_jenkins_and_gitlab_need(tmp_path):
    (tmp_path / "dock-door.yaml").write_text("faults: [{drop: reply}]")
    options = ["--fail-on-warning", "--junit", tmp_path / "report.xml"]
    uhfsim("run", tmp_path / "dock-door.yaml", *options, "--", sys.executable, "-c", "")
    suite = ElementTree.parse(tmp_path / "report.xml").find("testsuite")
    assert [suite.get(key) for key in ("tests", "failures", "errors")] == ["2", "1", "0"]
    assert {case.get("classname") for case in suite} == {"dock-door"}
    assert "never fired" in suite[1].find("failure").get("message")


def test_outside_run_an_unmet_fault_is_a_note_until_a_host_has_come(serve):
    server = serve(UNMET, stderr=subprocess.DEVNULL)
    server.advance("1s")
    server.half_open()
    assert (len(server.verdict()["warnings"]), len(server.verdict()["notes"])) == (0, 3)
    with server.connect() as host:
        host.exchange()
    assert (len(server.verdict()["warnings"]), server.verdict()["notes"]) == (2, [])


def test_a_request_through_the_api_counts_as_a_hosts(serve):
    server = serve("{faults: [{truncate: 2}], expect: [{command: version, count: 1}]}")
    server.call("/v1/requests", {"command": "6A"})
    verdict = server.verdict()
    assert (verdict["passed"], verdict["warnings"], verdict["notes"]) == (True, [], [])


@pytest.mark.parametrize(
    "scenario, note",
    [
        ("# nothing", "the scenario is empty"),
        ("readers: [{links: {tcp: 0}, check_baud: true}]", ":1:11: note: check_baud acts on a pty"),
        ("tags: [{epc: BEEF, rssi: 60}]", ":1:26: note: rssi: no reader"),
        ("{readers: [{a0: {record: temperature}}], tags: [{epc: BEEF, rssi: 6}]}", "rssi: no"),
        ("timeline: [{time: 1s, add_tag: {epc: BEEF, temperature: 3}}]", "temperature: no reader"),
        ("tags: [{epc: BEEF, miss_run: 4}]", "miss_run: the tag is never missed"),
        ("{readers: [{dialect: vf747}], tags: [{epc: BEEF, min_power: 34}]}", "goes above 33"),
        ("clock: {mode: manual, wait_for_host: true}", "only a real clock waits"),
        (
            "{clock: {wait_for_host: true}, readers: [{links: {connect: 'udp:127.0.0.1:9'}}]}",
            "the clock does not wait",
        ),
        (
            "faults: [{command: write, match: 300833B2DDD9014000000007, error: '05'}]",
            "a0's write names no tag",
        ),
    ],
)
def test_a_key_that_cannot_act_gets_a_note_that_fails_nothing(scenario, note):
    result = uhfsim("check", "--json", "--fail-on-warning", "/dev/stdin", input=scenario)
    [line] = result.stderr.splitlines()
    assert note in line and ": note: " in line
    assert (result.returncode, json.loads(result.stdout)["notes"]) == (0, [line])


def test_a_state_with_its_defaults_gets_no_note(serve):
    state = serve("tags: [{epc: BEEF}]").call("/v1/state?defaults=true").decode()
    assert uhfsim("check", "/dev/stdin", input=state).stderr == ""


@pytest.mark.parametrize(
    "key, link",
    [("raw: false", "--tcp=0"), ("max_clients: 1", "--pty"), ("check_baud: on", "--udp=0")],
)
def test_a_run_notes_the_keys_that_its_link_options_leave_idle(key, link):
    options = ["--fail-on-warning", link, "--", "true"]
    result = uhfsim("run", "/dev/stdin", *options, input=f"readers: [{{{key}}}]")
    assert result.returncode == 0
    assert f"note: {key.split(':')[0]} acts on a" in result.stderr
    assert "note: no host ever connected" in result.stderr


@pytest.mark.parametrize(
    "entry", ["half_open: {}", "disconnect: {}", "add_fault: {disconnect: on}"]
)
def test_check_refuses_what_run_would_for_the_readers_own_links(entry):
    scenario = f"readers: [{{links: {{pty: true}}}}]\ntimeline: [{{time: 1s, {entry}}}]"
    checked = uhfsim("check", "/dev/stdin", input=scenario)
    run = uhfsim("run", "/dev/stdin", "--", "true", input=scenario)
    assert (checked.returncode, checked.stderr) == (2, run.stderr)
    assert run.stderr.startswith("/dev/stdin:2:")
