import json
import os
import re

import pytest
import yaml

from support.logs import BOX, CRATE, LIST, NO_TAG, frame, learn, listing, log_of, read_user, replay
from support.logs import timed_log_of, write_user
from support.program import UHFSIM, Host, uhfsim
from support.random_run import RandomRun, framed
from uhfsim import Simulator


@pytest.fixture(autouse=True)
def program(monkeypatch):
    monkeypatch.setenv("UHFSIM", UHFSIM)


def journal_of(tmp_path, scenario, requests=(), time="0s"):
    path = tmp_path / "journal.jsonl"
    scenario = {"clock": {"mode": "manual"}, **scenario}
    with Simulator(scenario, options=["--journal", path], judge=False) as reader:
        reader.advance(time)
        with Host("tcp", reader.tcp) as host:
            host.send(b"".join(requests).hex())
    return path


@pytest.mark.parametrize("seed", range(int(os.environ.get("UHFSIM_SEEDS", 60))))
def test_what_is_learnt_from_a_run_replays_with_no_difference(tmp_path, seed):
    run = RandomRun(seed)
    scenario = run.scenario()
    journal = journal_of(tmp_path, scenario, run.requests(150))
    assert replay(journal, json.dumps(scenario, default=bytes.hex)) == (150, 0, 0)
    same, radio, different = replay(journal, learn(journal))
    assert (same + radio, different) == (150, 0)


def test_memory_is_what_was_read_before_it_was_written(tmp_path):
    written = [write_user("F00D"), frame(0xF0, 0xEB), read_user(), frame(0xF0, 0xEC, "F00D")]
    log = log_of(tmp_path, LIST, listing(BOX), read_user(), frame(0xF0, 0xEC, "CAFE"), *written)
    assert yaml.safe_load(learn(log))["tags"][0]["user"] == "CAFE"
    assert replay(log) == (4, 0, 0)
    assert "user" not in yaml.safe_load(learn(log_of(tmp_path, *written)))["tags"][0]


def test_a_tag_has_its_antennas_and_its_read_rate(tmp_path):
    second = [frame(0x40, 0x0A, "02"), frame(0xF0, 0x0A)]
    log = log_of(tmp_path, LIST, listing(BOX), *second, *[LIST, listing(CRATE)] * 3, LIST, NO_TAG)
    box, crate = yaml.safe_load(learn(log))["tags"]
    assert (box["epc"], box["at"], "read_rate" in box) == (BOX, ["reader/1"], False)
    assert (crate["epc"], crate["at"], crate["read_rate"]) == (CRATE, ["reader/2"], 0.75)


def test_it_says_what_it_guessed(tmp_path):
    text = learn(log_of(tmp_path, write_user("F00D"), frame(0xF4, 0xEB, "05"), LIST, listing(BOX)))
    assert "# Guessed: locks." in text
    assert yaml.safe_load(text)["tags"][0]["locks"] == {"user": "perma_locked"}
    assert "Guessed: the dialect. The log fits vf747" in learn(log_of(tmp_path, LIST, NO_TAG))


def test_error_codes_tell_the_dialect(tmp_path):
    for code, dialect in [("1F", "vi83"), ("1E", "vf747")]:
        text = learn(log_of(tmp_path, "40 02 77 47", frame(0xF4, 0x77, code)))
        assert yaml.safe_load(text)["readers"][0]["dialect"] == dialect


def test_commands_that_a_reader_refuses_do_not_count_for_their_dialect(tmp_path):
    refused = ["40 02 CE F0", frame(0xF4, 0xCE, "1E")] * 3
    text = learn(log_of(tmp_path, LIST, listing(BOX), *refused))
    assert yaml.safe_load(text)["readers"][0]["dialect"] == "vf747"


def test_a_tag_that_was_written_before_it_was_listed_is_the_first_of_the_list(tmp_path):
    write = [frame(0xA0, 0xAB, "00 03 00 01 CAFE"), frame(0xE0, 0xAB, "00 00")]
    log = log_of(
        tmp_path, *write, LIST, listing(BOX, CRATE), read_user(), frame(0xF0, 0xEC, "CAFE")
    )
    assert [tag.get("user") for tag in yaml.safe_load(learn(log))["tags"]] == [None, None]
    assert replay(log) == (3, 0, 0)


def test_each_reader_of_a_bus_is_learnt(tmp_path):
    readers = [
        {
            "name": name,
            "dialect": "vi83",
            "vi83": {"addressed": True, "settings": {"address": address}},
        }
        for name, address in [("in", 1), ("out", 2)]
    ]
    scenario = {"readers": readers, "tags": [{"epc": BOX, "at": "out/1"}]}
    requests = [framed(0x40, 0xEE, [address, 1, 0, 0, 0]) for address in (1, 2, 0)]
    journal = journal_of(tmp_path, scenario, requests)
    assert yaml.safe_load(learn(journal))["tags"][0]["at"] == ["out/1"]
    assert replay(journal) == (4, 0, 0)
    wire = [requests[2].hex(), frame(0xF4, 0xEE, "01 02"), frame(0xF0, 0xEE, f"02 01 06 {BOX}")]
    assert len(yaml.safe_load(learn(log_of(tmp_path, *wire)))["readers"]) == 2
    assert replay(log_of(tmp_path, *wire)) == (2, 0, 0)


@pytest.mark.parametrize(
    "dialect, section, shown",
    [
        (
            "a0",
            {
                "record": "temperature",
                "settings": {
                    "mode": "timed",
                    "tag_mode": "multi",
                    "antennas": [2],
                    "device": 3,
                    "interval": "200ms",
                },
            },
            24,
        ),
        (
            "vi83",
            {
                "settings": {
                    "mode": "timed",
                    "tag_types": ["gen2"],
                    "output": "rs232",
                    "antennas": [2],
                    "interval": "50ms",
                }
            },
            8,
        ),
        (
            "vf747",
            {
                "settings": {
                    "work_mode": "automatic",
                    "format": "standard",
                    "antennas": [2],
                    "interval": "100ms",
                }
            },
            24,
        ),
    ],
)
def test_records_alone_give_a_reader_that_sends_them_again(tmp_path, dialect, section, shown):
    tags = [{"epc": BOX, "at": 2}, {"epc": "BEEF" + CRATE[4:], "at": 2, "read_rate": 0.7}]
    scenario = {"readers": [{"dialect": dialect, dialect: section}], "tags": tags}
    learnt = yaml.safe_load(learn(journal_of(tmp_path, scenario, time="60s")))
    settings = learnt["readers"][0][dialect]["settings"]
    assert {**settings, "antennas": list(map(int, settings["antennas"]))} == section["settings"]
    found = sorted(learnt["tags"], key=lambda tag: tag["epc"])
    assert [tag["epc"][:shown] for tag in found] == [tag["epc"][:shown] for tag in tags]
    assert [tag.get("read_rate", 1) for tag in found] == [1, pytest.approx(0.7, abs=0.08)]
    with Simulator({**learnt, "clock": {"mode": "manual"}}) as reader:
        reader.advance("5s")
        assert {event["tag"] for event in reader.journal(kind="record")} == {"tag1", "tag2"}


TWO_TAGS = f"tags: [{{epc: {BOX}, user: CAFE}}, {{epc: {CRATE}}}]"


def test_chance_explains_order_misses_and_doubles(tmp_path):
    listings = [
        listing(BOX, CRATE),
        listing(CRATE, BOX),
        listing(BOX),
        listing(BOX, CRATE, BOX),
        NO_TAG,
    ]
    reads = [read_user(), frame(0xF4, 0xEC, "02"), read_user(), frame(0xF0, 0xEC, "CAFE")]
    log = log_of(tmp_path, *[line for reply in listings for line in (LIST, reply)], *reads)
    assert replay(log, TWO_TAGS) == (2, 5, 0)
    assert replay(log, TWO_TAGS + "\nreaders: [{tag_order: random}]") == (2, 5, 0)


def test_a_write_that_was_missed_does_not_happen(tmp_path):
    missed = [write_user("F00D"), frame(0xF4, 0xEB, "02"), read_user(), frame(0xF0, 0xEC, "CAFE")]
    assert replay(log_of(tmp_path, *missed, write_user("F00D"), frame(0xF0, 0xEB)), TWO_TAGS) == (
        2,
        1,
        0,
    )


@pytest.mark.parametrize(
    "scenario, different",
    [
        (f"tags: [{{epc: {BOX}, user: CAFE, locks: {{user: perma_locked}}}}]", 0),
        (f"tags: [{{epc: {BOX}, user: F00D, locks: {{user: perma_locked}}, read_rate: 0.5}}]", 1),
        (f"tags: [{{epc: {BOX}, user: CAFE}}]", 1),
        (f"tags: [{{epc: {CRATE}}}]", 2),
        (f"tags: [{{epc: {BOX}, user: CAFE, locks: {{user: perma_locked}}}}, {{epc: {CRATE}}}]", 1),
        (f"tags: [{{epc: {BOX}, at: 2}}]", 2),
    ],
)
def test_a_wrong_answer_is_never_called_chance(tmp_path, scenario, different):
    reading = [LIST, listing(BOX), read_user(), frame(0xF0, 0xEC, "CAFE")]
    log = log_of(tmp_path, *reading, write_user("F00D"), frame(0xF4, 0xEB, "02"))
    assert replay(log, "readers: [{dialect: vf747}]\n" + scenario) == (3 - different, 0, different)


def test_a_low_read_rate_does_not_excuse_what_always_fails_while_the_tag_is_there(tmp_path):
    refused = [LIST, listing(BOX), write_user("F00D"), frame(0xF4, 0xEB, "02")]
    scenario = f"tags: [{{epc: {BOX}, read_rate: 0.2}}]"
    assert replay(log_of(tmp_path, *refused), scenario)[2] == 0
    assert replay(log_of(tmp_path, *refused * 5), scenario) == (5, 0, 5)


@pytest.mark.parametrize("dialect", ["a0", "vi83"])
def test_the_wrong_dialect_is_caught(tmp_path, dialect):
    log = log_of(tmp_path, "40 02 87 37", "F0 08 87 01 00 00 00 00 00 80")
    assert replay(log) == (1, 0, 0)
    assert replay(log, f"readers: [{{dialect: {dialect}}}]") == (0, 0, 1)


def test_a_difference_is_shown_decoded_with_its_line(tmp_path):
    log = log_of(tmp_path, f"10:00:00 TX {read_user()}", f"10:00:01 RX {frame(0xF0, 0xEC, 'F00D')}")
    report = uhfsim("replay", log, "/dev/stdin", input=TWO_TAGS).stdout
    assert report.startswith("line 2, at 10:00:01: the reply is different\n")
    assert re.findall(r"(the log|uhfsim) .*data=(\w+)", report) == [
        ("the log", "F00D"),
        ("uhfsim", "CAFE"),
    ]


def test_requests_go_at_their_times(tmp_path):
    log = log_of(tmp_path, f"23:59:59 {LIST}", NO_TAG, f"00:00:04 {LIST}", listing(BOX))
    scenario = (
        f"tags: [{{epc: {BOX}, at: []}}]\ntimeline: [{{time: %s, move: {{tag: tag1, to: 1}}}}]"
    )
    assert replay(log, scenario % "5s") == (2, 0, 0)
    assert replay(log, scenario % "6s") == (1, 0, 1)


def test_replies_find_their_requests_when_sent_ahead_lost_or_damaged(tmp_path):
    cafe, zero = frame(0xF0, 0xEC, "CAFE"), frame(0xF0, 0xEC, "0000")
    ahead = [read_user(), read_user(CRATE), cafe, read_user(), zero, cafe]
    lost = [read_user(CRATE), read_user(), cafe]
    damaged = [read_user(), cafe[:-2] + "00", read_user(CRATE), zero]
    assert replay(log_of(tmp_path, *ahead, *lost, *damaged), TWO_TAGS) == (5, 0, 0)


def test_a_log_that_shows_no_reader_is_refused(tmp_path):
    result = uhfsim("learn", log_of(tmp_path, NO_TAG))
    assert result.returncode == 2
    assert "site.log: it has neither a sound request nor a record" in result.stderr


def test_a_rare_tag_keeps_its_small_read_rate(tmp_path):
    replies = [listing(BOX) if index in (100, 700, 800) else NO_TAG for index in range(1500)]
    learnt = yaml.safe_load(learn(timed_log_of(tmp_path, replies)))
    assert (learnt["tags"][0]["read_rate"], "timeline" in learnt) == (0.002, False)


def test_a_tag_that_passes_keeps_its_times(tmp_path):
    passing = [listing(BOX)] * 4 + [NO_TAG] + [listing(BOX)] * 5
    replies = [NO_TAG] * 30 + passing + [NO_TAG] * 60 + passing + [listing(CRATE)] * 40
    log = timed_log_of(tmp_path, replies)
    text = learn(log)
    learnt = yaml.safe_load(text)
    assert [(tag["at"], tag.get("read_rate")) for tag in learnt["tags"]] == [([], 0.9), ([], None)]
    stay = {"tag": "tag1", "through": [["reader/1"]], "for": "1s"}
    assert learnt["timeline"] == [
        {"time": "3s", "carry": stay},
        {"time": "10s", "carry": stay},
        {"time": "11s", "move": {"tag": "tag2", "to": ["reader/1"]}},
    ]
    assert replay(log, text) == replay(log) == (148, 2, 0)


def test_a_gates_records_come_again_at_their_times(tmp_path):
    gate = {
        "readers": [{"dialect": "a0", "a0": {"settings": {"mode": "timed"}}}],
        "tags": [{"name": "bib", "epc": "decimal:1", "count": 20, "at": []}],
        "timeline": [
            {
                "time": "5s",
                "carry": {"tag": "bib", "through": 1, "for": "100ms..600ms", "apart": "3s"},
            }
        ],
    }
    journal = journal_of(tmp_path, gate, time="70s")
    events = map(json.loads, journal.read_text().splitlines())
    logged = [(event["time_us"], event["bytes"]) for event in events if event["kind"] == "record"]
    with Simulator({**yaml.safe_load(learn(journal)), "clock": {"mode": "manual"}}) as reader:
        reader.advance(f"{logged[-1][0]}us")
        again = [(event["time_us"], event["bytes"]) for event in reader.journal(kind="record")]
    assert again == logged


def test_requests_with_no_sound_reply_are_counted_and_shown_apart(tmp_path):
    write = write_user("F00D")
    log = log_of(tmp_path, LIST, listing(BOX), write, write, "F0 02 EB 00", write, "F0 02 EC 22")
    result = uhfsim("replay", log, "--json")
    counts = json.loads(result.stdout)
    assert (result.returncode, counts["exchanges"], counts["unanswered"]) == (0, 1, 3)
    shown = [(lost["line"], lost["logged"]) for lost in counts["unanswered_requests"]]
    assert shown == [(3, ""), (4, "F002EB00"), (6, "F002EC22")]
    assert "line 3: the request is unanswered" in uhfsim("replay", log).stdout
