"""`uhfsim sweep` finds each bug of the example hosts that its troubles can reach."""

import json
import sys

import pytest

from support.program import PATIENCE, ROOT, uhfsim

SCENARIOS = ROOT / "scenarios"
HOST = (SCENARIOS / "faults/clean.yaml", "host.py", "{pty}")
HOST_ON_TCP = (SCENARIOS / "faults/clean.yaml", "host.py", "socket://{host}:{port}")
HOST_IN_A_CROWD = ("twenty.yaml", "host.py", "{pty}")
LISTENER = (SCENARIOS / "gate.yaml", "listener.py", "{pty}")


def troubles_found(folder, example, options, *bug):
    scenario, host, port = example
    (folder / "twenty.yaml").write_text("tags: [{epc: BE00, count: 20}]")
    options += " --json" + " --stop-after 200ms" * (example == LISTENER)
    command = [sys.executable, "-B", ROOT / "examples" / host, port, *bug]
    words = ["sweep", scenario, *options.split(), "--", *command]
    result = uhfsim(*words, cwd=folder, timeout=5 * PATIENCE)
    troubles = {finding["trouble"] for finding in json.loads(result.stdout)["findings"]}
    assert result.returncode == (3 if troubles else 0), result.stderr
    return troubles


# Sixteen jobs on a small machine are a load in themselves.
@pytest.mark.parametrize("example", [HOST, HOST_ON_TCP, LISTENER])
def test_a_right_example_gets_no_finding_on_a_loaded_machine(tmp_path, example):
    assert troubles_found(tmp_path, example, "--jobs 16") == set()
    assert not (tmp_path / "uhfsim-findings").exists()


@pytest.mark.parametrize(
    "example, bug, options",
    [
        (HOST, "split-reply", "--only split-head,split-tail,slow"),
        (HOST_IN_A_CROWD, "short-timeout", "--only slow"),
        (HOST, "half-open", "--only lost-reply:list --timeout 3s"),
        (LISTENER, "one-read", "--only split-head,split-tail"),
        (LISTENER, "no-checksum", "--only bit"),
        (LISTENER, "no-resync", "--only noise"),
    ],
)
def test_a_bug_is_found(tmp_path, example, bug, options):
    assert troubles_found(tmp_path, example, options, "--bug", bug)
