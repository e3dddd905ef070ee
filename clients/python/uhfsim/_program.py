from __future__ import annotations

import os
import shutil
from contextlib import suppress
from importlib import metadata
from pathlib import Path

from ._errors import Error


def installed_with_us() -> str | None:
    """Its folder is not on the path unless the virtual environment has been activated."""
    name = "uhfsim.exe" if os.name == "nt" else "uhfsim"
    # `pip install --target` puts it beside the package, and records another place.
    target = Path(__file__).parent.parent
    paths = [str(target / folder / name) for folder in ("bin", "Scripts")]
    with suppress(metadata.PackageNotFoundError):
        files = metadata.files("uhfsim") or []
        paths += [str(file.locate()) for file in files if file.name == name]
    return next((path for path in paths if os.path.isfile(path)), None)


def find_program() -> str:
    program = os.environ.get("UHFSIM") or installed_with_us() or shutil.which("uhfsim")
    if not program:
        raise Error(
            "the uhfsim program was not found. In a checkout of uhfsim, `./dev dist wheel` makes a "
            "wheel that carries it; or run `./dev build`, and set UHFSIM to build/uhfsim's path"
        )
    return program
