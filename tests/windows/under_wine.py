#!/usr/bin/python3
"""Runs build-windows/uhfsim.exe under Wine, in a Wine prefix of its own.

It stands in for the Linux program: SIGTERM becomes the SIGINT that Wine makes a Ctrl-C of.
`--start` and `--stop` alone are for the prefix's own processes.
"""

import os
import signal
import subprocess
import sys
from pathlib import Path

BUILD = Path(__file__).resolve().parents[2] / "build-windows"
ENVIRONMENT = {
    **os.environ,
    "WINEPREFIX": str(BUILD / "wine"),
    "WINEDEBUG": "-all",
    # Or a new prefix would offer to download them.
    "WINEDLLOVERRIDES": "mscoree,mshtml=",
    "LC_ALL": "C.UTF-8",
}
QUIETLY = {"env": ENVIRONMENT, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


def start_wine():
    """Wine's own processes would otherwise hold the first program's output open."""
    (BUILD / "wine").mkdir(exist_ok=True)
    subprocess.run(["wineserver", "--persistent=60"], **QUIETLY)
    subprocess.run(["wine", "wineboot"], check=True, **QUIETLY)


def stop_wine():
    subprocess.run(["wineserver", "--kill"], **QUIETLY)
    subprocess.run(["wineserver", "--wait"], **QUIETLY)


def main():
    if sys.argv[1:] == ["--start"]:
        return start_wine()
    if sys.argv[1:] == ["--stop"]:
        return stop_wine()
    program = subprocess.Popen(["wine", BUILD / "uhfsim.exe", *sys.argv[1:]], env=ENVIRONMENT)
    signal.signal(signal.SIGTERM, lambda *_: program.send_signal(signal.SIGINT))
    return program.wait()


if __name__ == "__main__":
    sys.exit(main())
