"""Writes Python's values as a scenario spells them. Whether they are right is uhfsim's to say."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any, Union

from ._errors import Error

Duration = Union[timedelta, str]
Code = Union[int, str]

# uhfsim would read the decimal digits of a number here as hex. Each has its size in bytes.
CODE_SIZES = {"command": 1, "error": 1, "pc": 2, "access_password": 4, "kill_password": 4}
SECONDS_IN_A_UNIT = {"ms": 0.001, "s": 1, "m": 60, "h": 3600}


def is_number(value: object) -> bool:
    return isinstance(value, int) and not isinstance(value, bool)


def spelled(value: Any, key: str = "") -> Any:
    """`value` in the types that JSON has. `key` is the one that it stands under."""
    if isinstance(value, Mapping):
        return {spelled_key(name): spelled(item, name) for name, item in value.items()}
    if isinstance(value, (list, tuple, set, frozenset, range)):
        return [spelled(item) for item in value]
    if isinstance(value, (bytes, bytearray, memoryview)):
        return value.hex().upper()
    if isinstance(value, timedelta):
        return f"{value // timedelta(microseconds=1)}us"
    if isinstance(value, datetime):
        return value.isoformat()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if key in CODE_SIZES and is_number(value):
        return f"{value:0{2 * CODE_SIZES[key]}X}"
    return value


def spelled_key(key: Any) -> Any:
    """An address or an offset is understood everywhere with its 0x."""
    return f"{key:#04x}" if is_number(key) else key


def seconds_in(timeout: float | Duration) -> float:
    """For a time that the client itself has to count."""
    if isinstance(timeout, timedelta):
        return timeout.total_seconds()
    if not isinstance(timeout, str):
        return float(timeout)
    parts = re.fullmatch(r"(\d+(?:\.\d*)?) ?(ms|s|m|h)", timeout)
    if not parts:
        raise Error(f"timeout: wanted seconds, or text such as '500ms', but found {timeout!r}")
    return float(parts[1]) * SECONDS_IN_A_UNIT[parts[2]]


def without_none(**keys: Any) -> dict[str, Any]:
    return {name: value for name, value in keys.items() if value is not None}
