"""The fixture `uhfsim`. pytest loads this by itself once the package is installed."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack
from typing import Any

import pytest

from ._errors import Error, VerdictError
from ._simulator import Scenario, Simulator

STARTED = pytest.StashKey[list[Simulator]]()


@pytest.fixture
def uhfsim(request: pytest.FixtureRequest) -> Iterator[Callable[..., Simulator]]:
    """Starts a virtual RFID reader, with the arguments of `uhfsim.Simulator`.

    The test fails if the reader's verdict does, and the reader stops with the test.
    """
    started = request.node.stash.setdefault(STARTED, [])
    with ExitStack() as cleanup:

        def start(scenario: Scenario = None, **keys: Any) -> Simulator:
            simulator = Simulator(scenario, **keys)
            cleanup.callback(simulator.stop)
            started.append(simulator)
            return simulator

        yield start


def running_in(item: pytest.Item) -> list[Simulator]:
    return [simulator for simulator in item.stash.get(STARTED, []) if simulator.is_running]


# After the test's own body, and only if that passed. In a teardown, it would count as an error.
@pytest.hookimpl(trylast=True)
def pytest_runtest_call(item: pytest.Item) -> None:
    try:
        for simulator in running_in(item):
            if simulator.judge:
                simulator.check()
    except VerdictError as error:
        raise pytest.fail.Exception(str(error), pytrace=False) from None


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, Any, None]:
    report = (yield).get_result()
    if not report.failed or "The last traffic:" in report.longreprtext:
        return
    for simulator in running_in(item):
        try:
            traffic = simulator.traffic()
        except Error as error:
            traffic = str(error)
        report.sections.append(("uhfsim's last traffic", traffic or "There was none."))
