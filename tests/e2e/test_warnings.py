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
    assert server.verdict() == {"passed": False, "checks": [failed], "warnings": []}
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
