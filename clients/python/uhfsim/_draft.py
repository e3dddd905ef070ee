"""A scenario that was given as text or as a dict, and so needs a file for uhfsim to read."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from ._values import spelled


class Draft:
    def __init__(self, scenario: str | Mapping[str, Any], folder: str) -> None:
        self.path = str(Path(folder, "scenario"))
        self._keys_by_line: list[str] = []
        if not isinstance(scenario, str):
            tree = spelled(scenario)
            self._keys_by_line = list(keys_by_line(tree, "scenario"))
            scenario = json.dumps(tree, indent=1)
        Path(self.path).write_text(scenario, encoding="utf-8")
        # The user's CSV files are not beside a draft.
        self.arguments = [self.path, *(["--rows-from", "."] if "rows" in scenario else [])]

    def in_users_terms(self, message: str) -> str:
        """Names each place in the file as the user wrote it: a dict has keys, and no lines."""
        if self._keys_by_line:
            message = re.sub(
                rf"{re.escape(self.path)}:(\d+):\d+",
                lambda place: self._keys_by_line[int(place[1]) - 1],
                message,
            )
        return message.replace(self.path, "scenario")


def keys_by_line(value: Any, keys: str) -> Iterator[str]:
    """The way to what stands on each line, where JSON has one value to a line."""
    yield keys
    if isinstance(value, dict):
        for key, item in value.items():
            yield from keys_by_line(item, f"{keys}.{key}")
    elif isinstance(value, list):
        for index, item in enumerate(value):
            yield from keys_by_line(item, f"{keys}[{index}]")
    if isinstance(value, (dict, list)) and value:
        yield keys  # The closing bracket.
