"""uhfsim.exe, under Wine."""

import json
import os
import signal
import socket
import subprocess
import termios
import tty
import zipfile
from contextlib import contextmanager
from pathlib import Path

import pytest
import under_wine
from under_wine import BUILD, ENVIRONMENT

from support.null_modem import null_modem
from support.program import PATIENCE, RECORD, ROOT, STREAMING, VERSION_REPLY, VERSION_REQUEST, Host

EXE = under_wine.__file__
HOST = str(BUILD / "tests" / "windows_host.exe")
NO_HOST = "uhfsim: note: no host ever connected or sent anything\n"


@pytest.fixture(scope="module", autouse=True)
def wine():
    under_wine.start_wine()
    yield
    under_wine.stop_wine()


def uhfsim(*arguments, **options):
    command = [EXE, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE, **options)


def test_the_zip_holds_a_program_that_needs_only_the_systems_own_libraries():
    (path,) = BUILD.glob("uhfsim-*.zip")
    names = {name.split("/", 1)[1] for name in zipfile.ZipFile(path).namelist()}
    assert {"uhfsim.exe", "scenarios/demo.yaml", "docs/guides/connecting.md"} <= names
    headers = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", BUILD / "uhfsim.exe"])
    needed = {line.split()[-1].lower() for line in headers.splitlines() if b"DLL Name" in line}
    own = b"kernel32 msvcrt mswsock shell32 winmm ws2_32"
    assert needed == {name + b".dll" for name in own.split()}


def test_by_default_it_serves_tcp_the_api_and_the_page(serve):
    server = serve("", program=EXE)
    assert server.reader.keys() == {"name", "tcp"}
    with server.connect() as host:
        host.exchange()
    assert b"<title>uhfsim" in server.call("/")
    result = uhfsim("ctl", "status", "--control", server.ready["control"])
    assert json.loads(result.stdout)["readers"][0]["name"] == "reader"
    result = uhfsim("send", f"tcp:{server.reader['tcp']}", "--wait", "30s", "A0036A00F3")
    assert "E0 05 6A 00 05 56 56" in result.stdout


def test_udp_goes_on_after_a_client_has_gone(serve):
    server = serve(STREAMING, "--udp", "0", program=EXE)
    with server.connect("udp") as host:
        host.exchange()
    server.advance("1s")
    with server.connect("udp") as host:
        host.exchange()


def test_it_dials_the_host(serve):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.settimeout(PATIENCE)
        server = serve(STREAMING, "--connect", f"tcp:{listener.getsockname()[1]}", program=EXE)
        with Host.on(listener.accept()[0].detach()) as host:
            host.exchange()
            server.advance("100ms")
            host.expect(RECORD)


def test_a_port_in_use_is_refused(serve):
    result = uhfsim("serve", "--tcp", serve("", program=EXE).reader["tcp"])
    assert result.returncode == 1
    assert "cannot listen on TCP" in result.stderr


@pytest.mark.parametrize("link", ["tcp", "udp"])
def test_a_port_in_use_on_loopback_is_refused_for_all_addresses(serve, link):
    port = serve("", f"--{link}", "0", program=EXE).reader[link].split(":")[1]
    result = uhfsim("run", f"--{link}", f"0.0.0.0:{port}", "--", HOST, "exit", "0")
    assert result.returncode == 1
    assert f"cannot listen on {link.upper()}" in result.stderr


def test_files_are_written_to_a_unc_path(tmp_path):
    server = BUILD / "wine" / "dosdevices" / "unc" / "server"
    server.mkdir(parents=True, exist_ok=True)
    (server / "share").unlink(missing_ok=True)
    (server / "share").symlink_to(tmp_path)
    (tmp_path / "s.yaml").write_text("tags: [{epc: BEEF}]")
    (tmp_path / "host.exe").symlink_to(HOST)
    share = "\\\\server\\share\\"
    files = ["--save", share + "s.yaml", "--junit", share + "j.xml", "--journal", share + "events"]
    for _ in range(2):
        result = uhfsim("run", share + "s.yaml", *files, "--", share + "host", "exit", "0")
        assert result.returncode == 0, result.stderr
    assert uhfsim("corpus", share + "a\\b").returncode == 0
    for name in ["s.yaml.orig", "j.xml", "events", "a/b/uhfsim.dict"]:
        assert (tmp_path / name).exists()


def test_a_lasting_disconnect_gives_the_port_back(serve):
    server = serve("clock: {mode: manual}", program=EXE)
    with server.connect() as host:
        host.exchange()
        server.disconnect("1s")
        assert host.read() == b""
    server.advance("1s")
    with server.connect() as host:
        host.exchange()


@pytest.mark.parametrize(
    "words",
    [
        ["serve", "--pty"],
        ["serve", "--pty-link", "port"],
        ["serve", "--pty-mode", "0666"],
        ["serve", "--modem-lines"],
        ["serve", "pty.yaml"],
        ["run", "--", HOST, "{pty}"],
    ],
)
def test_whatever_asks_for_a_pty_is_told_what_to_use(words, tmp_path):
    (tmp_path / "pty.yaml").write_text("readers: [{links: {pty: true}}]")
    result = uhfsim(*words, cwd=tmp_path)
    assert result.returncode == 2
    assert "use --serial" in result.stderr


def test_paths_may_hold_any_character(tmp_path):
    folder = tmp_path / "Tür 门 🏷"
    folder.mkdir()
    (folder / "сцена.yaml").write_text("tags: [{name: étiquette, epc: BEEF}]")
    (folder / "ホスト.exe").symlink_to(HOST)
    files = ["--save", "état.json", "--journal", "журнал", "--junit", "报告.xml"]
    command = ["ホスト", "echo", "門"]
    result = uhfsim("run", folder / "сцена.yaml", *files, "--", *command, cwd=folder)
    assert (result.returncode, result.stdout, result.stderr) == (0, "門\n", NO_HOST)
    assert json.loads((folder / "état.json").read_text())["tags"][0]["name"] == "étiquette"
    assert "сцена" in (folder / "报告.xml").read_text()
    assert (folder / "журнал").exists()
    again = uhfsim("run", "état.json", "--save", "état.json", "--", *command, cwd=folder)
    assert again.returncode == 0
    assert (folder / "état.json.orig").exists()
    assert "нет.yaml: cannot be read" in uhfsim("check", folder / "нет.yaml").stderr
    assert uhfsim("corpus", folder / "種").returncode == 0
    assert (folder / "種" / "uhfsim.dict").exists()


def test_decode_reads_standard_input():
    assert "vi83 request version" in uhfsim("decode", input="40 02\r\n02 BC\r\n").stdout


def test_a_log_is_learnt_and_replayed(tmp_path):
    (log := tmp_path / "日志.log").write_text(
        "TX 40 06 EE 01 0000 00 CB\r\nRX F0 06 EE 01 01 BEEF 6D"
    )
    assert 'epc: "BEEF"' in uhfsim("learn", log).stdout
    assert json.loads(uhfsim("replay", log, "--json").stdout)["same"] == 1


def test_serve_can_stop_with_its_input(serve):
    server = serve("", "--watch-stdin", program=EXE, stdin=subprocess.PIPE)
    with server.connect() as host:
        host.exchange()
    server.process.stdin.close()
    assert server.process.wait(PATIENCE) == 0


def test_run_passes_words_variables_and_the_status_on():
    words = ["", "a b", 'say "hi"', "C:\\a b\\", 'x\\"y', "*", "a&b"]
    assert uhfsim("run", "--", HOST, "echo", *words).stdout.splitlines() == words
    assert uhfsim("run", "--", HOST, "variable", "UHFSIM_TCP").stdout.startswith("127.0.0.1:")
    assert uhfsim("run", "--", HOST, "exit", "7").returncode == 7
    assert uhfsim("run", "--", "no-such-program").returncode == 127


def test_run_finds_a_batch_file_by_its_bare_name(tmp_path):
    (tmp_path / "job").write_text("#!/bin/sh\n")
    (tmp_path / "job.cmd").write_text("@echo %1\r\n@exit /b 5\r\n")
    result = uhfsim("run", "--", "job", "a&b", cwd=tmp_path)
    assert (result.returncode, result.stdout) == (5, '"a&b"\n')


def test_a_batch_file_passes_its_arguments_on_unchanged(tmp_path):
    (tmp_path / "host.exe").symlink_to(HOST)
    (tmp_path / "job.cmd").write_text("@host.exe echo %*\r\n")
    words = ["C:\\a b\\", "next", "a&b", "", "!OS!"]
    assert uhfsim("run", "--", "job", *words, cwd=tmp_path).stdout.splitlines() == words
    assert uhfsim("run", "--", "job", "two\nlines", cwd=tmp_path).returncode == 2


def test_a_percent_sign_is_kept_from_cmd(tmp_path):
    """Wine's cmd expands a batch file's arguments again, so only the command line can be tested."""
    (tmp_path / "cmd.exe").write_bytes(Path(HOST).read_bytes())
    (tmp_path / "job.cmd").touch()
    line = uhfsim("run", "--", "job", "%OS%", cwd=tmp_path).stdout
    assert line.endswith('job.cmd %%cd:~,%OS%%cd:~,%"\n')


def test_run_judges_what_the_command_sent(tmp_path):
    (tmp_path / "door.yaml").write_text("expect: [{command: identify, count: 1}]")
    send = [BUILD / "uhfsim.exe", "send", "tcp:{host}:{port}", "--wait", "30s"]
    result = uhfsim("run", tmp_path / "door.yaml", "--trace", "--", *send, "A0038200DB")
    assert result.returncode == 0
    assert "identify" in result.stderr
    assert uhfsim("run", tmp_path / "door.yaml", "--", *send, "A0036A00F3").returncode == 3


def test_sweep_finds_a_host_that_hangs_or_crashes_and_keeps_its_scenario(tmp_path):
    send = [BUILD / "uhfsim.exe", "send", "tcp:{host}:{port}", "A0036A00F3", "--wait", "1h"]
    options = ["--only", "split-head,twice,lost-reply", "--timeout", "4s", "--jobs", "3", "--json"]
    result = uhfsim("sweep", *options, "--", *send, cwd=tmp_path)
    [finding] = json.loads(result.stdout)["findings"]
    assert (result.returncode, finding["trouble"], finding["outcome"]) == (3, "lost-reply", "hung")
    assert "drop:" in (tmp_path / finding["scenario"]).read_text()
    assert "split-head    same" in result.stderr

    (tmp_path / "job.cmd").write_text("@%*\r\n@if errorlevel 1 exit -1073741819\r\n")
    crashing = ["job", "Z:" + str(send[0]).replace("/", "\\"), *send[1:-1], "2s"]
    result = uhfsim("sweep", "--only", "lost-reply", "--", *crashing, cwd=tmp_path)
    assert "crashed with status 0xC0000005" in result.stdout


def test_stop_after_ends_the_command():
    assert uhfsim("run", "--stop-after", "1ms", "--", HOST, "wait").returncode == 0


def test_run_stops_what_the_command_leaves_behind():
    result = uhfsim("run", "--", HOST, "leave")
    assert result.returncode == 0
    assert "stopped 1 program" in result.stderr


def test_ctrl_c_in_a_console_reaches_the_command(tmp_path):
    keyboard, terminal = os.openpty()
    words = [BUILD / "uhfsim.exe", "run", "--save", "state.yaml", "--", HOST, "wait"]
    streams = {"stdin": terminal, "stdout": terminal, "stderr": terminal}
    run = subprocess.Popen(
        ["setsid", "-c", "wine", *words], env=ENVIRONMENT, cwd=tmp_path, **streams
    )
    with Host.on(keyboard) as screen:
        shown = b""
        while b"\n" not in shown:
            shown += screen.read()
        screen.send("03")
        assert run.wait(PATIENCE) == 42
    os.close(terminal)
    assert (tmp_path / "state.yaml").exists()


def test_ctrl_c_ends_a_command_that_has_no_console(tmp_path):
    words = [EXE, "run", "--save", tmp_path / "state.yaml", "--", HOST, "wait"]
    with subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as run:
        assert run.stdout.readline().strip() == b"waiting"
        run.send_signal(signal.SIGTERM)
        assert run.wait(PATIENCE) != 0
        assert run.stdout.read() == b""
    assert (tmp_path / "state.yaml").exists()


@contextmanager
def com_ports(*paths):
    """Makes these ptys COM1, COM2 and so on."""
    for number, path in enumerate(paths, 1):
        value = ["/v", f"COM{number}", "/d", path, "/f"]
        command = ["wine", "reg", "add", r"HKLM\Software\Wine\Ports", *value]
        subprocess.run(command, check=True, **under_wine.QUIETLY)
    under_wine.stop_wine()
    under_wine.start_wine()
    try:
        yield
    finally:
        # Wine has to let go of the ptys before they end.
        under_wine.stop_wine()
        under_wine.start_wine()


@contextmanager
def com_pair():
    """COM1 and COM2, wired to each other as com0com would."""
    with null_modem() as ends, com_ports(*ends):
        yield


def as_device(path):
    """Wine opens a pty by its path as it would a COM port."""
    return rf"\\.\Z:{path}"


def test_long_and_queued_output_arrives_whole_through_a_com_port(serve):
    with null_modem() as (own_end, hosts_end), Host("pty", hosts_end) as host:
        server = serve(STREAMING, "--serial", as_device(own_end), program=EXE)
        host.exchange(VERSION_REQUEST * 100, VERSION_REPLY * 100)
        server.advance("1000s")
        host.expect(RECORD * 10_000)
        host.exchange()
        assert server.stop() == 0


def test_run_counts_what_the_command_sent_to_a_com_port_just_before_it_exited(tmp_path):
    (tmp_path / "s.yaml").write_text("expect: [{command: version, count: 200}]")
    with null_modem() as ends:
        command = [HOST, "flood", as_device(ends[1])]
        result = uhfsim("run", tmp_path / "s.yaml", "--serial", as_device(ends[0]), "--", *command)
    assert (result.returncode, result.stderr) == (0, "")


def test_send_leaves_a_com_port_at_its_rate():
    with null_modem() as (own_end, _), Host("pty", own_end) as port:
        settings = termios.tcgetattr(port.descriptor)
        settings[tty.ISPEED] = settings[tty.OSPEED] = termios.B57600
        termios.tcsetattr(port.descriptor, termios.TCSANOW, settings)
        assert "no reply" in uhfsim("send", as_device(own_end), "--wait", "1ms", "A0").stderr
        assert termios.tcgetattr(port.descriptor)[tty.OSPEED] == termios.B57600


def test_a_win32_program_talks_to_it_through_a_com_port():
    with com_pair():
        result = uhfsim("run", "--serial", "COM1", "--strict", "--", HOST, "talk", "COM2")
        assert (result.returncode, result.stdout) == (0, "the reader answered\n")
        result = uhfsim(
            "run",
            "--serial",
            "COM1",
            "--",
            BUILD / "uhfsim.exe",
            "send",
            "COM2",
            "--wait",
            "30s",
            "A0036A00F3",
        )
        assert "E0 05 6A 00 05 56 56" in result.stdout


def test_a_win32_program_under_wine_reaches_the_linux_programs_pty(serve, tmp_path):
    demo = (ROOT / "scenarios" / "demo.yaml").read_text()
    serve(demo, "--pty-link", tmp_path / "reader")
    with com_ports(str(tmp_path / "reader")):
        host = ["wine", HOST, "talk", "COM1"]
        output = subprocess.check_output(host, env=ENVIRONMENT, timeout=2 * PATIENCE)
        assert output.strip() == b"the reader answered"
