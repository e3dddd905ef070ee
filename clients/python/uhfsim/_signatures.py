"""What type checkers know of the methods that take a scenario's keys.

Nothing here is called. At run time those methods take any keyword, so that uhfsim itself refuses a
wrong one, and says which was meant.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, TypeVar, Union

from ._values import Code, Duration

Hex = Union[bytes, bytearray, memoryview, str]
Places = Union[int, str, Iterable[Union[int, str]]]
Chance = Union[float, str]
Event = dict[str, Any]
Signature = TypeVar("Signature")


def typed_as(signature: Signature) -> Callable[[Any], Signature]:
    def keep(method: Any) -> Any:
        return method

    return keep


def add_fault(
    self: Any,
    *,
    name: str = ...,
    reader: str = ...,
    command: Code = ...,
    match: Hex = ...,
    skip: int = ...,
    times: int = ...,
    probability: Chance = ...,
    drop: Literal["request", "reply"] = ...,
    error: Code | Hex = ...,
    tear: int = ...,
    reply: Hex = ...,
    mutate: bool = ...,
    corrupt: Literal["checksum", "length", "bit"] = ...,
    truncate: int = ...,
    prepend: Hex = ...,
    append: Hex = ...,
    duplicate: bool = ...,
    split: Mapping[str, Any] = ...,
    delay: Duration = ...,
    disconnect: bool = ...,
) -> None:
    raise NotImplementedError


def add_tag(
    self: Any,
    *,
    name: str = ...,
    type: str = ...,
    count: int = ...,
    chip: str = ...,
    epc_words: int = ...,
    user_words: int = ...,
    first: int = ...,
    group: str = ...,
    tid_serial: int = ...,
    serial: int = ...,
    epc_rest: Hex = ...,
    at: Places = ...,
    min_power: int = ...,
    min_write_power: int = ...,
    read_rate: Chance = ...,
    miss_run: float = ...,
    temperature: float = ...,
    rssi: int = ...,
    epc: Hex = ...,
    pc: Code | Hex = ...,
    tid: Hex = ...,
    user: Hex = ...,
    access_password: Code | Hex = ...,
    kill_password: Code | Hex = ...,
    locks: Mapping[str, str] = ...,
    protected: int | Iterable[int] = ...,
    eas: bool = ...,
    read_protected: bool = ...,
    killed: bool = ...,
    id: Hex = ...,
    data: Mapping[Any, Hex] = ...,
) -> None:
    raise NotImplementedError


def set_tag(
    self: Any,
    tag: str,
    *,
    epc_rest: Hex = ...,
    at: Places = ...,
    min_power: int = ...,
    min_write_power: int = ...,
    read_rate: Chance = ...,
    miss_run: float = ...,
    temperature: float = ...,
    rssi: int = ...,
    epc: Hex = ...,
    pc: Code | Hex = ...,
    tid: Hex = ...,
    user: Hex = ...,
    access_password: Code | Hex = ...,
    kill_password: Code | Hex = ...,
    locks: Mapping[str, str] = ...,
    protected: int | Iterable[int] = ...,
    eas: bool = ...,
    read_protected: bool = ...,
    killed: bool = ...,
    id: Hex = ...,
    data: Mapping[Any, Hex] = ...,
) -> None:
    raise NotImplementedError


def journal(
    self: Any,
    *,
    kind: str | None = ...,
    reader: str | None = ...,
    command: Code | None = ...,
    since: int | None = ...,
    limit: int | None = ...,
    wait: Duration | None = ...,
    failed: bool | None = ...,
    decode: bool | None = ...,
) -> list[Event]:
    raise NotImplementedError


def wait_for(
    self: Any,
    kind: str,
    *,
    since: int = ...,
    timeout: float | Duration = ...,
    reader: str | None = ...,
    command: Code | None = ...,
    seq: int = ...,
    time_us: int = ...,
    name: str = ...,
    bytes: Hex = ...,
    bits: str = ...,
    tag: str = ...,
    detail: str = ...,
    why: str = ...,
) -> Event:
    raise NotImplementedError
