from __future__ import annotations

import http.client
import json
import re
import sys
import time
from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Any
from urllib.parse import quote, urlencode, urlsplit

from . import _signatures
from ._errors import Error
from ._signatures import typed_as
from ._values import Code, Duration, is_number, seconds_in, spelled, without_none

# What the journal can look for by itself.
JOURNAL_FILTERS = ("reader", "command")
EVENT_FIELDS = (*JOURNAL_FILTERS, "seq", "time_us", "name", "bytes", "bits", "tag", "detail", "why")


class Control:
    """The control API of a uhfsim that runs. Where `reader` is left out, it is the first."""

    def __init__(self, url: str, token: str | None = None) -> None:
        self.url = url
        self._headers = {"Content-Type": "application/json"}
        if token:
            self._headers["Authorization"] = f"Bearer {token}"

    def act(self, *actions: Mapping[str, Any]) -> None:
        """Applies all of these actions, or none."""
        self._call("/v1/actions", json.dumps(spelled(actions)))

    def move(self, tag: str, to: int | str | Sequence[int | str]) -> None:
        """`to` is an antenna such as 2 or "door/2", several, or [] for out of the field."""
        self.act({"move": {"tag": tag, "to": to}})

    def carry(
        self,
        tag: str,
        through: int | str | Sequence[int | str | Sequence[int | str]],
        duration: Duration,
        *,
        step: Duration | None = None,
        apart: Duration | None = None,
    ) -> None:
        """Takes a tag or a group past these places, for `duration` at each.

        Each time may be a range, as text: "300ms..600ms".
        """
        times = without_none(step=step, apart=apart, **{"for": duration})
        self.act({"carry": {"tag": tag, "through": through, **times}})

    @typed_as(_signatures.add_tag)
    def add_tag(self, **keys: Any) -> None:
        self.act({"add_tag": keys})

    def remove_tag(self, name: str) -> None:
        self.act({"remove_tag": name})

    @typed_as(_signatures.set_tag)
    def set_tag(self, tag: str, **keys: Any) -> None:
        """Changes a tag from outside, whatever its locks."""
        self.act({"set_tag": {"tag": tag, **keys}})

    def trigger(self, level: str, reader: str | None = None) -> None:
        self.act({"trigger": without_none(level=level, reader=reader)})

    def antennas(self, connected: Sequence[int], reader: str | None = None) -> None:
        self.act({"antennas": without_none(connected=connected, reader=reader)})

    def configure(
        self, settings: Mapping[str, Any], reader: str | None = None, *, dialect: str | None = None
    ) -> None:
        """Stores these settings, and restarts the reader."""
        self.act({"configure": without_none(settings=settings, reader=reader, dialect=dialect)})

    def power_cycle(self, duration: Duration | None = None, reader: str | None = None) -> None:
        self.act({"power_cycle": without_none(reader=reader, **{"for": duration})})

    def disconnect(self, duration: Duration | None = None, reader: str | None = None) -> None:
        self.act({"disconnect": without_none(reader=reader, **{"for": duration})})

    def half_open(self, reader: str | None = None) -> None:
        self.act({"half_open": without_none(reader=reader)})

    def send(self, data: bytes | str, reader: str | None = None) -> None:
        """The reader sends these bytes to every client."""
        self.act({"send": without_none(bytes=data, reader=reader)})

    @typed_as(_signatures.add_fault)
    def add_fault(self, **keys: Any) -> None:
        self.act({"add_fault": keys})

    def remove_fault(self, name: str) -> None:
        self.act({"remove_fault": name})

    def clear_faults(self) -> None:
        self.act({"clear_faults": True})

    def advance(self, duration: Duration) -> None:
        """Moves a manual clock."""
        self.act({"advance": duration})

    def reset(self) -> None:
        self.act({"reset": True})

    def tag(self, name: str) -> dict[str, Any]:
        """With every key that a tag has in a scenario. `user` leaves out zeros at its end."""
        return self._view("tag", tag=name)

    def bank(self, tag: str, name: str = "user") -> bytes:
        """A whole bank: reserved, epc, tid or user. A 6B or 6D tag has one, by any name."""
        banks = self._view("memory", tag=tag)["banks"]
        for bank in banks:
            if len(banks) == 1 or bank["name"].lower() == name.lower():
                return bytes.fromhex(bank["bytes"])
        raise Error(f"a tag has no bank {name!r}; they are reserved, epc, tid and user")

    def state(self, *, defaults: bool = True) -> dict[str, Any]:
        """As a scenario."""
        return self._view("state", defaults=defaults)

    def status(self) -> dict[str, Any]:
        return self._view("status")

    def reads(self, reader: str | None = None) -> dict[str, list[str]]:
        """The names of the tags that were `reported`, `withheld`, or carried past `unread`.

        With no `reader`, each tag counts by the reader at which it got furthest.
        """
        return self._view("reads", reader=reader)

    def eeprom(self, reader: str | None = None) -> dict[str, Any]:
        return self._view("eeprom", reader=reader)

    def verdict(self, *, strict: bool = False) -> dict[str, Any]:
        return self._view("verdict", strict=strict)

    @typed_as(_signatures.journal)
    def journal(self, **query: Any) -> list[dict[str, Any]]:
        """The events, chosen by `kind`, `reader`, `command`, `since`, `limit` or `failed`."""
        reply = self._view("journal", **query)
        if "notes" in reply and not reply["events"]:
            self._refuse_impossible(query["command"], query.get("reader"))
            print(f"uhfsim: note: {reply['notes'][0]}", file=sys.stderr)
        return list(reply["events"])

    def requests(
        self, command: Code | None = None, reader: str | None = None
    ) -> list[dict[str, Any]]:
        """Those events. `fields` has each field of the frame by its name, as hex."""
        events = self.journal(kind="request", command=command, reader=reader, decode=True)
        for event in events:
            fields = event.pop("decoded")[0]["fields"]
            event["fields"] = {field["name"]: field["bytes"] for field in fields}
        return events

    def traffic(self, limit: int = 20) -> str:
        """The last events, decoded, one to a line. Records give way to exchanges."""
        return self._get("journal", format="excerpt", limit=limit)

    @typed_as(_signatures.wait_for)
    def wait_for(
        self, kind: str, *, since: int = 0, timeout: float | Duration = 10, **fields: Any
    ) -> dict[str, Any]:
        """The first event after the `seq` of `since` that has these fields, once there is one.

        `timeout` is in real seconds, unless it is a duration.
        """
        if unknown := sorted(fields.keys() - EVENT_FIELDS):
            raise Error(f"no event has a field {unknown[0]!r}; they are {', '.join(EVENT_FIELDS)}")
        seconds = seconds_in(timeout)
        deadline = time.monotonic() + seconds
        wanted = spelled(fields)
        query = {name: wanted.pop(name, None) for name in JOURNAL_FILTERS}
        if query["command"] is not None:
            self._refuse_impossible(fields["command"], query["reader"])
        while True:
            left = max(0, deadline - time.monotonic())
            wait = timedelta(seconds=left)
            reply = self._view("journal", kind=kind, since=since, wait=wait, **query)
            for event in reply["events"]:
                if wanted.items() <= event.items():
                    return dict(event)
                since = event["seq"]
            if left == 0:
                missing = f"no {kind} event with {spelled(fields)} came within {seconds:g} s"
                raise Error(f"{missing}{self._clock_hint()}\nThe last traffic:\n{self.traffic()}")

    def _clock_hint(self) -> str:
        status = self.status()
        if status.get("waiting_for_host"):
            return "; the clock still waits for a host"
        if status["clock"] == "manual":
            return "; the clock is manual, and moves only by advance"
        return ""

    def _refuse_impossible(self, command: Code, reader: str | None) -> None:
        """Raises Error for a command that no host sends unless the caller meant another.

        An opcode that the readers lack may yet be sent, so that alone is not enough.
        """

        def look_up(some_command: Code) -> dict[str, Any]:
            return self._view("journal", command=some_command, reader=reader, limit=1)

        found = look_up(command)
        if "notes" not in found or found["events"]:
            return
        is_name = isinstance(command, str) and not re.fullmatch(r"(0[xX])?[0-9A-Fa-f]{2}", command)
        if is_name:
            raise Error(f"{found['notes'][0]}, so no event can have it; check the `dialect`")
        if is_number(command) and len(str(command)) == 2 and "notes" not in look_up(str(command)):
            raise Error(f"{found['notes'][0]}, which is {command} in hex; write 0x{command}")

    def _view(self, route: str, **query: Any) -> dict[str, Any]:
        return dict(json.loads(self._get(route, **query)))

    def _get(self, route: str, **query: Any) -> str:
        values = {
            name: json.dumps(value) if isinstance(value, bool) else value
            for name, value in spelled(without_none(**query)).items()
        }
        return self._call(f"/v1/{route}?{urlencode(values, quote_via=quote)}")

    def _call(self, target: str, body: str | None = None) -> str:
        # Unlike urllib, this knows no proxy.
        connection = http.client.HTTPConnection(urlsplit(self.url).netloc)
        try:
            connection.request("POST" if body else "GET", target, body, self._headers)
            response = connection.getresponse()
            text = response.read().decode(errors="replace")
        except (OSError, http.client.HTTPException) as error:
            raise Error(f"uhfsim does not answer at {self.url}: {error}") from None
        finally:
            connection.close()
        if response.status != http.HTTPStatus.OK:
            # The body is ours, so a place in it would tell the caller nothing.
            raise Error(re.sub(r"^body:\d+:\d+: ", "", json.loads(text)["error"]))
        return text
