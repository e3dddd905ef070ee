from __future__ import annotations

import os
import shutil
from importlib import metadata

from ._errors import Error


def installed_with_us() -> str | None:
    """Its folder is not on the path unless the virtual environment has been activated."""
    try:
        files = metadata.files("uhfsim") or []
    except metadata.PackageNotFoundError:
        return None
    paths = (str(file.locate()) for file in files if file.name in ("uhfsim", "uhfsim.exe"))
    return next((path for path in paths if os.path.isfile(path)), None)


def find_program() -> str:
    program = os.environ.get("UHFSIM") or installed_with_us() or shutil.which("uhfsim")
    if not program:
        raise Error(
            "the uhfsim program was not found. In a checkout of uhfsim, `./dev dist wheel` makes a "
            "wheel that carries it; or run `./dev build`, and set UHFSIM to build/uhfsim's path"
        )
    return program
