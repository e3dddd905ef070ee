"""Holds the JSON Schema against the loader and the examples."""

import json
import re
from pathlib import Path

import jsonschema
import pytest
import yaml

from support.program import DIALECTS, ROOT, UHFSIM, uhfsim

SCHEMA = json.loads((Path(UHFSIM).parent / "scenario.schema.json").read_text())
# The loader knows these keys in a timeline only so as to say why they cannot stand there.
NOT_IN_A_TIMELINE = {"advance", "reset"}
FIXED_IN_A_TAG = {"name", "type", "chip", "count", "epc_words", "user_words"}
NOT_ALONE = {"configure", "clear_faults", "serial", "tid_serial", "first"}
# What else an object needs before the loader gets as far as one of its values.
COMPANIONS = {
    "tags": {"epc": ""},
    "add_tag": {"epc": ""},
    "records": {"time": "2024-05-01", "id": "AA"},
    "timeline": {"time": "1s"},
    "set_tag": {"tag": "t"},
    "split": {"after": 1, "gap": "1s"},
    "faults": {"duplicate": True},
}


def resolve(node):
    while "$ref" in node:
        node = SCHEMA["definitions"][node["$ref"].split("/")[-1]]
    return node


def walk(node=SCHEMA, path=()):
    """Every part of the schema, with its path of keys; None stands for an item of a list."""
    node = resolve(node)
    yield path, node
    if "items" in node:
        # An entry of a section is its own kind, or one with `rows`.
        items = node["items"].get("anyOf", [node["items"]])[0]
        yield from walk(items, (*path, None))
    for key, child in node.get("properties", {}).items():
        yield from walk(child, (*path, key))


def document(path, value):
    for index in reversed(range(len(path))):
        owner = next((key for key in reversed(path[:index]) if key), None)
        key = path[index]
        companions = {"dialect": key} if key in DIALECTS else COMPANIONS.get(owner, {})
        value = [value] if key is None else {**companions, key: value}
    return value


@pytest.fixture
def complaint(tmp_path):
    def check(path, value):
        (tmp_path / "s.json").write_text(json.dumps(document(path, value)))
        return uhfsim("check", tmp_path / "s.json").stderr

    return check


def names_in(listing):
    return set(re.split(", | or ", listing))


def test_the_schema_is_a_schema_and_can_refuse():
    jsonschema.Draft7Validator.check_schema(SCHEMA)
    assert not jsonschema.Draft7Validator(SCHEMA).is_valid({"tags": [{"epc": "00", "eas": 1}]})


@pytest.mark.parametrize("path", sorted(ROOT.glob("scenarios/**/*.yaml")), ids=lambda p: p.stem)
def test_each_example_and_its_saved_state_fit(path, tmp_path):
    jsonschema.validate(yaml.safe_load(path.read_text()), SCHEMA)
    uhfsim("run", path, "--save", tmp_path / "saved.json", "--", "true")
    jsonschema.validate(json.loads((tmp_path / "saved.json").read_text()), SCHEMA)


def test_every_object_has_the_keys_that_the_loader_takes(complaint):
    objects = [(path, node) for path, node in walk() if "properties" in node]
    assert len(objects) > 20
    for path, node in objects:
        value = {"novel": 1}
        if path[0:1] == ("expect",) and path[-1] == "locks":
            path, value = path[:-1], {"tag": "t", "locks": value}
        listing = re.search(" takes (.*)", complaint(path, value))[1]
        refused = FIXED_IN_A_TAG if path[-1:] == ("set_tag",) else NOT_IN_A_TIMELINE
        assert names_in(listing) - refused == set(node["properties"]), path


def test_every_choice_and_range_is_the_loaders(complaint):
    checked = 0
    for path, node in walk():
        if path[0:1] in [("expect",), ("version",)] or NOT_ALONE & {*path}:
            continue
        if "enum" in node:
            listing = re.search("wanted (.*), but", complaint(path, "novel"))[1]
            assert names_in(listing) == set(map(str, node["enum"])), path
        elif "maximum" in node:
            low, high = re.search(r"from (\S+) to (\S+),", complaint(path, "novel")).groups()
            assert (float(low), float(high)) == (node["minimum"], node["maximum"]), path
        else:
            continue
        checked += 1
    assert checked > 60
