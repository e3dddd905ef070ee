"""`replay` excuses a sound log of a chancy field, and no log that has been spoilt."""

import random

import pytest

from support.logs import LIST, NO_TAG, frame, learn, listing, log_of, replay
from support.program import uhfsim

ASKS = 60


def make_run(seed):
    """Tags with their rates, each listing's tags, and whether each write to the first works."""
    dice = random.Random(seed)
    rates = {
        dice.randbytes(12).hex(): dice.choice([1, 0.9, 0.6]) for _ in range(dice.randint(2, 6))
    }
    lists = [[epc for epc in rates if dice.random() < rates[epc]] for _ in range(ASKS)]
    writes = [dice.random() < next(iter(rates.values())) for _ in range(ASKS)]
    return rates, [dice.sample(epcs, len(epcs)) for epcs in lists], writes


def reply_with(epcs, extra=0):
    entries = "".join("06" + epc for epc in epcs)
    return frame(0xF0, 0xEE, f"{len(epcs) + extra:02X}" + entries) if epcs else NO_TAG


def write_log(tmp_path, first, replies, writes):
    lines = []
    for index, (reply, works) in enumerate(zip(replies, writes)):
        write = frame(0x40, 0xEB, f"06 {first} 03 00 01 {index:04X} 00000000")
        lines += [LIST, reply, write, frame(0xF0, 0xEB) if works else frame(0xF4, 0xEB, "02")]
    return log_of(tmp_path, *lines)


# Each gives the reply to the listing of that index, for its tags and the scenario's first tag.
SPOILT_LISTS = {
    "a tag dropped from every list": lambda epcs, first, _: reply_with(
        [epc for epc in epcs if epc != first]
    ),
    "a tag dropped from most lists": lambda epcs, first, index: reply_with(
        [epc for epc in epcs if epc != first or index % 30 == 0]
    ),
    "all lists empty": lambda *_: NO_TAG,
    "an entry repeated": lambda epcs, *_: reply_with(epcs + epcs[:1]),
    "one count too high": lambda epcs, first, index: reply_with(epcs or [first], index == 9),
    "one count too low": lambda epcs, first, index: reply_with(epcs or [first], -(index == 9)),
    "one stranger": lambda epcs, _, index: reply_with(epcs + ["AB" * 12] * (index == 9)),
    "one other error": lambda epcs, _, index: frame(0xF4, 0xEE, "01")
    if index == 9
    else reply_with(epcs),
}


@pytest.fixture(params=range(10))
def run(request, tmp_path):
    """The run, and two scenarios of it: the true one, and the one that is learnt from its log."""
    rates, lists, writes = make_run(request.param)
    tags = ", ".join(f"{{epc: '{epc}', read_rate: {rate}}}" for epc, rate in rates.items())
    first = next(iter(rates))
    log = write_log(tmp_path, first, map(reply_with, lists), writes)
    scenarios = [f"readers: [{{dialect: vf747}}]\ntags: [{tags}]", learn(log)]
    assert [replay(log, scenario)[2] for scenario in scenarios] == [0, 0]
    return first, lists, writes, scenarios


def test_each_way_to_spoil_a_log_is_different(tmp_path, run):
    first, lists, writes, scenarios = run
    spoilt = {
        name: ([spoil(epcs, first, index) for index, epcs in enumerate(lists)], writes)
        for name, spoil in SPOILT_LISTS.items()
    }
    spoilt["every write fails"] = ([reply_with(epcs) for epcs in lists], [False] * ASKS)
    for name, (replies, results) in spoilt.items():
        log = write_log(tmp_path, first, replies, results)
        assert all(replay(log, scenario)[2] > 0 for scenario in scenarios), name


def test_misses_that_are_too_many_say_so(tmp_path):
    scenario = "tags: [{name: box, epc: AAAA, read_rate: 0.99}]"
    assert replay(log_of(tmp_path, LIST, NO_TAG), scenario) == (0, 1, 0)
    result = uhfsim("replay", log_of(tmp_path, *[LIST, NO_TAG] * 3), "/dev/stdin", input=scenario)
    assert result.stdout.count('"box" answers 0 of 3 commands EE in this log') == 3


def test_one_unlucky_tag_among_many_is_chance(tmp_path):
    epcs = [f"{number:024X}" for number in range(1, 9)]
    scenario = f"tags: [{{epc: '{epcs[0]}', count: 8, read_rate: 0.5}}]"
    assert replay(log_of(tmp_path, *[LIST, listing(*epcs[1:])] * 11), scenario)[2] == 0
    assert replay(log_of(tmp_path, *[LIST, listing(*epcs[1:])] * 14), scenario)[2] == 14
