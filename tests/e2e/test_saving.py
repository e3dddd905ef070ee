"""Whatever uhfsim saves, it loads, and saving loses nothing."""

import json

import pytest

from support.program import ROOT, UHFSIM, uhfsim


@pytest.mark.parametrize("name", ["k.yaml", "k.json"])
def test_saving_over_the_scenario_keeps_its_checks_and_the_original(tmp_path, name):
    original = """# my notes
tags: [{name: a, epc: "0012"}, {name: b, epc: BEEF}]
expect: [{command: "82", count: 1}, {tag: a, epc: 0012, killed: false}, {tag: b, epc: BEEF}]
"""
    (tmp_path / name).write_text(original)
    remove = ["sh", "-c", f"'{UHFSIM}' ctl remove_tag b || true"]
    for _ in range(2):
        result = uhfsim("run", name, "--save", f"./{name}", "--", *remove, cwd=tmp_path)
        assert result.returncode == 3
        assert result.stderr.count("wanted: ") == 2
        assert "the tag has been removed" in result.stderr
        assert f"{name}.orig" in result.stderr
        assert (tmp_path / f"{name}.orig").read_text() == original


def test_a_report_may_not_replace_the_scenario(tmp_path):
    (tmp_path / "k.yaml").write_text("seed: 1")
    result = uhfsim("run", "k.yaml", "--junit", "k.yaml", "--", "true", cwd=tmp_path)
    assert (result.returncode, (tmp_path / "k.yaml").read_text()) == (2, "seed: 1")


def test_the_records_of_many_readers_are_saved_whole(serve, tmp_path):
    settings = {"mode": "timed", "tag_types": "gen2"}
    readers = [{"name": f"r{index}", "vi83": {"settings": settings}} for index in range(80)]
    places = [reader["name"] for reader in readers]
    tags = [{"epc": "BEE0", "count": 3, "at": places}]
    scenario = {"clock": {"mode": "manual"}, "readers": readers, "tags": tags}
    server = serve(json.dumps(scenario), "--save", tmp_path / "saved.yaml")
    server.advance("40s")
    state = server.state(defaults=False)
    assert server.stop() == 0

    assert serve((tmp_path / "saved.yaml").read_text()).state(defaults=False) == state
    records = state["readers"][79]["vi83"]["records"]
    assert sum(entry["count"] * len(entry["id"]) for entry in records) == 10_000
    assert records[-1] == {
        "time": "2000-01-01T00:00:40",
        "count": 1,
        "antenna": [1, 1, 1],
        "id": ["BEE0", "BEE1", "BEE2"],
    }


def test_a_state_that_could_not_load_is_not_saved(tmp_path):
    # Aliases make the scenario short, but the state spells each tag out.
    tags = f"- &t {{epc: '', user_words: 512, user: '{'00' * 1023}01'}}\n" + "- *t\n" * 33_000
    (tmp_path / "s.yaml").write_text("tags:\n" + tags)
    (tmp_path / "saved.json").write_text("seed: 1")
    result = uhfsim("run", tmp_path / "s.yaml", "--save", tmp_path / "saved.json", "--", "true")
    assert result.returncode == 1
    assert "was not saved, as it would not load" in result.stderr
    assert (tmp_path / "saved.json").read_text() == "seed: 1"


@pytest.mark.parametrize("name", ["readers.yaml", "tags.yaml"])
def test_a_state_with_its_defaults_has_every_key_and_means_the_same(serve, name):
    server = serve((ROOT / "tests" / "released" / "format-1" / name).read_text())
    whole = server.state()
    reader, tag = whole["readers"][-1], whole["tags"][0]
    assert (reader["pace"], reader["a0"]["eeprom"]["0x65"]) == (False, 150)
    assert (reader["vi83"]["whitelist"], reader["vi83"]["network"]["port"]) == ([], 1969)
    assert (tag["killed"], tag["locks"]["epc"], tag["read_rate"]) == (False, "open", 1)
    assert serve(json.dumps(whole)).state() == whole
