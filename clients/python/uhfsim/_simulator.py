from __future__ import annotations

import json
import os
import re
import secrets
import subprocess
import sys
import tempfile
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from typing import Any, Protocol, Union
from urllib.parse import urlsplit

from ._control import Control
from ._draft import Draft
from ._errors import Error, VerdictError
from ._program import find_program

Scenario = Union[Mapping[str, Any], str, "os.PathLike[str]", None]

LINK_OPTIONS = {"--pty", "--pty-link", "--tcp", "--udp", "--connect", "--serial"}
SECONDS_TO_STOP = 60


class Links:
    """Where a host finds one reader. Asking for a link that it lacks raises Error."""

    def __init__(self, entry: Mapping[str, str]) -> None:
        self.name = entry["name"]
        self._entry = entry

    @property
    def pty(self) -> str:
        """The path to open as a serial port."""
        return self._link("pty")

    @property
    def tcp(self) -> str:
        """As HOST:PORT."""
        return self._link("tcp")

    @property
    def udp(self) -> str:
        return self._link("udp")

    @property
    def tcp_address(self) -> tuple[str, int]:
        """As `socket` takes it."""
        return split_address(self.tcp)

    @property
    def udp_address(self) -> tuple[str, int]:
        return split_address(self.udp)

    def _link(self, kind: str) -> str:
        if kind not in self._entry:
            raise Error(f"there is no {kind} among this reader's links: {self._entry}")
        return self._entry[kind]


class Simulator(Control, Links):
    """A uhfsim of its own, with the links of its first reader; `readers` has each by name.

    `scenario` is a dict, YAML or JSON text, a path or a preset; with none it is the demo.
    `options` are those of `uhfsim serve`. The end of a `with` block calls `check` and stops it.
    """

    def __init__(
        self,
        scenario: Scenario = None,
        *,
        options: Sequence[str | os.PathLike[str]] = (),
        strict: bool = False,
        allow_warnings: bool = False,
        judge: bool = True,
    ) -> None:
        self.strict, self.allow_warnings, self.judge = strict, allow_warnings, judge
        self._draft: Draft | None = None
        # pytest's fixture takes its verdict here, if a teardown is about to stop or reset.
        self._before_forgetting: Callable[[], None] = lambda: None
        with ExitStack() as cleanup:
            words = [*self._name_scenario(scenario, cleanup), *with_usual_links(options)]
            ready = self._start(words)
        Control.__init__(self, ready["control"], os.environ.get("UHFSIM_TOKEN"))
        Links.__init__(self, ready["readers"][0])
        self.readers = {entry["name"]: Links(entry) for entry in ready["readers"]}
        self.environment: dict[str, str] = ready.get("environment", {})

    @property
    def is_running(self) -> bool:
        return not self._log.closed

    def act(self, *actions: Mapping[str, Any]) -> None:
        if any("reset" in action for action in actions):
            self._before_forgetting()
        super().act(*actions)

    def check(self) -> None:
        """Raises VerdictError for a failed check, or a warning unless those are allowed."""
        __tracebackhide__ = True
        failure, notes = self._judge()
        if failure:
            raise VerdictError(failure)
        sys.stderr.write(notes)

    def stop(self) -> None:
        """With no verdict. Raises Error if uhfsim had failed."""
        if self.is_running:
            self._before_forgetting()
            status, log = self._end()
            if status != 0:
                raise Error(f"uhfsim exited with {status}: {log}")

    def __enter__(self) -> Simulator:
        return self

    def __exit__(self, raised: object, *_: object) -> None:
        try:
            if raised is None and self.judge and self.is_running:
                self.check()
        finally:
            self.stop()

    def _name_scenario(self, scenario: Scenario, cleanup: ExitStack) -> list[str]:
        if scenario is None:
            return []
        if isinstance(scenario, os.PathLike) or (isinstance(scenario, str) and is_path(scenario)):
            return [os.fspath(scenario)]
        folder = cleanup.enter_context(tempfile.TemporaryDirectory(prefix="uhfsim-"))
        self._draft = Draft(scenario, folder)
        return self._draft.arguments

    def _judge(self) -> tuple[str, str]:
        """The report of a failure, or nothing; and the lines of the notes."""
        verdict = self.verdict(strict=self.strict)
        failed = [check for check in verdict["checks"] if not check["passed"]]
        lines = [f"wanted: {check['name']}\n   but: {check['why']}" for check in failed]
        lines += [] if self.allow_warnings else verdict["warnings"]
        notes = "".join(f"{note}\n" for note in verdict["notes"])
        if lines:
            lines = ["uhfsim's verdict is a failure", *lines, f"{notes}The last traffic:"]
            lines.append(self.traffic())
        return self._without_draft("\n".join(lines)), self._without_draft(notes)

    def _start(self, words: list[str]) -> dict[str, Any]:
        # Its input ends with this process, however that ends.
        command = [find_program(), "serve", "--json", "--watch-stdin", *words]
        self._log = tempfile.TemporaryFile()
        try:
            self._process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
            )
        except OSError as error:
            self._log.close()
            raise Error(f"cannot start {command[0]}: {error.strerror}") from None
        assert self._process.stdout
        with self._process.stdout as output:
            line = output.readline()
        if not line:
            raise Error(self._end()[1])
        return dict(json.loads(line))

    def _end(self) -> tuple[int, str]:
        assert self._process.stdin
        self._process.stdin.close()
        # A process that a test has forked holds the input open too.
        if os.name == "posix":
            self._process.terminate()
        try:
            self._process.wait(SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            self._process.kill()
        with self._log:
            self._log.seek(0)
            log = self._log.read().decode(errors="replace").strip()
        return self._process.wait(), self._without_draft(log)

    def _without_draft(self, message: str) -> str:
        message = re.sub(r"\bbody:\d+:\d+:", "an action:", message)
        return self._draft.in_users_terms(message) if self._draft else message


class Fixture(Protocol):
    """The type of pytest's fixture `uhfsim`, which takes the arguments of `Simulator`."""

    def __call__(
        self,
        scenario: Scenario = None,
        *,
        options: Sequence[str | os.PathLike[str]] = (),
        strict: bool = False,
        allow_warnings: bool = False,
        judge: bool = True,
    ) -> Simulator:
        """Starts a reader, which is judged and stopped with the test."""


def is_path(text: str) -> bool:
    """Any scenario that says something has a colon and a space, a brace or a second line."""
    return os.path.isfile(text) or (text != "" and not any(m in text for m in (": ", "{", "\n")))


def with_usual_links(options: Sequence[str | os.PathLike[str]]) -> list[str]:
    if isinstance(options, str) and options:
        raise Error(f"options is a list of words, so write options={options.split()}")
    words = [os.fspath(option) for option in options]
    if LINK_OPTIONS & {word.split("=")[0] for word in words}:
        return words
    # Only a pty that has a symlink can be disconnected.
    symlink = os.path.join(tempfile.gettempdir(), f"uhfsim-{secrets.token_hex(8)}")
    pty = ["--pty-link", symlink] if os.name == "posix" else []
    return [*words, *pty, "--tcp", "0", "--udp", "0"]


def split_address(address: str) -> tuple[str, int]:
    parts = urlsplit(f"//{address}")
    return parts.hostname or "", parts.port or 0
