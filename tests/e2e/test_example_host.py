import sys

import pytest

from support.program import ROOT, uhfsim

FAULTS = ROOT / "scenarios" / "faults"
PTY, SOCKET = "{pty}", "socket://{host}:{port}"
COMPLAINTS = {
    "split-reply": "a fault fired: split",
    "record-with-reply": "a fault fired: prepend",
    "error-as-count": "wanted: command EB (write) is sent exactly 0 times",
    "several-tags": 'but: the user of "label-1" is CAFE',
    "no-dtr": "Inappropriate ioctl",
    "short-timeout": "command EE got no reply",
    "any-tag": "is CAFE",
    "one-miss": 'but: the user of "label" is 0000',
    "boot": "booting",
    "echo": 'but: the user of "label" is 0000',
    "half-open": "half-open",
}


def run_example_host(scenario, port, *bug):
    host = [sys.executable, "-B", ROOT / "examples" / "host.py", port, *bug]
    return uhfsim("run", FAULTS / f"{scenario}.yaml", "--modem-lines", "--strict", "--", *host)


@pytest.mark.parametrize("port", [PTY, SOCKET])
@pytest.mark.parametrize("scenario", sorted(path.stem for path in FAULTS.glob("*.yaml")))
def test_the_example_host_passes_every_scenario(scenario, port):
    assert run_example_host(scenario, port).returncode == 0


@pytest.mark.parametrize("bug", COMPLAINTS)
def test_each_bug_passes_the_clean_scenario_and_is_caught_by_its_own(bug):
    port = SOCKET if bug == "half-open" else PTY
    assert run_example_host("clean", port, "--bug", bug).returncode == 0
    caught = run_example_host(bug, port, "--bug", bug)
    assert caught.returncode != 0
    assert COMPLAINTS[bug] in caught.stderr
