"""`learn` lists a log's troubles, and with --exact brings them back."""

import json
import random
import sys

import pytest
import yaml

from support.logs import BOX, LIST, NO_TAG, frame, learn, listing, log_of, replay, timed_log_of
from support.program import ROOT, eventually, uhfsim
from support.random_run import RandomRun

# The bug no-dtr shows only on the modem lines.
BUGS_ON_THE_WIRE = ["split-reply", "record-with-reply", "error-as-count", "several-tags"]
BUGS_ON_THE_WIRE += ["short-timeout", "any-tag", "one-miss", "boot", "echo", "half-open"]
BEEF = "F0 06 EE 01 01 BE EF 6D"
RECORD = "02 30 31 41 41 41 41 30 30 30 30 03 D6"


def tapped_run(scenario, log, *bug):
    """What the example host comes to, and the requests that it sends."""
    tap = [sys.executable, ROOT / "tests" / "support" / "wire_tap.py", log, "{host}:{port}"]
    host = [sys.executable, "-B", ROOT / "examples" / "host.py", "socket://TAP", *bug]
    result = uhfsim("run", scenario, "--", *tap, *host)
    complaints = [line for line in result.stderr.splitlines() if line.startswith("host:")]
    requests = [line.split(" TX ")[1] for line in log.read_text().splitlines() if " TX " in line]
    return result.stdout, complaints, requests


@pytest.mark.parametrize("bug", BUGS_ON_THE_WIRE)
def test_each_bug_of_the_example_host_comes_back_from_its_log(tmp_path, bug):
    log, learnt = tmp_path / "site.log", tmp_path / "site.yaml"
    on_site = tapped_run(ROOT / "scenarios" / "faults" / f"{bug}.yaml", log, "--bug", bug)
    learnt.write_text(learn(log, "--exact"))
    assert tapped_run(learnt, log, "--bug", bug) == on_site
    assert tapped_run(learnt, log) != on_site


@pytest.mark.parametrize(
    "lines, trouble, faults",
    [
        (["0.00 RX F4 03 EE 01 1A"], "no tag explains: line 2", [{"error": "01"}]),
        ([], "reply is lost: line 1", [{"drop": "reply"}]),
        (
            ["0.00 RX F0 06 EE 01 01 BE EF 00"],
            "damaged replies: line 2",
            [{"reply": "F006EE0101BEEF00"}],
        ),
        (
            ["0.00 RX F0 06 EE 63 01 BE EF 0B"],
            "no tag explains: line 2",
            [{"reply": "F006EE6301BEEF0B"}],
        ),
        ([f"0.90 RX {BEEF}"], "late replies: line 2", [{"delay": "900ms"}]),
        (
            [f"0.00 RX {RECORD} {BEEF}"],
            "beside them: line 2",
            [{"prepend": RECORD.replace(" ", "")}],
        ),
        ([f"0.00 RX {BEEF} 55 55"], "beside them: line 2", [{"append": "5555"}]),
        ([f"0.00 RX {LIST}", f"0.00 RX {BEEF}"], "echoed, first at: line 2", []),
        (
            ["0.00 RX F0 06", "0.10 RX EE 01", "0.60 RX 01 BE EF 6D"],
            "split replies: line 2",
            [{"split": {"after": 2, "gap": "100ms"}}, {"split": {"after": 4, "gap": "500ms"}}],
        ),
    ],
)
def test_each_trouble_is_listed_or_put_in(tmp_path, lines, trouble, faults):
    log = log_of(tmp_path, f"0.00 TX {LIST}", *lines)
    plain = learn(log)
    assert trouble + "\n" in plain
    assert yaml.safe_load(plain)["readers"] == [{"name": "reader", "dialect": "vi83"}]
    assert "faults" not in plain and "count" not in plain
    exact = yaml.safe_load(learn(log, "--exact"))
    assert exact.get("faults", []) == [{"command": "EE", "times": 1, **one} for one in faults]
    assert exact["readers"][0].get("echo", False) == ("echoed" in trouble)


def serve_exact(serve, log):
    return serve(json.dumps({**yaml.safe_load(learn(log, "--exact")), "clock": {"mode": "manual"}}))


def spoil(dice, reply, loses):
    # With both in one log, a doubled reply could as well be the late answer to an earlier request.
    lost_or_doubled = [b"", reply[:-1]] if loses else [reply * 2]
    return dice.choice([reply] * 6 + [b"\x55" + reply, reply + b"\x55", *lost_or_doubled])


@pytest.mark.parametrize("seed", range(12))
def test_a_host_that_sends_the_logs_requests_gets_the_logs_bytes(serve, tmp_path, seed):
    run, dice = RandomRun(seed), random.Random(seed)
    site = serve(json.dumps({**run.scenario(), "clock": {"mode": "manual"}}, default=bytes.hex))
    requests = list(run.requests(60))
    with site.connect() as host:
        host.send(b"".join(requests).hex())
        eventually(lambda: len(site.journal(kind="reply")) == len(requests))
    logged = [bytes.fromhex(event["bytes"]) for event in site.journal(kind="reply")]
    replies = [spoil(dice, reply, loses=seed % 2) for reply in logged]
    lines = [
        f"{index}.00 TX {request.hex(' ')}\n{index}.00 RX {reply.hex(' ')}"
        for index, (request, reply) in enumerate(zip(requests, replies))
    ]
    server = serve_exact(serve, log_of(tmp_path, *lines))
    with server.connect() as host:
        for count, (request, reply) in enumerate(zip(requests, replies), 1):
            host.send(request.hex())
            eventually(lambda: len(server.journal(kind="request")) == count)
            host.expect(reply.hex())
            server.advance("1s")


def test_records_come_back_at_their_times_and_no_others(serve, tmp_path):
    records = [f"00 00 {BOX} 01 EA FF"] * 3
    log = log_of(
        tmp_path, *[f"{time} {record}" for time, record in zip(["1.00", "1.10", "1.50"], records)]
    )
    server = serve_exact(serve, log)
    with server.connect() as host:
        server.await_clients(1)
        server.advance("1499ms")
        host.expect("".join(records[:2]))
        server.advance("10s")
        host.exchange(reply=records[2] + "E0 05 6A 00 05 56 56")


def test_a_reply_that_depends_on_the_time_is_pinned(tmp_path):
    told = frame(0xF0, 0x12, "18 05 01 08 00 00")
    faults = yaml.safe_load(learn(log_of(tmp_path, frame(0x40, 0x12), told), "--exact"))["faults"]
    assert [fault["reply"] for fault in faults] == [told.replace(" ", "").upper()]


def test_a_run_of_one_trouble_is_one_fault_and_too_many_are_refused(tmp_path):
    log = timed_log_of(tmp_path, [listing(BOX)] + [NO_TAG] * 3000)
    exact = learn(log, "--exact")
    assert yaml.safe_load(exact)["faults"] == [
        {"command": "EE", "skip": 1, "times": 3000, "error": "02"}
    ]
    assert replay(log, exact) == (3001, 0, 0)
    refused = uhfsim("learn", "--exact", timed_log_of(tmp_path, [listing(BOX), NO_TAG] * 1500))
    assert refused.returncode == 2
    assert "limit of 1000 faults; cut the log before line 3999" in refused.stderr
