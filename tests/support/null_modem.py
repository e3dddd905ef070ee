"""Two ptys that are wired to each other, as two serial ports would be."""

import os
import select
import threading
import tty
from contextlib import contextmanager


@contextmanager
def null_modem():
    """Gives the paths of the two ends."""
    (one, first), (other, second) = os.openpty(), os.openpty()
    tty.setraw(first)
    tty.setraw(second)
    stopped, stop = os.pipe()

    def carry():
        while stopped not in (ready := select.select([one, other, stopped], [], [])[0]):
            os.write(other if ready[0] == one else one, os.read(ready[0], 4096))

    threading.Thread(target=carry, daemon=True).start()
    try:
        yield os.ttyname(first), os.ttyname(second)
    finally:
        os.close(stop)
