"""`--modem-lines`, and the library that it preloads."""

import platform
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support.program import PATIENCE, UHFSIM, uhfsim

MODEM_LINES = """
import fcntl, os, serial, struct, sys, termios
port = serial.Serial(sys.argv[1])
def lines():
    bits, = struct.unpack("i", fcntl.ioctl(port.fd, termios.TIOCMGET, bytes(4)))
    return bool(bits & termios.TIOCM_DTR), bool(bits & termios.TIOCM_RTS)
port.dtr, port.rts = False, True
assert lines() == (False, True)
port.dtr, port.rts = True, False
assert lines() == (True, False)
fcntl.ioctl(port.fd, termios.TIOCMSET, struct.pack("i", termios.TIOCM_RTS))
assert lines() == (False, True) and port.cts and port.dsr
try:
    fcntl.ioctl(os.openpty()[1], termios.TIOCMGET, bytes(4))
except OSError:
    print("only ours")
"""
PYTHON_HOST = [sys.executable, "-c", MODEM_LINES]

C_HOST = """
#include <fcntl.h>
#include <sys/ioctl.h>
int main(int, char** words) {
    int lines = 0, is_exclusive = 0, port = open(words[1], O_RDWR);
    ioctl(port, TIOCEXCL);
    ioctl(port, TIOCGEXCL, &is_exclusive);
    return ioctl(port, TIOCMGET, &lines) != 0 || !(lines & TIOCM_DSR) || is_exclusive;
}"""


def test_they_work_on_our_ptys_only():
    assert "Inappropriate ioctl" in uhfsim("run", "--", *PYTHON_HOST, "{pty}").stderr
    result = uhfsim("run", "--modem-lines", "--", *PYTHON_HOST, "{pty}")
    assert (result.returncode, result.stdout) == (0, "only ours\n")


@pytest.mark.parametrize(
    "flags", ["-fsanitize=address", "-m32", "-m32 -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64"]
)
def test_each_kind_of_program_gets_them_with_no_word_from_the_loader(tmp_path, flags):
    if "-m32" in flags and platform.machine() != "x86_64":
        pytest.skip("only x86-64 has a second kind of program")
    compiler = ["g++", *flags.split(), "-x", "c++", "-", "-o", tmp_path / "host"]
    subprocess.run(compiler, input=C_HOST, text=True, check=True)
    # Not every kernel runs 32-bit programs.
    host = [*(["qemu-i386"] if "-m32" in flags else []), tmp_path / "host", "{pty}"]
    assert uhfsim("run", "--", *host).returncode == 1
    result = uhfsim("run", "--modem-lines", "--", *host)
    assert (result.returncode, result.stderr) == (0, "")


@pytest.mark.parametrize("name", ["second", "a:b"])
def test_serve_gives_the_variables_for_a_program_started_elsewhere(serve, tmp_path, name):
    links = f"{{links: {{pty: true}}}}, {{links: {{pty: '{tmp_path / name}'}}}}"
    server = serve(f"readers: [{links}]", "--modem-lines")
    for reader in server.ready["readers"]:
        host = [*PYTHON_HOST, reader["pty"]]
        assert subprocess.check_output(host, env=server.ready["environment"]) == b"only ours\n"


def test_what_serve_prints_can_be_pasted_into_a_shell(tmp_path):
    built, folder = Path(UHFSIM).parent, tmp_path / "a folder"
    folder.mkdir()
    for file in [UHFSIM, built / "libuhfsim-modem-lines.so"]:
        shutil.copy(file, folder)
    if (built / "modem-lines").exists():
        shutil.copytree(built / "modem-lines", folder / "modem-lines", symlinks=True)
    command = [folder / "uhfsim", "serve", "--modem-lines", "--pty-link", tmp_path / "the port"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            while "these variables" not in (line := server.stdout.readline()):
                assert line
            variables = " ".join(server.stdout.readline().strip() for _ in range(3))
            host = ["sh", "-c", f'{variables} "$@"', "sh", *PYTHON_HOST, tmp_path / "the port"]
            assert subprocess.check_output(host, timeout=PATIENCE) == b"only ours\n"
        finally:
            server.terminate()
