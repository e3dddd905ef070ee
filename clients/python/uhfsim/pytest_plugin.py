"""The fixture `uhfsim`. pytest loads this by itself once the package is installed.

The verdict is taken after every fixture's teardown, so that it sees what a host sends as it closes.
A failure there would count as an error beside a test that passed, so the reports of a test are held
back until its verdict is in.
"""

from __future__ import annotations

import sys
from collections.abc import Generator, Iterator
from contextlib import ExitStack
from functools import partial
from typing import Any, Literal

import pytest
from _pytest.runner import runtestprotocol

from ._errors import Error
from ._simulator import Fixture, Scenario, Simulator


class Readers:
    """The simulators of one test, and their verdicts."""

    def __init__(self) -> None:
        self.started: list[Simulator] = []
        self.awaits_teardown = False
        self.failures: list[str] = []
        self.notes = ""
        self._unjudged: list[Simulator] = []

    def running(self) -> list[Simulator]:
        return [simulator for simulator in self.started if simulator.is_running]

    def judge_when_they_end(self) -> None:
        self.awaits_teardown = True
        self._unjudged = [simulator for simulator in self.running() if simulator.judge]
        for simulator in self._unjudged:
            simulator._before_forgetting = partial(self._judge, simulator)

    def stop(self) -> None:
        with ExitStack() as cleanup:
            for simulator in self.started:
                cleanup.callback(simulator.stop)

    def _judge(self, simulator: Simulator) -> None:
        if simulator not in self._unjudged:
            return
        self._unjudged.remove(simulator)
        try:
            failure, notes = simulator._judge()
        except Error as error:
            failure, notes = str(error), ""
        if failure:
            self.failures.append(failure)
        else:
            self.notes += notes


READERS = pytest.StashKey[Readers]()
HOLDS_REPORTS = pytest.StashKey[bool]()


@pytest.fixture
def uhfsim(request: pytest.FixtureRequest) -> Iterator[Fixture]:
    """Starts a virtual RFID reader, with the arguments of `uhfsim.Simulator`.

    The test fails if the reader's verdict does, and the reader stops with the test.
    """
    readers = request.node.stash[READERS] = Readers()

    def start(scenario: Scenario = None, **keys: Any) -> Simulator:
        readers.started.append(Simulator(scenario, **keys))
        return readers.started[-1]

    yield start
    if not readers.awaits_teardown:
        readers.stop()


def failed_phase(readers: Readers, phase: Literal["call", "teardown"]) -> pytest.CallInfo[None]:
    text = "\n".join(readers.failures)
    return pytest.CallInfo.from_call(lambda: pytest.fail(text, pytrace=False), phase)


def is_run_by_another_plugin(item: pytest.Item, nextitem: pytest.Item | None) -> bool:
    """Asks those whose turn would come after ours, such as one that runs a test again."""
    hooks = item.ihook.pytest_runtest_protocol.get_hookimpls()
    ours = [hook.function for hook in hooks].index(pytest_runtest_protocol)
    arguments = {"item": item, "nextitem": nextitem}
    return any(
        hook.function(*(arguments[name] for name in hook.argnames)) is not None
        for hook in reversed(hooks[:ours])
        if hook.plugin_name != "runner"
    )


def pytest_runtest_protocol(item: pytest.Item, nextitem: pytest.Item | None) -> bool | None:
    if "uhfsim" not in getattr(item, "fixturenames", ()):
        return None
    if is_run_by_another_plugin(item, nextitem):
        return True
    item.stash[HOLDS_REPORTS] = True
    item.ihook.pytest_runtest_logstart(nodeid=item.nodeid, location=item.location)
    reports = runtestprotocol(item, log=False, nextitem=nextitem)
    readers = item.stash.get(READERS, Readers())
    for report in reports:
        if report.when == "call" and readers.failures:
            duration = report.duration
            # Made as any other report is, so that a mark such as xfail holds for it.
            call = failed_phase(readers, "call")
            report = item.ihook.pytest_runtest_makereport(item=item, call=call)
            report.duration = duration
        item.ihook.pytest_runtest_logreport(report=report)
    item.ihook.pytest_runtest_logfinish(nodeid=item.nodeid, location=item.location)
    return True


def finish(item: pytest.Item, readers: Readers, teardown: pytest.CallInfo[None]) -> None:
    """Judges and stops the readers. What goes wrong is an error of the teardown, if it has none."""
    ending = pytest.CallInfo.from_call(readers.stop, "teardown")
    if readers.failures and HOLDS_REPORTS not in item.stash:
        ending = failed_phase(readers, "teardown")
    teardown.excinfo = teardown.excinfo or ending.excinfo
    if item.config.getoption("capture") == "no":
        sys.stderr.write(readers.notes)
    else:
        item.add_report_section("teardown", "stderr", readers.notes)


def add_traffic(report: pytest.TestReport, readers: Readers) -> None:
    for simulator in readers.running():
        try:
            traffic = simulator._judge()[1] + (simulator.traffic() or "There was none.")
        except Error as error:
            traffic = str(error)
        report.sections.append(("uhfsim's last traffic", traffic))


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(
    item: pytest.Item, call: pytest.CallInfo[None]
) -> Generator[None, Any, None]:
    readers = item.stash.get(READERS, Readers())
    if call.when == "teardown" and readers.awaits_teardown:
        finish(item, readers, call)
    report = (yield).get_result()
    if call.when == "call" and call.excinfo is None:
        readers.judge_when_they_end()
    elif report.failed and "The last traffic:" not in report.longreprtext:
        add_traffic(report, readers)
