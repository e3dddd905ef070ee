"""Runs a host through a tap on its TCP link, and writes the bytes of both ways to a log.

Usage: wire_tap.py LOG HOST:PORT COMMAND..., where TAP in the command becomes the tap's address.
"""

import select
import socket
import subprocess
import sys
import threading
import time
from contextlib import suppress


def relay(host, reader, log):
    while True:
        source = select.select([host, reader], [], [])[0][0]
        data = source.recv(4096)
        if not data:
            return
        label = "TX" if source is host else "RX"
        print(f"{time.monotonic() - START:.4f} {label} {data.hex(' ')}", file=log, flush=True)
        with suppress(ConnectionError):
            (reader if source is host else host).sendall(data)


def serve(listener, address, log):
    while True:
        with listener.accept()[0] as host, RELAYING, socket.create_connection(address) as reader:
            with suppress(ConnectionError):
                relay(host, reader, log)


RELAYING = threading.Lock()
START = time.monotonic()

if __name__ == "__main__":
    path, target, *command = sys.argv[1:]
    with socket.create_server(("127.0.0.1", 0)) as server, open(path, "w") as file:
        name, port = target.rsplit(":", 1)
        threading.Thread(target=serve, args=(server, (name, int(port)), file), daemon=True).start()
        tap = f"127.0.0.1:{server.getsockname()[1]}"
        status = subprocess.call([word.replace("TAP", tap) for word in command])
        with RELAYING:  # The host's last bytes are still to be logged.
            sys.exit(status)
