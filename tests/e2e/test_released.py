"""What a release wrote or loaded must open, whole, in every later one.

tests/released has a folder for each version of the format. In format-1, `field` and `late-readers`
were made with release 1.1 (5d1bb52), and the others with 1.0 (d92c058).
NAME.yaml or NAME.json is a scenario, NAME.saved.* are states that the release saved from it, and
NAME.memory.json has the banks that some tags of those states had. Never change these files.
"""

import json

import pytest
import yaml

from support.program import ROOT

RELEASED = ROOT / "tests" / "released"
STATES = sorted(RELEASED.glob("*/*.saved.*"))
SCENARIOS = sorted(path for path in RELEASED.glob("*/*") if len(path.suffixes) == 1)
MADE_WITH_1_1 = {"field", "late-readers"}


def beside(path, ending):
    return json.loads((path.parent / (path.name.split(".")[0] + ending)).read_text())


def assert_holds(state, released, place="state"):
    """A later state may have more keys."""
    if isinstance(released, dict):
        for key, value in released.items():
            assert key in state, f"{place} has lost {key}"
            assert_holds(state[key], value, f"{place}.{key}")
    elif isinstance(released, list):
        assert len(state) == len(released), place
        for index, value in enumerate(released):
            assert_holds(state[index], value, f"{place}[{index}]")
    else:
        assert state == released, place


@pytest.mark.parametrize("path", STATES, ids=lambda path: path.name)
def test_a_released_state_opens_whole(serve, path):
    server = serve(path.read_text())
    released = beside(path, ".saved.json")
    for tag in released["tags"]:
        # A TID of four words is the same under both keys.
        if tag.get("chip") == "ucode-g2il" and "serial" in tag:
            tag["tid_serial"] = tag.pop("serial")
    assert_holds(server.state(defaults=False), released)
    for tag, banks in beside(path, ".memory.json").items():
        memory = json.loads(server.call(f"/v1/memory?tag={tag}"))
        assert {bank["name"]: bank["bytes"] for bank in memory["banks"]} == banks


@pytest.mark.parametrize("path", SCENARIOS, ids=lambda path: path.name)
def test_a_released_scenario_runs_to_the_state_that_it_did(serve, path):
    server = serve(path.read_text())
    server.advance("200ms")
    if path.stem == "tags":
        with server.connect() as host:
            host.exchange("A0 06 9C 00 01 0099 24", "E0 04 9C 00 00 80")
    released = beside(path, ".saved.json")
    # The first release's default TIDs were wrong, and only its saved states keep them.
    for tag in released["tags"]:
        if tag["name"] != "dead" and path.stem not in MADE_WITH_1_1:
            tag.pop("tid", None)
            tag.pop("serial", None)
    assert_holds(server.state(defaults=False), released)


def test_a_saved_state_is_the_same_after_pyyaml_has_rewritten_it(serve):
    text = (RELEASED / "format-1" / "readers.yaml").read_text().replace("pallet", '"a\\u00A0b"')
    server = serve(text)
    rewritten = yaml.safe_dump(yaml.safe_load(server.call("/v1/state?format=yaml")))
    assert serve(rewritten).state(defaults=False) == server.state(defaults=False)
