"""Frames of a vi83 or vf747 reader, logs of them, and what `learn` and `replay` make of those."""

import json

from support.program import uhfsim
from support.random_run import framed

BOX, CRATE = "300833B2DDD9014000000001", "300833B2DDD9014000000002"
LIST = "40 06 EE 01 00 00 00 CB"
NO_TAG = "F4 03 EE 02 19"


def frame(head, opcode, data=""):
    return framed(head, opcode, bytes.fromhex(data)).hex(" ")


def listing(*epcs):
    return frame(0xF0, 0xEE, f"{len(epcs):02X}" + "".join("06" + epc for epc in epcs))


def read_user(epc=BOX):
    return frame(0x40, 0xEC, f"06 {epc} 03 00 01 00000000")


def write_user(word):
    return frame(0x40, 0xEB, f"06 {BOX} 03 00 01 {word} 00000000")


def log_of(tmp_path, *frames):
    (path := tmp_path / "site.log").write_text("\n".join(frames))
    return path


def learn(log, *options):
    result = uhfsim("learn", log, *options)
    assert (result.returncode, result.stderr) == (0, "")
    assert uhfsim("check", "--fail-on-warning", "/dev/stdin", input=result.stdout).returncode == 0
    return result.stdout


def replay(log, scenario=None):
    words = ["/dev/stdin"] if scenario is not None else []
    result = uhfsim("replay", log, *words, "--json", input=scenario)
    counts = json.loads(result.stdout)
    assert result.returncode == (3 if counts["different"] else 0)
    assert counts["exchanges"] == counts["same"] + counts["radio"] + len(counts["differences"])
    return counts["same"], counts["radio"], counts["different"]


def timed_log_of(tmp_path, replies, period=0.1):
    """Of a host that lists the tags again and again."""
    times = [f"{index * period:.3f}" for index in range(len(replies))]
    lines = [f"{time} TX {LIST}\n{time} RX {reply}" for time, reply in zip(times, replies)]
    return log_of(tmp_path, *lines)
