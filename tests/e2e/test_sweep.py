"""`uhfsim sweep`: what it finds, what it must not find, and what it leaves behind."""

import json
import os
import re
import signal
import socket
import subprocess
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import pytest

from support.null_modem import null_modem
from support.program import PATIENCE, ROOT, UHFSIM, eventually, uhfsim

HOST = [sys.executable, "-B", ROOT / "tests" / "support" / "swept_host.py"]
LABEL = "tags: [{name: label, epc: 300833B2DDD9014000000001}]\n"
CLAIMED = "lost-request:write_words:differs"
DAMAGE = "cut:identify,noise:identify,false-head:identify,bit:identify"


@pytest.fixture
def sweep(tmp_path):
    """Gives the result, with the findings as TROUBLE:MESSAGE:OUTCOME."""

    def run(options, *command, scenario=LABEL):
        (tmp_path / "s.yaml").write_text(scenario)
        words = ["sweep", "s.yaml", "--json", *options.split(), "--", *command]
        result = uhfsim(*words, cwd=tmp_path, timeout=5 * PATIENCE)
        result.report = json.loads(result.stdout or '{"findings": []}')
        result.findings = {
            "{trouble}:{message}:{outcome}".format(**finding)
            for finding in result.report["findings"]
        }
        return result

    return run


def processes_in(folder):
    def is_in_it(process):
        try:
            return (process / "cwd").readlink() == folder
        except OSError:
            return False

    return [process for process in Path("/proc").glob("[0-9]*") if is_in_it(process)]


@pytest.mark.parametrize(
    "habits", ["greets logs", "no-retry complains", "no-retry logs", "tells-time"]
)
def test_a_right_host_gets_no_finding_whatever_it_logs(sweep, habits):
    result = sweep("--jobs 8 --skip late,mutate", *HOST, "{pty}", *habits.split())
    assert (result.returncode, result.findings) == (0, set()), result.stderr
    assert ("Output is not compared" in result.stderr) == (habits == "tells-time")


def test_a_right_host_that_counts_its_polls_until_it_is_stopped_gets_no_finding(sweep):
    result = sweep(
        "--jobs 4 --stop-after 100ms --only slow,split-head,cut", *HOST, "{pty}", "polls"
    )
    assert (result.returncode, result.findings) == (0, set()), result.stderr


@pytest.mark.parametrize(
    "habits, options, findings",
    [
        ("no-checksum", "--only bit:82", {"bit:identify:differs"}),
        ("no-checksum no-retry logs", f"--only {DAMAGE}", {"bit:identify:differs"}),
        ("no-retry claims", "--only write_words --skip late", {CLAIMED}),
        ("no-retry claims", "--only lost-request:AB --ignore-output", {CLAIMED}),
        ("no-retry crashes", "--only lost-reply", {"lost-reply:identify:crashed"}),
        ("no-timeout", "--only cut:identify --timeout 2s", {"cut:identify:hung"}),
    ],
)
def test_a_bug_is_found_and_its_command_gives_the_run_again(
    sweep, tmp_path, habits, options, findings
):
    result = sweep(f"--jobs 4 {options}", *HOST, "{pty}", *habits.split())
    assert result.returncode == 3
    assert result.findings == findings
    commands = re.findall(r"^ +(\S+ run .*)", result.stderr, re.MULTILINE)
    assert [line.split()[2] for line in commands] == [
        finding["scenario"] for finding in result.report["findings"]
    ]
    if "bit" in options:
        again = subprocess.check_output(commands[0], shell=True, cwd=tmp_path, timeout=PATIENCE)
        assert again.startswith(b"tag 300833b2ddd9014000000081")


@pytest.mark.parametrize(
    "options, link, troubles",
    [("--tcp 0", "tcp:{port}", 3), ("--udp 0", "udp:{port}", 1), ("--serial", None, 3)],
)
def test_each_link_gets_the_troubles_that_suit_it(sweep, options, link, troubles):
    with null_modem() as (own_end, hosts_end):
        options += " --only split-head:82,disconnect:82,bit:82"
        result = sweep(options.replace("--serial", f"--serial {own_end}"), *HOST, link or hosts_end)
    rows = re.findall(r"^(split-head|disconnect|bit) +(same|gave up)", result.stderr, re.MULTILINE)
    assert (result.returncode, len(rows)) == (0, troubles)


def test_a_pty_of_the_scenario_gets_a_symlink_and_modem_lines(sweep):
    scenario = LABEL + "readers: [{links: {pty: true}}]"
    host = [sys.executable, "-B", ROOT / "examples" / "host.py", "{pty}", "--bug", "no-dtr"]
    assert sweep("--only disconnect", *host, scenario=scenario).returncode == 3
    result = sweep("--only disconnect --modem-lines", *host, scenario=scenario)
    assert result.returncode == 0
    assert re.search("disconnect +gave up +gave up", result.stderr)


LINE_LISTENER = """
import socket, sys
link = socket.socket(type=socket.SOCK_DGRAM)
link.bind(("127.0.0.1", int(sys.argv[1])))
data = b""
while True:
    *lines, data = (data + link.recv(999)).split(b"\\r\\n")
    for line in lines:
        if len(line) == 164:
            print(line.split()[-1].decode())
"""


def test_a_listener_to_text_records_that_the_reader_sends_unasked(sweep):
    with socket.socket(type=socket.SOCK_DGRAM) as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    scenario = """
        readers: [{dialect: vf747, vf747: {settings: {work_mode: automatic, report_condition: 2}}}]
        tags: [{name: crate, epc: BE00, count: 5, at: []}]
        timeline: [{time: 1s, move: {tag: crate, to: 1}}]
        """
    options = f"--connect udp:127.0.0.1:{port} --stop-after 1100ms --only cut,bit,split-head"
    result = sweep(options, sys.executable, "-c", LINE_LISTENER, str(port), scenario=scenario)
    assert result.returncode == 0, result.stderr
    assert re.search(r"auto\ncut +gave up\n\n", result.stderr)


def test_a_hang_leaves_no_process_and_endless_output_is_bounded(sweep, tmp_path):
    options = "--only lost-reply:identify --timeout 2s --junit j.xml"
    result = sweep(options, *HOST, "{pty}", "no-retry", "runs-wild")
    assert result.findings == {"lost-reply:identify:hung"}
    assert processes_in(tmp_path) == []
    suite = ElementTree.parse(tmp_path / "j.xml").find("testsuite")
    assert (len(suite), suite.get("failures")) == (result.report["runs"], "1")
    assert len({case.get("name") for case in suite}) == len(suite) == 5


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_it_stops_with_what_it_has_found_and_leaves_no_process(tmp_path, ending):
    (tmp_path / "s.yaml").write_text(LABEL)
    # The fifth run confirms the crash, and the sixth stays.
    script = (
        'echo >>runs; [ $(wc -l <runs) = 6 ] && { setsid sleep 1000 & touch stays; wait; }; "$@"'
    )
    command = ["bash", "-c", script, "-", *HOST, "{pty}", "no-retry", "crashes"]
    words = [UHFSIM, "sweep", "s.yaml", "--only", "lost-reply", "--", *command]
    with subprocess.Popen(words, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as run:
        eventually((tmp_path / "stays").exists)
        run.send_signal(ending)
        report = run.communicate(timeout=PATIENCE)[0]
    assert run.returncode == -ending
    if ending == signal.SIGINT:
        assert "Stopped after 1 of 2 troubles.\n1 finding in 5 runs." in report
        assert processes_in(tmp_path) == []
    eventually(lambda: not processes_in(tmp_path))


def test_a_failure_that_does_not_come_again_or_spoils_clean_runs_is_no_finding(sweep, tmp_path):
    for failing_runs in ["-eq 3", "-ge 3"]:
        (tmp_path / "runs").unlink(missing_ok=True)
        script = f'"$@"; echo >>runs; ! [ $(wc -l <runs) {failing_runs} ]'
        result = sweep("--only split-head:82", "bash", "-c", script, "-", *HOST, "{pty}")
        assert (result.returncode, result.findings) == (0, set())
        assert re.search("split-head +unsteady", result.stderr)


def test_a_trouble_that_does_not_reach_the_host_is_not_tried(sweep, tmp_path):
    scenario = LABEL + "timeline: [{time: 0s, clear_faults: true}]"
    result = sweep("--only noise --junit j.xml", *HOST, "{pty}", scenario=scenario)
    assert result.returncode == 3
    assert re.search("noise +not tried +not tried", result.stderr)
    assert "Nothing could be tried" in result.stderr
    assert len(ElementTree.parse(tmp_path / "j.xml").findall(".//skipped")) == 2


def test_chance_in_the_scenario_is_said_to_blind_it(sweep):
    result = sweep("--only twice", *HOST, "{pty}", scenario="tags: [{epc: BEEF, read_rate: 0.99}]")
    assert "as the scenario has chance in it" in result.stderr


def test_it_overwrites_no_file_and_keeps_only_what_a_retry_cannot_break(sweep, tmp_path):
    scenario = LABEL + "expect: [{command: identify, count: 1}, {tag: label, user: CAFE}]"
    (tmp_path / "kept").mkdir()
    (own := tmp_path / "kept" / "bit-identify.yaml").write_text("mine")
    for _ in range(2):
        options = "--only bit:identify --keep kept"
        result = sweep(options, *HOST, "{pty}", "no-checksum", scenario=scenario)
        assert result.report["findings"][0]["scenario"] == "kept/bit-identify-2.yaml"
    assert (own.read_text(), len(os.listdir(own.parent))) == ("mine", 2)
    mended = uhfsim("run", "kept/bit-identify-2.yaml", "--", *HOST, "{pty}", cwd=tmp_path)
    assert mended.returncode == 0


@pytest.mark.parametrize(
    "options, command, scenario, status, complaint",
    [
        ("", ["true"], LABEL, 3, "the host got no reply and no record"),
        ("", ["sh", "-c", "echo oh no >&2; exit 7"], LABEL, 3, "  oh no"),
        ("", ["no-such-program"], LABEL, 3, "cannot run"),
        ("--timeout 50ms", ["sleep", "1000"], LABEL, 3, "needs --stop-after"),
        ("", [*HOST, "{pty}"], "expect: [{command: read, min: 1}]", 3, "it was sent 0 times"),
        ("--only auto", [*HOST, "{pty}"], LABEL, 3, "--only and --skip leave no trouble"),
        ("", ["true"], "clock: {mode: manual}", 2, "needs a real clock"),
        ("--only splithead", ["true"], LABEL, 2, 'did you mean "split-head"'),
        ("--skip cut:lst", ["true"], LABEL, 2, 'did you mean "list"'),
        ("--jobs 0", ["true"], LABEL, 2, "wanted 1 to 64"),
        ("--jobs 2 --tcp 4196", ["true"], LABEL, 2, "cannot share a port"),
        ("--timeout 1s --stop-after 2s", ["true"], LABEL, 2, "--timeout must be longer"),
        ("--tcp 0", ["echo", "{pty}"], LABEL, 2, "has no link of that kind"),
        ("--keep s.yaml", ["true"], LABEL, 1, "cannot write s.yaml"),
        ("--trace", ["true"], LABEL, 2, "unknown option"),
        ("", [], LABEL, 2, "sweep needs a command"),
    ],
)
def test_it_says_why_it_cannot_sweep(sweep, options, command, scenario, status, complaint):
    result = sweep(options, *command, scenario=scenario)
    assert (result.returncode, complaint in result.stderr) == (status, True), result.stderr
