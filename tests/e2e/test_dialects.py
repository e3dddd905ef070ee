"""Holds each dialect to the same uses: its examples, on every link, through every tool."""

import json
import re

import pytest
import yaml
from support.logs import learn, replay
from support.program import ROOT, uhfsim

# For each: its section, a listing with no checksum, and what makes it send records.
READERS = {
    "uhf18": ({}, "04 00 01", {"mode": "timed"}),
    "uhf288": ({}, "06 00 01 04 00", {"mode": "timed"}),
    "m100": ({"framing": "aa"}, "AA 00 22 00 00", {}),
}
CHECKSUMS = {"uhf18": "DB4B", "uhf288": "AC36", "m100": "22DD"}
WITHOUT_A_SEED = {"m100": ["start_reading", "set_baud"]}
TAGS = yaml.safe_load((ROOT / "scenarios/demo.yaml").read_text())["tags"]
each_dialect = pytest.mark.parametrize("dialect", READERS)


def scenario_of(dialect, tags=TAGS, section=None, **rest):
    reader = {"dialect": dialect, dialect: {**READERS[dialect][0], **(section or {})}}
    return json.dumps({"clock": {"mode": "manual"}, "readers": [reader], "tags": tags, **rest})


def ask(reader, command, data=""):
    reader.call("/v1/requests", {"command": command, "data": data})


def wire_log(reader, path):
    """As a host would print it: with no word of direction or dialect."""
    events = [event for event in reader.journal() if event.get("bytes")]
    lines = [f"{e['time_us'] / 1e6:.3f} {bytes.fromhex(e['bytes']).hex(' ')}" for e in events]
    path.write_text("\n".join(lines))
    return path


def run_examples(reader, dialect):
    """Those that end a tag or change its name come last."""
    commands = json.loads(reader.call("/v1/commands"))[dialect]
    late = ["read_protect", "read_protect_first", "write_epc", "kill", "sleep"]
    for command in sorted(commands, key=lambda command: command["name"] in late):
        ask(reader, command["command"], "".join(field["example"] for field in command["fields"]))
    return commands


def poll(reader, dialect, times):
    request = READERS[dialect][1].split()
    for _ in range(times):
        ask(reader, request[2], "".join(request[5 if dialect == "m100" else 3 :]))
        reader.advance("100ms")
    return reader


@each_dialect
@pytest.mark.parametrize("link", ["tcp", "udp", "pty"])
def test_send_adds_the_checksum_and_waits_for_the_whole_list(serve, dialect, link):
    tags = [{"epc": "300833B2DDD9014000000001", "count": 40}]
    reader = serve(scenario_of(dialect, tags), "--tcp", 0, "--udp", 0, "--pty")
    target = reader.reader[link] if link == "pty" else f"{link}:{reader.reader[link]}"
    result = uhfsim("send", target, "--checksum", READERS[dialect][1])
    assert result.returncode == 0
    assert result.stdout.count("300833B2DDD9014") == 40
    assert f"< {dialect} reply list" in result.stdout and "problem" not in result.stdout
    assert set(re.findall(r"(\w+) (?:request|reply) list", result.stdout)) == {dialect}


@each_dialect
def test_a_log_of_every_command_is_decoded_replayed_and_learnt(serve, tmp_path, dialect):
    scenario = scenario_of(dialect)
    reader = serve(scenario, "--control", 0)
    commands = run_examples(reader, dialect)
    log = wire_log(reader, tmp_path / "site.log")

    decoded = uhfsim("decode", "--file", log).stdout
    assert "problem" not in decoded
    assert decoded.count(f"{dialect} request") == len(commands)
    assert replay(log, scenario) == (len(commands), 0, 0)
    assert yaml.safe_load(learn(log))["readers"][0]["dialect"] == dialect
    assert replay(log, learn(log, "--exact")) == (len(commands), 0, 0)


@each_dialect
def test_learn_finds_a_crowd_that_comes_and_goes(serve, tmp_path, dialect):
    tags = [
        {"name": "box", "epc": "300833B2DDD9014000000001", "count": 30, "read_rate": 0.8},
        {"name": "guest", "epc": "BEEF", "rssi": -70},
    ]
    timeline = [{"time": "3s", "move": {"tag": "guest", "to": []}}]
    reader = serve(scenario_of(dialect, tags, timeline=timeline), "--control", 0)
    poll(reader, dialect, 100)
    log = wire_log(reader, tmp_path / "site.log")
    learnt = yaml.safe_load(learn(log))
    assert [reader["dialect"] for reader in learnt["readers"]] == [dialect]
    assert len(learnt["tags"]) == 31 and len(learnt["timeline"]) == 1
    assert replay(log)[2] == 0


@each_dialect
def test_replay_objects_to_a_scenario_that_lacks_a_tag(serve, tmp_path, dialect):
    reader = serve(scenario_of(dialect, [{"epc": "BEEF", "count": 2}]), "--control", 0)
    poll(reader, dialect, 20)
    log = wire_log(reader, tmp_path / "site.log")
    assert replay(log, scenario_of(dialect, [{"epc": "BEEF"}])) == (0, 0, 20)
    assert replay(log, scenario_of(dialect, [{"epc": "BEEF", "count": 3}])) == (0, 0, 20)
    nothing = wire_log(
        poll(serve(scenario_of(dialect, []), "--control", 0), dialect, 20), tmp_path / "e"
    )
    assert replay(nothing, scenario_of(dialect, [{"epc": "BEEF"}])) == (0, 0, 20)
    weaker = [{"epc": "BEEF", "count": 2, "rssi": 9}]
    assert replay(log, scenario_of(dialect, weaker))[2] == 0


@each_dialect
def test_records_are_learnt_with_their_interval(serve, tmp_path, dialect):
    settings = {**READERS[dialect][2], "interval": "50ms"}
    scenario = scenario_of(dialect, [{"epc": "BEEF", "count": 2}], {"settings": settings})
    reader = serve(scenario, "--control", 0)
    if dialect == "m100":
        ask(reader, "27", "22 FFFF")
    reader.advance("1s")
    learnt = yaml.safe_load(learn(wire_log(reader, tmp_path / "site.log")))
    assert learnt["readers"][0][dialect]["settings"] == settings
    assert [tag["epc"] for tag in learnt["tags"]] == ["BEEF", "BEF0"]


@each_dialect
def test_sweep_finds_a_host_that_takes_one_read_for_a_reply(tmp_path, dialect):
    request = READERS[dialect][1] + CHECKSUMS[dialect]
    (tmp_path / "host.py").write_text(
        "import os, select, sys\n"
        "port = os.open(sys.argv[1], os.O_RDWR)\n"
        f"os.write(port, bytes.fromhex('{request}'))\n"
        "print(os.read(port, 999).hex() if select.select([port], [], [], 1)[0] else 'none')\n"
    )
    scenario = json.loads(scenario_of(dialect, [{"epc": "BEEF"}]))
    (tmp_path / "site.json").write_text(json.dumps({**scenario, "clock": {}}))
    options = ["--json", "--only", "split-head,bit,error,lost-reply"]
    result = uhfsim(
        "sweep", "site.json", *options, "--", "python3", "host.py", "{pty}", cwd=tmp_path
    )
    findings = json.loads(result.stdout)["findings"]
    assert {(found["trouble"], found["message"]) for found in findings} == {
        ("split-head", "list"),
        ("bit", "list"),
    }


@each_dialect
def test_the_corpus_has_a_success_of_every_command(serve, tmp_path, dialect):
    uhfsim("corpus", tmp_path)
    commands = json.loads(serve(scenario_of(dialect), "--control", 0).call("/v1/commands"))[dialect]
    for command in commands:
        seed = tmp_path / f"{dialect}-{command['command']}-{command['name']}.bin"
        if command["name"] not in WITHOUT_A_SEED.get(dialect, []):
            reply = seed.read_bytes()
            assert reply[2] != 0xFF if dialect == "m100" else reply[3] in (0, 1, 3, 0x15), seed.name
    for largest in tmp_path.glob(f"{dialect}-*-largest.bin"):
        emptiest = largest.with_name(largest.name.replace("largest", "emptiest"))
        assert largest.stat().st_size > emptiest.stat().st_size > 0, largest.name
