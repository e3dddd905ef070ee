"""`run` among shells, terminals and process groups."""

import os
import pty
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest

from support.program import PATIENCE, UHFSIM

# Prints each SIGUSR1 by its sender, until SIGUSR2. Both wait their turn, so none is merged or lost.
COUNTER = """
import os, signal, sys
if sys.argv[1] == "own group":
    os.setpgid(0, 0)
wanted = {signal.SIGUSR1, signal.SIGUSR2}
signal.pthread_sigmask(signal.SIG_BLOCK, wanted)
print("ready", flush=True)
while (got := signal.sigwaitinfo(wanted)).si_signo == signal.SIGUSR1:
    print("passed on" if got.si_pid == os.getppid() else "direct", flush=True)
"""
WAIT = [sys.executable, "-c", "import signal; print('ready', flush=True); signal.pause()"]


@contextmanager
def in_own_session(*command):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "text": True}
    with subprocess.Popen(command, start_new_session=True, **options) as process:
        try:
            assert process.stdout.readline() == "ready\n"
            yield process
        finally:
            process.kill()


@pytest.mark.parametrize(
    "group, send, how",
    [
        ("same group", os.kill, "passed on"),
        ("same group", os.killpg, "direct"),
        ("own group", os.kill, "passed on"),
        ("own group", os.killpg, "passed on"),
    ],
)
def test_a_signal_reaches_the_command_once(group, send, how):
    with in_own_session(UHFSIM, "run", "--", sys.executable, "-c", COUNTER, group) as run:
        send(run.pid, signal.SIGUSR1)
        assert run.stdout.readline() == how + "\n"
        os.kill(run.pid, signal.SIGUSR2)
        assert (run.stdout.read(), run.wait(PATIENCE)) == ("", 0)


@pytest.mark.parametrize("wrapper", [[], ["timeout", "1000"]], ids=["plain", "timeout"])
def test_ctrl_c_stops_a_loop_of_runs_and_the_files_are_written(tmp_path, wrapper):
    loop = 'for turn in 1 2; do "$@"; echo next; done'
    command = [UHFSIM, "run", "--save", tmp_path / "s.yaml", "--", *wrapper, *WAIT]
    with in_own_session("bash", "-c", loop, "bash", *command) as shell:
        os.killpg(shell.pid, signal.SIGINT)
        assert shell.stdout.readline() == ""
        assert shell.wait(PATIENCE) == -signal.SIGINT
    assert (tmp_path / "s.yaml").exists()


def test_a_hang_up_of_the_terminal_reaches_the_command():
    pid, terminal = pty.fork()
    if pid == 0:
        signal.signal(signal.SIGHUP, signal.SIG_DFL)  # The tests may run under nohup.
        os.execv(UHFSIM, [UHFSIM, "run", "--", *WAIT])
    with open(terminal, "rb") as screen:
        assert screen.readline() == b"ready\r\n"
    assert os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]) == 128 + signal.SIGHUP


def test_serve_can_stop_with_its_input_and_still_saves(serve, tmp_path):
    server = serve("", "--watch-stdin", "--save", tmp_path / "state.yaml", stdin=subprocess.PIPE)
    server.process.stdin.write(b"this is no end\n")
    server.process.stdin.flush()
    with server.connect() as host:
        host.exchange()
    server.process.stdin.close()
    assert server.process.wait(PATIENCE) == 0
    assert (tmp_path / "state.yaml").exists()
