"""`decode` finds the same frames however a tool or a language has printed them."""

import json
import re
import subprocess

import pytest

from support.program import RECORD, uhfsim

REQUEST = bytes.fromhex("A0 03 82 00 DB")
REPLY = bytes.fromhex("E0 10 82 00 01 30 08 33 B2 DD D9 01 40 00 00 00 01 78")
ZEROS = bytes.fromhex("F0 42 EC" + "00" * 64 + "E2")
LISTING = bytes.fromhex("F0 0C EE 01 04 41 42 43 44 31 32 33 34 3D")
TEXT_RECORD = b"00001, 01, 04, 300833B2DDD9014000000001".ljust(164) + b"\r\n"
MESSAGES = [REQUEST, REPLY, bytes.fromhex("40 02 02 BC"), LISTING, bytes.fromhex(RECORD), ZEROS]


def decode(tmp_path, log):
    (path := tmp_path / "host.log").write_bytes(log if isinstance(log, bytes) else log.encode())
    return uhfsim("decode", "--file", path)


def parts_in(result):
    assert result.returncode == 0, result.stderr
    return [bytes.fromhex(part) for part in re.findall(r"^\S.*?: (.*)", result.stdout, re.M)]


def each(form, between=" "):
    return lambda frame: between.join(form(byte) for byte in frame)


def signed(byte):
    return byte - 256 * (byte > 127)


hex_pairs = each("{:02X}".format)

NOTATIONS = {
    "pairs": hex_pairs,
    "run together": bytes.hex,
    "colons": each("{:02x}".format, ":"),
    "dotnet": each("{:02X}".format, "-"),
    "c": lambda frame: "uint8_t frame[] = {" + each("0x{:02X}".format, ", ")(frame) + "};",
    "c string": lambda frame: '"' + each("\\x{:02x}".format, "")(frame) + '"',
    "signed char": each(lambda byte: f"{signed(byte) & 0xFFFFFFFF:x}"),
    "strace": lambda frame: 'read(3, "' + each("\\{:o}".format, "")(frame) + '", 256) = 18',
    "python": repr,
    "bytearray": lambda frame: repr(bytearray(frame)),
    "hexlify": lambda frame: repr(frame.hex().encode()),
    "python hex": lambda frame: str([hex(byte) for byte in frame]),
    "python list": lambda frame: str(list(frame)),
    "unquoted": lambda frame: repr(frame)[2:-1],
    "node": lambda frame: f"<Buffer {frame.hex(' ')}>",
    "node array": lambda frame: f"Uint8Array({len(frame)}) [ {each(str, ', ')(frame)} ]",
    "node json": lambda frame: json.dumps({"type": "Buffer", "data": list(frame)}),
    "java": lambda frame: str([signed(byte) for byte in frame]),
    "java source": each("(byte) 0x{:02X}".format, ", "),
    "java mixed": each(lambda byte: f"(byte)0x{byte:02X}" if byte > 127 else str(byte), ", "),
    "marked and run together": each("0x{:02X}".format, ""),
    "arduino": each("{:X}".format),
    "arduino decimal": each(str),
    "binary": each("{:08b}".format),
    "manual": each("{:02X}H".format),
    "basic": each("&H{:02X}".format, ", "),
    "brackets": each("[{:02X}]".format, ""),
}

SETTINGS = {
    "bare": "{bytes}",
    "time": "12:40:02 {bytes}",
    "monitor": "12:40:02.123 -> {bytes}",
    "logger": "2024-05-01 10:40:12,345 DEBUG [pool-1-thread-12] reader: read {size} bytes: {bytes}",
    "logcat": "05-01 10:40:12.123  1234  1256 D Reader  : RX({size}): {bytes}",
    "chinese": "【20140108 09:36:06.578】--- 接收[{size:04}]:{bytes}",
    "colours": "\x1b[0;32mI (1234) rfid: {bytes}\x1b[0m",
    "millis": "1234: {bytes}",
}


@pytest.mark.parametrize("notation", NOTATIONS)
def test_each_notation_is_read_in_each_setting(tmp_path, notation):
    lines = [
        setting.format(bytes=NOTATIONS[notation](frame), size=len(frame))
        for setting in SETTINGS.values()
        for frame in MESSAGES
        if notation != "unquoted" or "\x1b" not in setting
    ]
    result = decode(tmp_path, "\n".join(lines))
    assert parts_in(result) == MESSAGES * (len(lines) // len(MESSAGES))
    assert result.stderr == ""


@pytest.mark.parametrize("size", [1, 3, 8])
@pytest.mark.parametrize(
    "notation", ["pairs", "c", "python", "java", "arduino", "arduino decimal", "node"]
)
def test_a_frame_may_be_split_over_lines(tmp_path, notation, size):
    stream = b"".join(MESSAGES)
    pieces = [stream[start : start + size] for start in range(0, len(stream), size)]
    for setting in ["bare", "monitor", "logger"]:
        lines = [
            SETTINGS[setting].format(bytes=NOTATIONS[notation](p), size=len(p)) for p in pieces
        ]
        assert parts_in(decode(tmp_path, "\n".join(lines))) == MESSAGES, setting


@pytest.mark.parametrize(
    "tool",
    [
        "hexdump -C",
        "hexdump",
        "hexdump -c",
        "xxd",
        "xxd -g1 -u",
        "xxd -p",
        "xxd -i",
        "od",
        "od -b",
        "od -c",
        "od -x",
        "od -tx1",
        "od -Ax -tx1z",
        "od -An -v -tx1",
        "od -Ad -td1",
    ],
)
def test_each_tools_dump_is_read(tmp_path, tool):
    messages = [*MESSAGES, TEXT_RECORD, REQUEST, REQUEST]
    result = decode(tmp_path, subprocess.check_output(tool.split(), input=b"".join(messages)))
    assert parts_in(result) == messages


@pytest.mark.parametrize(
    "log",
    [
        "0000   a0 03 82 00 db e0 10 82 00 01 30 08 33 b2 dd d9   ..........0.3...\n"
        "0010   01 40 00 00 00 01 78                              .@....x",
        "00000000  a0 03 82 00 db                                     .....\n"
        "    00000000  e0 10 82 00 01 30 08 33  b2 dd d9 01 40 00 00 00   .....0.3 ....@...\n"
        "    00000010  01 78                                              .x",
        "> 2024/05/01 10:40:12.000123456  length=5 from=0 to=4\n a0 03 82 00 db    .....\n--\n"
        "< 2024/05/01 10:40:12.000223456  length=8 from=0 to=7\n"
        " e0 10 82 00 01 30 08 33   .....0.3\n--\n"
        "< 2024/05/01 10:40:12.000323456  length=10 from=8 to=17\n"
        " b2 dd d9 01 40 00 00 00 01 78",
        f"sent 5 {hex_pairs(REQUEST)} and got {hex_pairs(REPLY)} 18 bytes in 12 ms from 10.0.0.1",
        f"TX {hex_pairs(REQUEST)}\nRX {hex_pairs(REPLY)}\nfound 1 tag: 300833B2DDD9014000000001",
        "a0:03:82:00:db:e0:10:82:00:01:30:08:33:b2:dd:d9:01:40:00:00\n00:01:78",
        hex_pairs(REQUEST + REPLY).replace(" ", "\u00a0"),
        f"#1 12 {hex_pairs(REQUEST)}\n#2 15 {hex_pairs(REPLY)}",
        f"10:40 {hex_pairs(REQUEST)}\n2024-05-01 {hex_pairs(REPLY)}",
        f"{hex_pairs(range(16))}\n{hex_pairs(REQUEST + REPLY)}",
        f"first time, sending\n{each(str, ', ')(REQUEST)}\n{each(str, ', ')(REPLY)}",
        "state{12} is {A0}\n{A0}{03}{82}{00}{DB} sent\n" + hex_pairs(REPLY),
        REQUEST + REPLY,
    ],
)
def test_other_forms(tmp_path, log):
    assert parts_in(decode(tmp_path, log)) == [REQUEST, REPLY]


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "gbk", "shift_jis"]
)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_each_frame_has_its_line_and_time_in_any_encoding(tmp_path, encoding, end):
    lines = [
        "x 表示",
        f"14:43:48:390 送信:{hex_pairs(REQUEST)}",
        "",
        f"14:43:48:406 受信:{hex_pairs(REPLY)}",
    ]
    places = re.findall("from: (.*)", decode(tmp_path, end.join(lines).encode(encoding)).stdout)
    assert places == ["line 2, at 14:43:48:390", "line 4, at 14:43:48:406"]


def test_a_request_in_the_middle_of_a_reply_does_not_break_it(tmp_path):
    log = f"RX {hex_pairs(REPLY[:7])}\nTX {hex_pairs(REQUEST)}\nRX {hex_pairs(REPLY[7:] + LISTING)}"
    assert parts_in(decode(tmp_path, log)) == [REPLY, REQUEST, LISTING]


def test_text_records_are_found_in_a_terminals_log(tmp_path):
    assert parts_in(decode(tmp_path, b"10:00:01.5 " + TEXT_RECORD.strip())) == [TEXT_RECORD]


@pytest.mark.parametrize("notation", ["pairs", "run together", "python", "java", "arduino"])
def test_a_wrong_checksum_is_blamed_only_when_it_is_wrong(tmp_path, notation):
    result = decode(tmp_path, "12:40:02 TX: " + NOTATIONS[notation](REQUEST[:-1] + b"\xdc"))
    assert re.findall("problem: (.*)", result.stdout) == ["the checksum is DC, but should be DB"]


def test_a_stray_byte_beside_a_frame_is_not_lost(tmp_path):
    log = f"RX 55 {hex_pairs(REPLY)}\nTX {hex_pairs(REQUEST)}\nRX {hex_pairs(REPLY)} 55"
    assert parts_in(decode(tmp_path, log)) == [b"\x55", REPLY, REQUEST, REPLY, b"\x55"]


def test_noise_stays_noise(tmp_path):
    log = f"RX: 55\nRX: {hex_pairs(REPLY[:4])}\nTX: {hex_pairs(REQUEST)}\nretry 12 of 40"
    assert parts_in(decode(tmp_path, log)) == [b"\x55" + REPLY[:4], REQUEST]


@pytest.mark.parametrize("line", ["A03820DB", "12 5 7 40 3", "TX: A0 03 82 0O DB"])
def test_an_ambiguous_line_is_named(tmp_path, line):
    result = decode(tmp_path, f"{hex_pairs(REQUEST)}\n{line}")
    assert "host.log:2: warning: line 2 is ambiguous" in result.stderr


def test_a_later_frame_settles_the_dialect_of_an_earlier_one(tmp_path):
    assert decode(tmp_path, "40 02 02 BC").stdout.startswith("vi83 request")
    assert decode(tmp_path, "40 02 02 BC\n40 02 87 37").stdout.startswith("vf747 request")


def test_a_log_with_no_bytes_is_refused_with_a_place(tmp_path):
    result = decode(tmp_path, "nothing to see")
    assert result.returncode == 2
    assert 'host.log:1:1: "nothing" is not hex' in result.stderr


def test_a_dump_may_have_tabs_between_its_columns(tmp_path):
    stream = REQUEST + LISTING + REPLY
    rows = [stream[start : start + 16] for start in range(0, len(stream), 16)]
    shown = each(lambda byte: chr(byte) if 32 < byte < 127 else ".", "")
    for form in ["{0:08X}\t{1}\t{2}", "{0:04X}:\t{1}\t{2}", "{1}\t{2}", "{0:06X}\t{3}\t{2}"]:
        lines = [
            form.format(16 * index, hex_pairs(row), shown(row), row.hex("\t"))
            for index, row in enumerate(rows)
        ]
        assert parts_in(decode(tmp_path, "\n".join(lines))) == [REQUEST, LISTING, REPLY], form


@pytest.mark.parametrize("brackets", ["{}", "<>"])
@pytest.mark.parametrize("setting", ["bare", "monitor", "logger"])
def test_a_terminal_may_print_only_some_bytes_in_hex(tmp_path, brackets, setting):
    form = each(lambda b: chr(b) if 32 <= b < 127 else f"{brackets[0]}{b:02X}{brackets[1]}", "")
    lines = [SETTINGS[setting].format(bytes=form(frame), size=len(frame)) for frame in MESSAGES]
    assert parts_in(decode(tmp_path, "\n".join(lines))) == MESSAGES


@pytest.mark.parametrize(
    "header, row, times",
    [
        ("No,Time,Direction,Data", "{index},{time},RX,{bytes}", ["0.5", "12"]),
        ("Data;Zeit [sec]", "{bytes};{time}", ["0,5", "12,25"]),
        ("", "{index},RX,{time},{bytes}", ["0.5", "12.25"]),
        ("name,start_time,duration,data", '"UART",{time},8.6e-05,"{bytes}"', ["5e-05", "12.25"]),
    ],
)
def test_times_may_be_seconds_in_a_column(tmp_path, header, row, times):
    rows = [
        row.format(index=40 + index, time=time, bytes=hex_pairs(frame))
        for index, (time, frame) in enumerate(zip(times, [REQUEST, REPLY]))
    ]
    result = decode(tmp_path, "\n".join([header, *rows]))
    assert parts_in(result) == [REQUEST, REPLY]
    assert re.findall(", at (.*)", result.stdout) == times


def test_a_text_record_needs_no_time_before_it(tmp_path):
    line = (
        "Disc:2020/05/06 07:08:09, Last:2020/05/06 07:08:09, Count:00001, Ant:01, Type:04, Tag:BEEF"
    )
    assert parts_in(decode(tmp_path, line)) == [line.encode().ljust(164) + b"\r\n"]


@pytest.mark.parametrize("between", [[], ["40 06 EE 01 00 00 00 CB"]])
def test_unfinished_prints_of_two_replies_are_not_joined(tmp_path, between):
    # Joined, these two would even have a right checksum.
    lines = ["F0 06 EE 01", *between, "F0 06 EE 37"]
    result = decode(tmp_path, "\n".join("12:00:00 RX " + line for line in lines))
    assert parts_in(result) == [bytes.fromhex(line) for line in lines]


def test_a_log_of_a_related_protocol_is_said_to_be_one(tmp_path):
    assert "Impinj R2000" in decode(tmp_path, "TX: A0 03 FF 72 EC").stderr
    refused = uhfsim("learn", tmp_path / "host.log")
    assert refused.returncode == 2
    assert "line 1: no reader answered, and this looks like a frame for an Impinj" in refused.stderr
