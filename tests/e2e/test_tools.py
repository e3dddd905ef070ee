import json
import re
import shlex
import subprocess

import pytest

from support.program import PATIENCE, UHFSIM, uhfsim


@pytest.mark.parametrize(
    "name", ["serve", "run", "check", "send", "decode", "learn", "replay", "ctl", "corpus"]
)
def test_every_subcommand_has_help(name):
    assert f"  {name} " in uhfsim("--help").stdout
    result = uhfsim(name, "--help")
    assert result.returncode == 0
    assert result.stdout.startswith(f"Usage: uhfsim {name}")


def test_version():
    assert re.fullmatch(r"uhfsim \d+\.\d+\.\d+\n", uhfsim("--version").stdout)


@pytest.mark.parametrize(
    "words, message",
    [
        ([], "Usage:"),
        (["sevre"], 'did you mean "serve"'),
        (["serve", "--tarce"], 'did you mean "trace"'),
        (["serve", "--tcp", "70000"], "--tcp: wanted PORT"),
        (["serve", "--tcp", "0", "--tcp", "0"], "given twice"),
        (["serve", "--seed", "-1"], "--seed: wanted a whole number"),
        (["serve", "--save", "--trace"], "save"),
        (["serve", "--strict"], "unknown option --strict"),
        (["serve", "--no-control", "--control", "0"], "cannot stand beside"),
        (["serve", "absent.yaml"], "absent.yaml: cannot be read"),
        (["run", "true"], "a command after --"),
        (["run", "--tcp", "0", "--", "echo", "{pty}"], "no link of that kind"),
        (["run", "--tcp", "0", "--modem-lines", "--", "true"], "no reader has one"),
        (["serve", "--tcp", "0", "--modem-lines"], "no reader has one"),
        (["serve", "--tcp", "0", "--pty-mode", "0666"], "no reader has one"),
        (["serve", "--pty-mode", "rw"], "--pty-mode: wanted octal permissions"),
        (["serve", "--pty-mode", "4755"], "--pty-mode: wanted octal permissions"),
        (["check"], "needs a scenario"),
        (["decode", "A0", "0"], 'arguments:1:4: "0" has an odd number'),
        (["send", "tcp:nonsense", "A0"], "wanted tcp:HOST:PORT"),
    ],
)
def test_bad_usage_exits_2_and_names_the_cause(words, message):
    result = uhfsim(*words)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr


def test_the_line_that_serve_gives_to_try_works():
    with subprocess.Popen([UHFSIM, "serve"], stdout=subprocess.PIPE, text=True) as server:
        try:
            line = next(line for line in server.stdout if " send " in line)
            reply = uhfsim(*shlex.split(line)[-7:]).stdout
        finally:
            server.terminate()
        assert server.wait(PATIENCE) == 0
    assert "300833B2DDD9014000000001" in reply


def test_check_reports_every_file(tmp_path):
    (tmp_path / "bad.yaml").write_text("tags:\n  - {epc: BEEF, chip: monza}\n")
    (tmp_path / "good.yaml").write_text("readers: [{links: {pty: /no/such/folder/port}}]")
    result = uhfsim("check", "bad.yaml", "good.yaml", cwd=tmp_path)
    assert result.returncode == 2
    assert result.stderr.startswith("bad.yaml:2:23: chip: wanted generic, ")
    assert result.stdout == "good.yaml: ok, 1 reader and 0 tags\n"
    lines = uhfsim("check", "--json", "bad.yaml", "good.yaml", cwd=tmp_path).stdout.splitlines()
    assert [json.loads(line)["ok"] for line in lines] == [False, True]


@pytest.mark.parametrize("link", ["tcp", "udp", "pty"])
def test_send_adds_checksums_and_explains_the_replies(serve, link):
    address = serve("", "--pty", "--tcp", "0", "--udp", "0").reader[link]
    target = address if link == "pty" else f"{link}:{address}"
    result = uhfsim(
        "send", target, "--checksum", "--wait", "30s", "A0 03 6A 00", "40", "03", "02", "01"
    )
    assert result.returncode == 0
    assert "< a0 reply version: E0 05 6A 00 05 56 56\n" in result.stdout
    assert "1E (wrong length)" in result.stdout


def test_send_fails_when_nothing_comes(serve):
    result = uhfsim("send", "tcp:" + serve().reader["tcp"], "--wait", "20ms", "A0036A07EC")
    assert result.returncode == 1
    assert "no reply came" in result.stderr


def test_decode_reads_standard_input():
    result = uhfsim("decode", input="\ufeff55 40H 02H\r\n0x02, 0xBB\n")
    assert result.stdout == (
        "noise: 55\n"
        "  problem: no frame or record starts here\n"
        "vi83 request version: 40 02 02 BB\n"
        "  head      40\n"
        "  length    02         2\n"
        "  command   02         version\n"
        "  checksum  BB         wrong: should be BC\n"
        "  problem: the checksum is BB, but should be BC\n"
    )


def test_the_corpus_has_a_sound_seed_of_every_kind(tmp_path):
    assert uhfsim("corpus", tmp_path / "new").returncode == 0
    seeds = {path.stem: path.read_bytes() for path in (tmp_path / "new").glob("[av]*.bin")}
    assert seeds["a0-6A-version"].hex(" ") == "e0 05 6a 00 05 56 56"
    assert seeds["vi83-addressed-error-0D"].hex(" ") == "f4 04 ec 01 0d 0e"
    assert {"a0-record-fixed", "a0-record-variable", "a0-record-temperature", "vi83-record"} < set(
        seeds
    )

    successes = {
        name: seed for name, seed in seeds.items() if re.search(r"-[0-9A-F]{2}-\w+$", name)
    }
    assert len(successes) == 29 + 2 * 47 + 2 * 59
    for name, seed in successes.items():
        assert seed[0] != 0xF4 and (seed[1] != 4 or seed[0] == 0xF0 or seed[4] < 5), name
    sizes = {name: len(seed) for name, seed in seeds.items()}
    for name in (
        "a0-80-read",
        "a0-63-read_settings",
        "vi83-EC-read",
        "vi83-EE-list",
        "vi83-15-whitelist_get",
        "vi83-16-records_get",
        "vf747-E0-read_first",
        "vf747-addressed-EC-read",
    ):
        assert sizes[f"{name}-largest"] > 250 and sizes[f"{name}-emptiest"] < 11, name
    assert sizes["a0-FF-read_buffer-largest"] == 6 + 255 * 68
    for name in [name for name in seeds if name.endswith("-largest") and "record-" not in name]:
        assert seeds[name][0] != 0xF4 and sizes[name] > sizes.get(name[:-7] + "emptiest", 6), name
    explained = uhfsim("decode", input=" ".join(seed.hex() for seed in seeds.values())).stdout
    assert "noise" not in explained and "should be" not in explained

    for line in (tmp_path / "new" / "uhfsim.dict").read_text().splitlines()[1:]:
        assert re.fullmatch(r'"(\\x[0-9A-F]{2}){1,64}"', line)


@pytest.mark.parametrize(
    "arguments, advice",
    [
        (["serve", "--strict"], "it is an option of `uhfsim run`"),
        (["send", "127.0.0.1:4001", "A0"], "write tcp:127.0.0.1:4001 or udp:127.0.0.1:4001"),
        (["send", "socket://localhost:4001", "A0"], "write tcp:localhost:4001 or"),
    ],
)
def test_a_near_miss_on_the_command_line_gets_the_right_advice(arguments, advice):
    result = uhfsim(*arguments)
    assert result.returncode == 2
    assert advice in result.stderr
