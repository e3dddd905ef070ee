"""Holds the source to what docs/architecture.md says of it."""

import re

from support.program import DIALECTS, ROOT


def test_only_the_lists_name_a_dialect_outside_its_folders():
    assert len(DIALECTS) >= 3
    shared = [
        path
        for folder in ("protocol", "tagmodel", "simulator", "include")
        for path in (ROOT / folder).rglob("*.*")
        if path.parent.name not in DIALECTS and path.name != "CMakeLists.txt"
    ]
    pattern = re.compile(rf"\b({'|'.join(DIALECTS)})\b")
    naming = [str(path.relative_to(ROOT)) for path in shared if pattern.search(path.read_text())]
    assert sorted(naming) == [
        "protocol/dialects.cpp",
        "simulator/logs/dialects.cpp",
        "simulator/scenario/dialects.cpp",
    ]
