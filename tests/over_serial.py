#!/usr/bin/python3
"""Stands in for uhfsim, so that a runner of black-box cases that asks for `--pty` tests `--serial`.

$UHFSIM names the real program, which serves one end of a null-modem cable. The ready line gives the
other end as the pty. $UHFSIM_DEVICE_PREFIX goes before the path of the program's end.
"""

import json
import os
import signal
import subprocess
import sys

from support.null_modem import null_modem


def main():
    words = [word for word in sys.argv[1:] if word != "--pty"]
    with null_modem() as (own_end, hosts_end):
        device = os.environ.get("UHFSIM_DEVICE_PREFIX", "") + own_end
        command = [os.environ["UHFSIM"], *words, "--serial", device]
        program = subprocess.Popen(command, stdout=subprocess.PIPE)
        signal.signal(signal.SIGTERM, lambda *_: program.terminate())
        ready = json.loads(program.stdout.readline())
        ready["readers"][0]["pty"] = hosts_end
        print(json.dumps(ready), flush=True)
        return program.wait()


if __name__ == "__main__":
    sys.exit(main())
