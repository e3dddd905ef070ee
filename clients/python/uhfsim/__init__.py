"""Starts a virtual UHF RFID reader, steers it, and judges what the host did.

Under pytest, name the fixture `uhfsim`. Elsewhere, write `with Simulator(scenario) as reader`.
"""

from ._control import Control
from ._errors import Error, VerdictError
from ._simulator import Fixture, Links, Simulator

__all__ = ["Control", "Error", "Fixture", "Links", "Simulator", "VerdictError"]
